package unravel.core.model.scalar;

import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import unravel.api.Coefficient;

/** A real function of time that comes from outside the file's formulas, such as a rate that a bath gives. */
final class Given extends Formula {
    private final DoubleUnaryOperator function;

    /** The real or the imaginary part of a coefficient. */
    Given(Coefficient f, boolean imaginary) {
        super(List.of(f, imaginary), TIME, true);
        this.function = imaginary ? f::im : f::re;
    }

    @Override
    public double real(double time, @Nullable PathState state) {
        return function.applyAsDouble(time);
    }

    @Override
    <T extends Enclosure<T>> T enclose(T variable, double time) {
        return variable.exactly(real(time, null));
    }
}
