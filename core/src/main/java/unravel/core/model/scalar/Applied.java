package unravel.core.model.scalar;

import org.jspecify.annotations.Nullable;
import unravel.api.Complex;
import unravel.api.numerics.Figures;
import unravel.core.model.source.Place;

/** An {@link Elementary} function of a scalar. */
final class Applied extends Formula {
    final Elementary function;
    final Scalar argument;
    private final boolean realArgument;

    Applied(Elementary function, Scalar argument, boolean real) {
        super(0, real, argument);
        this.function = function;
        this.argument = argument;
        this.realArgument = argument.isReal();
    }

    @Override
    public Object variety() {
        return function;
    }

    @Override
    boolean isSwitch() {
        return function == Elementary.STEP || super.isSwitch();
    }

    @Override
    public double real(double time, @Nullable PathState state) {
        return realArgument
                ? function.of(argument.real(time, state))
                : complex(time, state).re();
    }

    @Override
    public Complex complex(double time, @Nullable PathState state) {
        return function.of(argument.at(time, state));
    }

    @Override
    Interval bounds(double from, double to, @Nullable PathState state) {
        if (realArgument) {
            return function.of(argument.bounds(from, to, state));
        }
        return function == Elementary.ABS ? Interval.ALL.abs() : Interval.ALL;
    }

    @Override
    @Nullable
    Scalar edge() {
        return realArgument && (function == Elementary.STEP || function == Elementary.ABS) ? argument : null;
    }

    /** A scalar that has to be real, though its form does not show that it is. It is checked at every evaluation. */
    static final class CheckedReal extends Formula {
        private final Scalar argument;
        private final String variable;
        private final Place place;

        CheckedReal(Scalar argument, String variable, Place place) {
            super(0, true, argument);
            this.variable = variable;
            this.argument = argument;
            this.place = place;
        }

        @Override
        public double real(double time, @Nullable PathState state) {
            Complex value = argument.at(time, state);
            if (Math.abs(value.im()) > 1e-14 * argument.scale.abs() && !ComplexMath.isNearlyReal(value)) {
                throw place.error("this must be real, but is " + value + " at " + variable + " = " + Figures.brief(time)
                        + ". Take re(), im() or abs() of it");
            }
            return value.re();
        }
    }
}
