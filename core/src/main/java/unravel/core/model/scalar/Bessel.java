package unravel.core.model.scalar;

import org.jspecify.annotations.Nullable;
import unravel.api.Complex;

/** Jₙ(x), for a constant real order. */
final class Bessel extends Formula {
    private final double order;
    private final Scalar argument;

    Bessel(double order, Scalar argument, boolean real) {
        super(order, 0, real, argument);
        this.order = order;
        this.argument = argument;
    }

    @Override
    public double real(double time, @Nullable PathState state) {
        Complex x = argument.at(time, state);
        return x.im() == 0 ? Special.besselJ(order, x.re()) : Double.NaN;
    }

    @Override
    <T extends Enclosure<T>> T enclose(T variable, double time) {
        return argument.enclose(variable, time).besselJ(order);
    }
}
