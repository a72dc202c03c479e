package unravel.numerics.polynomial;

/** The polynomial through some values at these nodes, as divided differences that lie in an array from the place {@code at} on. */
public final class Newton {
    private Newton() {}

    /** Overwrites the values with their divided differences. */
    public static void fit(double[] nodes, double[] table, int at) {
        for (int order = 1; order < nodes.length; order++) {
            for (int k = nodes.length - 1; k >= order; k--) {
                table[at + k] = (table[at + k] - table[at + k - 1]) / (nodes[k] - nodes[k - order]);
            }
        }
    }

    public static double value(double[] nodes, double[] table, int at, double x) {
        double value = 0;
        for (int k = nodes.length - 1; k >= 0; k--) {
            value = value * (x - nodes[k]) + table[at + k];
        }
        return value;
    }
}
