package unravel.core.statistics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import unravel.api.Complex;
import unravel.api.Ket;
import unravel.api.KetBuffer;
import unravel.api.Model;
import unravel.api.Operator;
import unravel.api.equation.Generators;
import unravel.api.equation.Rounding;
import unravel.numerics.generator.MatrixFunction;

/**
 * The real series that a run measures. Each observable gives one, and one more for its imaginary part unless it is
 * Hermitian at every output time. After them comes the population of each oscillator's top level.
 */
public final class Probes {
    /**
     * An observable and its place among the series.
     *
     * @param series the series of the real part; that of the imaginary part follows it if {@code complex}
     */
    public record Probe(String name, Operator operator, int series, boolean complex, MatrixFunction function) {
        Probe(String name, Operator operator, int series, boolean complex) {
            this(name, operator, series, complex, Generators.of(operator));
        }

        /** Puts its value into a row of series. */
        public void store(Complex value, double[] row) {
            row[series] = value.re();
            if (complex) {
                row[series + 1] = value.im();
            }
        }
    }

    private final List<Probe> observables = new ArrayList<>();
    private final List<Probe> topLevels = new ArrayList<>();
    private final int series;

    public Probes(Model model) {
        int next = 0;
        for (Map.Entry<String, Operator> entry : model.observables().entrySet()) {
            boolean complex = !isHermitian(entry.getValue(), model.times());
            observables.add(new Probe(entry.getKey(), entry.getValue(), next, complex));
            next += complex ? 2 : 1;
        }
        for (int subsystem : model.oscillators()) {
            int top = model.space().levels(subsystem) - 1;
            topLevels.add(
                    new Probe("subsystem " + subsystem, model.space().ketbra(top, top, subsystem), next++, false));
        }
        series = next;
    }

    /** The same series, with every operator replaced by its image. */
    public Probes(Probes like, UnaryOperator<Operator> map) {
        UnaryOperator<Probe> mapped =
                probe -> new Probe(probe.name, map.apply(probe.operator), probe.series, probe.complex);
        like.observables.stream().map(mapped).forEach(observables::add);
        like.topLevels.stream().map(mapped).forEach(topLevels::add);
        series = like.series;
    }

    /** The number of series. */
    public int series() {
        return series;
    }

    public List<Probe> observables() {
        return List.copyOf(observables);
    }

    /** One for each of the model's oscillators, in its order. */
    public List<Probe> topLevels() {
        return List.copyOf(topLevels);
    }

    /** The observables, then the top levels. */
    public List<Probe> all() {
        return Stream.concat(observables.stream(), topLevels.stream()).toList();
    }

    /** The value of every series in the direction of ψ. */
    public double[] measure(double time, Ket psi) {
        double[] values = new double[series];
        KetBuffer image = new KetBuffer(psi.dimension());
        for (Probe probe : all()) {
            probe.operator.apply(time, psi, image);
            probe.store(psi.dot(image).times(1 / psi.normSquared()), values);
        }
        return values;
    }

    private static boolean isHermitian(Operator operator, double[] times) {
        return Rounding.isHermitianByTerms(operator)
                || (!operator.isConstant()
                        && Arrays.stream(times)
                                .allMatch(time -> operator.at(time).isHermitian()));
    }
}
