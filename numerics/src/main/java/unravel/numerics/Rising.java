package unravel.numerics;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/** Arrays of rising numbers, such as times or frequencies. */
public final class Rising {
    private Rising() {}

    /** How many of the numbers are at most x. */
    public static int countUpTo(double[] rising, double x) {
        int found = Arrays.binarySearch(rising, x + 0.0);
        return found < 0 ? -found - 1 : found + 1;
    }

    /** The interval between two edges that holds x or begins at it. Beyond the edges it is the nearest one. */
    public static int interval(double[] edges, double x) {
        return Math.max(0, Math.min(edges.length - 2, countUpTo(edges, x) - 1));
    }

    /** The numbers in order, each once. Unlike a stream's own method it boxes none, and a table may have millions. */
    public static double[] distinct(DoubleStream numbers) {
        double[] all = numbers.sorted().toArray();
        int count = 0;
        for (double x : all) {
            if (count == 0 || Double.compare(x, all[count - 1]) != 0) {
                all[count++] = x;
            }
        }
        return Arrays.copyOf(all, count);
    }
}
