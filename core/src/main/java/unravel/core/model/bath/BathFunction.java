package unravel.core.model.bath;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import unravel.api.InvalidInputException;
import unravel.core.model.bath.spectrum.Spectrum;
import unravel.core.model.scalar.FrequencyFunction;
import unravel.core.model.scalar.Spline;

/**
 * A bath's function in a model file. Its own values are those of the formula as written, by which saved runs know it.
 * The equation reads it with its tables continued to 0, and a second way to continue them shows how much is a guess.
 */
public final class BathFunction implements DoubleUnaryOperator {
    final FrequencyFunction written;
    final FrequencyFunction continued;
    final FrequencyFunction otherwise;

    /** The highest first row among the tables that are cut short, or 0 if none is. */
    final double firstRow;

    /** @param compiler compiles the formula, with a change to each table whose 0 is the frequency 0 */
    public BathFunction(Function<UnaryOperator<Spline>, FrequencyFunction> compiler, boolean thermal) {
        List<Spline> tables = new ArrayList<>();
        written = compiler.apply(rows -> {
            tables.add(rows);
            return rows;
        });
        tables.removeIf(rows -> !Continuation.isCutShort(rows));
        firstRow = tables.stream().mapToDouble(rows -> rows.knots()[0]).max().orElse(0);
        Function<UnaryOperator<Spline>, FrequencyFunction> with =
                way -> tables.stream().allMatch(rows -> way.apply(rows).equals(rows))
                        ? written
                        : compiler.apply(rows -> tables.contains(rows) ? way.apply(rows) : rows);
        FrequencyFunction lawful = with.apply(Continuation::byItsLaw);
        OptionalDouble warm = thermal ? OptionalDouble.of(firstRow) : OptionalDouble.empty();
        boolean sound =
                lawful.equals(written) || spectrum(lawful, warm, firstRow).isContinuousAtZero();
        continued = sound ? lawful : with.apply(Continuation::vanishing);
        otherwise = sound ? with.apply(Continuation::otherwise) : lawful;
    }

    /** NaN where the formula has no real value. */
    @Override
    public double applyAsDouble(double frequency) {
        try {
            return written.applyAsDouble(frequency);
        } catch (InvalidInputException undefinedHere) {
            return Double.NaN;
        }
    }

    /** Those of the formula as written. */
    public double[] breakPoints() {
        return written.breakPoints();
    }

    /** The spectrum of one of its forms. A table that was continued has no row at 0, so S(0) is then a limit. */
    Spectrum spectrum(FrequencyFunction form, OptionalDouble temperature, double scale) {
        DoubleUnaryOperator open = form.equals(written) ? form : w -> w == 0 ? Double.NaN : form.applyAsDouble(w);
        return Spectrum.of(open, temperature, form.breakPoints(), scale);
    }
}
