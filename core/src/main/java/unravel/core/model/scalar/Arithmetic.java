package unravel.core.model.scalar;

import org.jspecify.annotations.Nullable;
import unravel.api.Complex;

/** The formulas with two parts. Each operation is a class of its own, so that evaluation has no switch. */
abstract class Arithmetic extends Formula {
    final Scalar a;
    final Scalar b;

    private Arithmetic(Scalar a, Scalar b, boolean staysReal) {
        super(staysReal && a.isReal() && b.isReal(), a, b);
        this.a = a;
        this.b = b;
    }

    final double unlessOff(double value, double time, @Nullable PathState state) {
        return Double.isNaN(value) && isOff(time, state) ? 0 : value;
    }

    final Complex unlessOff(Complex value, double time, @Nullable PathState state) {
        return Double.isNaN(value.re() + value.im()) && isOff(time, state) ? Complex.ZERO : value;
    }

    final <T extends Enclosure<T>> T unlessOff(T value, double time) {
        return !value.isKnown() && isOff(time, null) ? value.exactly(0) : value;
    }

    static final class Plus extends Arithmetic {
        Plus(Scalar a, Scalar b) {
            super(a, b, true);
        }

        /** 1 ∓ erf(x) is read as erfc(±x), since its digits cancel faster than more can be added. */
        @Override
        <T extends Enclosure<T>> T enclose(T variable, double time) {
            if (a.shape == null && b.shape instanceof Applied erf && erf.function == Elementary.ERF) {
                Complex ratio = ComplexMath.over(b.scale, a.scale);
                if (Math.abs(ratio.re()) == 1 && ratio.im() == 0) {
                    T x = erf.argument.enclose(variable, time).times(variable.exactly(-ratio.re()));
                    return a.enclose(variable, time).times(x.apply(Elementary.ERFC));
                }
            }
            return a.enclose(variable, time).plus(b.enclose(variable, time));
        }

        @Override
        public double real(double time, @Nullable PathState state) {
            return a.real(time, state) + b.real(time, state);
        }

        @Override
        public Complex complex(double time, @Nullable PathState state) {
            return a.at(time, state).plus(b.at(time, state));
        }

        @Override
        RealRange bounds(double from, double to, @Nullable PathState state) {
            return a.bounds(from, to, state).plus(b.bounds(from, to, state));
        }
    }

    static final class Times extends Arithmetic {
        Times(Scalar a, Scalar b) {
            super(a, b, true);
        }

        @Override
        <T extends Enclosure<T>> T enclose(T variable, double time) {
            return unlessOff(a.enclose(variable, time).times(b.enclose(variable, time)), time);
        }

        @Override
        public double real(double time, @Nullable PathState state) {
            return unlessOff(a.real(time, state) * b.real(time, state), time, state);
        }

        @Override
        boolean isOff(double time, @Nullable PathState state) {
            return a.isOff(time, state) || b.isOff(time, state);
        }

        @Override
        public Complex complex(double time, @Nullable PathState state) {
            return unlessOff(a.at(time, state).times(b.at(time, state)), time, state);
        }

        @Override
        RealRange bounds(double from, double to, @Nullable PathState state) {
            return a.bounds(from, to, state).times(b.bounds(from, to, state));
        }
    }

    static final class Over extends Arithmetic {
        Over(Scalar a, Scalar b) {
            super(a, b, true);
        }

        @Override
        <T extends Enclosure<T>> T enclose(T variable, double time) {
            return unlessOff(a.enclose(variable, time).over(b.enclose(variable, time)), time);
        }

        @Override
        public double real(double time, @Nullable PathState state) {
            return unlessOff(a.real(time, state) / b.real(time, state), time, state);
        }

        @Override
        boolean isOff(double time, @Nullable PathState state) {
            return a.isOff(time, state);
        }

        @Override
        public Complex complex(double time, @Nullable PathState state) {
            return unlessOff(ComplexMath.over(a.at(time, state), b.at(time, state)), time, state);
        }

        @Override
        RealRange bounds(double from, double to, @Nullable PathState state) {
            return a.bounds(from, to, state).over(b.bounds(from, to, state));
        }
    }

    /** a^b, which is real if b is a whole constant or a is never negative. */
    static final class Power extends Arithmetic {
        private final boolean whole;

        Power(Scalar a, Scalar b, boolean neverNegative) {
            super(a, b, neverNegative || isWhole(b));
            this.whole = isWhole(b);
        }

        @Override
        <T extends Enclosure<T>> T enclose(T variable, double time) {
            return Enclosure.power(
                    a.enclose(variable, time),
                    b.enclose(variable, time),
                    whole && b.isReal() ? b.scale.re() : Double.NaN);
        }

        private static boolean isWhole(Scalar exponent) {
            return exponent.shape == null && exponent.scale.re() == Math.rint(exponent.scale.re());
        }

        @Override
        public double real(double time, @Nullable PathState state) {
            double base = a.real(time, state);
            double exponent = b.real(time, state);
            return exponent == 2 ? base * base : Math.pow(base, exponent);
        }

        @Override
        public Complex complex(double time, @Nullable PathState state) {
            return ComplexMath.power(a.at(time, state), b.at(time, state));
        }

        @Override
        RealRange bounds(double from, double to, @Nullable PathState state) {
            RealRange base = a.bounds(from, to, state);
            RealRange exponent = b.bounds(from, to, state);
            if (whole && exponent.low() % 2 == 0) {
                base = base.abs();
            } else if (whole && exponent.low() < 0 && base.holds(0)) {
                return RealRange.ALL;
            }
            return raised(base, exponent.low()).hull(raised(base, exponent.high()));
        }

        private static RealRange raised(RealRange base, double exponent) {
            return RealRange.between(Math.pow(base.low(), exponent), Math.pow(base.high(), exponent));
        }
    }

    /** The larger of two real scalars. */
    static final class Max extends Arithmetic {
        Max(Scalar a, Scalar b) {
            super(a, b, true);
        }

        @Override
        <T extends Enclosure<T>> T enclose(T variable, double time) {
            T x = a.enclose(variable, time);
            T y = b.enclose(variable, time);
            return !x.isKnown() || (y.isKnown() && x.centre().re() >= y.centre().re()) ? x : y;
        }

        @Override
        public double real(double time, @Nullable PathState state) {
            return Math.max(a.real(time, state), b.real(time, state));
        }

        @Override
        RealRange bounds(double from, double to, @Nullable PathState state) {
            RealRange x = a.bounds(from, to, state);
            RealRange y = b.bounds(from, to, state);
            return new RealRange(Math.max(x.low(), y.low()), Math.max(x.high(), y.high()));
        }

        @Override
        Scalar edge() {
            return Scalar.shaped(new Plus(a, b.times(Complex.of(-1))));
        }
    }
}
