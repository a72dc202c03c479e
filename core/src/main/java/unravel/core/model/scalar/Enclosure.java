package unravel.core.model.scalar;

import org.jspecify.annotations.Nullable;
import unravel.api.Complex;

/** A complex number with a bound on its error. Formulas can be evaluated in any such arithmetic. */
interface Enclosure<T extends Enclosure<T>> {
    /** This double, with no error, in the same arithmetic. */
    T exactly(double value);

    T constant(Constant value);

    T plus(T other);

    T times(T other);

    T over(T other);

    T apply(Elementary function);

    T besselJ(double order);

    /** The power p > 0 of a number that cannot be told from 0; null if it can. */
    @Nullable
    T powerOfZero(double p);

    /** The nearest doubles, which may be 0 or infinite. */
    Complex centre();

    /** Whether the error has a bound. After a division by 0 it has none. */
    boolean isKnown();

    /** The principal value of base^exponent. {@code fixed} is the exponent if that is a real constant, and else NaN. */
    static <T extends Enclosure<T>> T power(T base, T exponent, double fixed) {
        if (fixed == Math.rint(fixed) && Math.abs(fixed) <= 1 << 20) {
            T result = base.exactly(1);
            T square = base;
            for (int left = (int) Math.abs(fixed); left > 0; left /= 2) {
                result = left % 2 == 1 ? result.times(square) : result;
                square = left > 1 ? square.times(square) : square;
            }
            return fixed < 0 ? base.exactly(1).over(result) : result;
        }
        double p = exponent.centre().re();
        T small = p > 0 ? base.powerOfZero(p) : null;
        return small != null
                ? small
                : exponent.times(base.apply(Elementary.LOG)).apply(Elementary.EXP);
    }
}
