package unravel.numerics;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers as messages show them. */
public final class Figures {
    private Figures() {}

    /** Two significant digits. */
    public static String rough(double value) {
        return brief(
                Double.isFinite(value)
                        ? new BigDecimal(value).round(new MathContext(2)).doubleValue()
                        : value);
    }

    /** Six significant digits, without trailing zeros, in any locale. */
    public static String brief(double value) {
        if (!Double.isFinite(value)) {
            return Double.toString(value);
        }
        BigDecimal rounded = new BigDecimal(value).round(new MathContext(6)).stripTrailingZeros();
        double size = Math.abs(value);
        if (size == 0 || (size >= 1e-4 && size < 1e7)) {
            return rounded.toPlainString();
        }
        int exponent = rounded.precision() - rounded.scale() - 1;
        return rounded.movePointLeft(exponent).stripTrailingZeros().toPlainString() + "e" + exponent;
    }
}
