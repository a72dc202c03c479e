package unravel.cli.terminal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.function.DoubleFunction;
import unravel.numerics.Figures;

/** Numbers as tables show them. CSV and JSON keep every digit instead. */
public final class Numbers {
    /** As many as the exact solver gets right by default. */
    public static final int FULL_DIGITS = 7;

    private Numbers() {}

    /** The value to at most six significant digits, without trailing zeros; nothing for NaN. */
    public static String rounded(double value, int digits) {
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "" : "inf";
        }
        return Figures.brief(
                new BigDecimal(value).round(new MathContext(digits)).doubleValue());
    }

    /** The fewest digits, for {@link #column}, that show all these values in full or at least tell them apart. */
    public static int digitsFor(double[] values) {
        double size = Arrays.stream(values).map(Math::abs).max().orElse(0);
        double gap = size;
        for (int k = 1; k < values.length; k++) {
            gap = values[k] == values[k - 1] ? gap : Math.min(gap, Math.abs(values[k] - values[k - 1]));
        }
        int needed = exponent(size) - exponent(gap) + 1;
        for (int digits = needed; digits < needed + 3; digits++) {
            double unit = Math.pow(10, exponent(size) - digits + 1);
            if (Arrays.stream(values).allMatch(value -> Math.abs(value / unit - Math.rint(value / unit)) < 1e-6)) {
                return digits;
            }
        }
        return needed + 3;
    }

    /** The format of a column whose largest standard error gets two digits. */
    static DoubleFunction<String> column(double size, double error) {
        double largest = Math.max(size, error);
        return column(
                largest, error > 0 ? Math.min(FULL_DIGITS, exponent(largest) - exponent(error) + 2) : FULL_DIGITS);
    }

    /** One format for a whole column, so that its decimal points line up. Its largest value gets this many digits. */
    static DoubleFunction<String> column(double size, int digits) {
        int leading = exponent(size);
        int power = leading < -4 || leading >= FULL_DIGITS ? leading : 0;
        int decimals = Math.max(0, power - leading + digits - 1);
        return value -> Double.isFinite(value)
                ? new BigDecimal(value)
                                .movePointLeft(power)
                                .setScale(decimals, RoundingMode.HALF_EVEN)
                                .toPlainString()
                        + (power == 0 ? "" : "e" + power)
                : rounded(value, digits);
    }

    /** As in {@code 0.25 s}, {@code 3 min 20 s} or {@code 2 h 5 min}; nothing for NaN. */
    public static String duration(double seconds) {
        long whole = Math.round(seconds);
        if (whole < 60) {
            return Double.isNaN(seconds) ? "" : rounded(seconds, 2) + " s";
        }
        if (whole < 3600) {
            return whole / 60 + " min " + whole % 60 + " s";
        }
        return whole < 172_800
                ? whole / 3600 + " h " + whole % 3600 / 60 + " min"
                : rounded(seconds / 86_400, 2) + " days";
    }

    /** The power of ten of the first digit. A value that rounding has put just below a power counts as that power. */
    private static int exponent(double size) {
        return size > 0 ? (int) Math.floor(Math.log10(size) + 1e-9) : 0;
    }
}
