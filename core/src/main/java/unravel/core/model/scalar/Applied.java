package unravel.core.model.scalar;

import org.jspecify.annotations.Nullable;
import unravel.api.Complex;
import unravel.core.model.source.Place;
import unravel.numerics.Figures;

/** An {@link Elementary} function of a scalar. */
final class Applied extends Formula {
    final Elementary function;
    final Scalar argument;
    private final boolean realArgument;

    Applied(Elementary function, Scalar argument, boolean real) {
        super(function, 0, real, argument);
        this.function = function;
        this.argument = argument;
        this.realArgument = argument.isReal();
    }

    @Override
    boolean isSwitch() {
        return function.isStaircase() || super.isSwitch();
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
    RealRange bounds(double from, double to, @Nullable PathState state) {
        if (realArgument) {
            return function.of(argument.bounds(from, to, state));
        }
        return function == Elementary.ABS ? RealRange.ALL.abs() : RealRange.ALL;
    }

    @Override
    @Nullable
    Scalar edge() {
        if (function == Elementary.ARG && !realArgument) {
            return Scalar.shaped(new Applied(Elementary.IM, argument, true));
        }
        return realArgument && (function.isStaircase() || function == Elementary.ABS || function == Elementary.ARG)
                ? argument
                : null;
    }

    @Override
    double piece(double edge) {
        return function == Elementary.FLOOR ? function.of(edge) : super.piece(edge);
    }

    @Override
    <T extends Enclosure<T>> T enclose(T variable, double time) {
        double level = function.isStaircase() ? real(time, null) : Double.NaN;
        return Double.isNaN(level) ? argument.enclose(variable, time).apply(function) : variable.exactly(level);
    }

    /** A scalar that has to be real, though its form does not show that it is. It is checked at every evaluation. */
    static final class CheckedReal extends Formula {
        private final Scalar argument;
        private final String letter;
        private final Place place;

        CheckedReal(Scalar argument, String letter, Place place) {
            super(true, argument);
            this.letter = letter;
            this.argument = argument;
            this.place = place;
        }

        @Override
        public double real(double time, @Nullable PathState state) {
            return checked(argument.at(time, state), time);
        }

        @Override
        <T extends Enclosure<T>> T enclose(T variable, double time) {
            T value = argument.enclose(variable, time);
            if (value.isKnown()) {
                checked(value.centre(), time);
            }
            return value.apply(Elementary.RE);
        }

        private double checked(Complex value, double time) {
            if (Math.abs(value.im()) > 1e-14 * argument.scale.abs() && !ComplexMath.isNearlyReal(value)) {
                throw place.error("this must be real, but is " + value + " at " + letter + " = " + Figures.brief(time)
                        + ". Take re(), im() or abs() of it");
            }
            return value.re();
        }
    }
}
