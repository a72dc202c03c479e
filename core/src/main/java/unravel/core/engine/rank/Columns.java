package unravel.core.engine.rank;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import unravel.api.numerics.Dense;
import unravel.core.statistics.Streams;

/** Work on the columns of a complex block, each of which is a state. */
final class Columns {
    private Columns() {}

    static Dense copy(Dense block) {
        return Dense.over(
                block.rows(),
                block.columns(),
                Arrays.copyOf(block.re(), block.size()),
                Arrays.copyOf(block.im(), block.size()));
    }

    /** A block of independent normal numbers. */
    static Dense random(int rows, int columns, SplittableRandom random) {
        Dense block = new Dense(rows, columns);
        Arrays.setAll(block.re(), k -> Streams.normal(random));
        Arrays.setAll(block.im(), k -> Streams.normal(random));
        return block;
    }

    /** Overwrites {@code out} with the blocks side by side. */
    static Dense join(List<Dense> blocks, Dense out) {
        out.reshape(
                blocks.get(0).rows(), blocks.stream().mapToInt(Dense::columns).sum());
        int place = 0;
        for (Dense block : blocks) {
            int width = block.columns();
            for (int row = 0; row < block.rows(); row++) {
                System.arraycopy(block.re(), row * width, out.re(), row * out.columns() + place, width);
                System.arraycopy(block.im(), row * width, out.im(), row * out.columns() + place, width);
            }
            place += width;
        }
        return out;
    }

    /** A new block of these columns. */
    static Dense select(Dense block, int[] columns) {
        return select(block, columns, new Dense(block.rows(), columns.length));
    }

    /** Overwrites {@code out} with these columns. */
    static Dense select(Dense block, int[] columns, Dense out) {
        out.reshape(block.rows(), columns.length);
        select(block.re(), block.columns(), columns, out.re(), block.rows());
        select(block.im(), block.columns(), columns, out.im(), block.rows());
        return out;
    }

    private static void select(double[] from, int width, int[] columns, double[] to, int rows) {
        for (int row = 0; row < rows; row++) {
            for (int k = 0; k < columns.length; k++) {
                to[row * columns.length + k] = from[row * width + columns[k]];
            }
        }
    }

    /** Multiplies each column by its factor, in place. */
    static Dense scale(Dense block, double[] factors) {
        double[] re = block.re();
        double[] im = block.im();
        int width = block.columns();
        for (int first = 0; first < block.size(); first += width) {
            for (int k = 0; k < width; k++) {
                re[first + k] *= factors[k];
                im[first + k] *= factors[k];
            }
        }
        return block;
    }

    /** Re⟨aₖ|bₖ⟩ for each column. */
    static double[] overlaps(Dense a, Dense b) {
        return sums(a.re(), b.re(), 1, a.im(), b.im(), a);
    }

    /** Im⟨aₖ|bₖ⟩ for each column. */
    static double[] imaginaryOverlaps(Dense a, Dense b) {
        return sums(a.re(), b.im(), -1, a.im(), b.re(), a);
    }

    private static double[] sums(double[] p, double[] q, double sign, double[] u, double[] v, Dense shape) {
        double[] sums = new double[shape.columns()];
        for (int first = 0; first < shape.size(); first += sums.length) {
            for (int k = 0; k < sums.length; k++) {
                sums[k] += p[first + k] * q[first + k] + sign * u[first + k] * v[first + k];
            }
        }
        return sums;
    }

    static double[] squaredNorms(Dense block) {
        return overlaps(block, block);
    }

    /** The root of the sum of all |entries|². */
    static double norm(Dense block) {
        return Math.sqrt(sum(squaredNorms(block)));
    }

    static double sum(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum;
    }

    static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int k = 0; k < a.length; k++) {
            sum += a[k] * b[k];
        }
        return sum;
    }

    static double[] times(double factor, double[] values) {
        double[] scaled = new double[values.length];
        Dense.addScaled(scaled, factor, values, values.length);
        return scaled;
    }
}
