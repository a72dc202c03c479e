package unravel.numerics.dense;

import unravel.numerics.kernel.Kernel;
import unravel.numerics.kernel.Kernels;
import unravel.numerics.kernel.Sums;

/** Work on the columns of a complex block, each of which is a state. */
public final class Columns {
    private Columns() {}

    /** Overwrites a column of one block with a column of another, or of the same. Either may have a margin. */
    public static void copy(Dense from, int column, Dense to, int place) {
        if (from.columns() == 1 && to.columns() == 1) {
            to.set(from);
            return;
        }
        double[] re = from.re();
        double[] im = from.im();
        double[] toRe = to.re();
        double[] toIm = to.im();
        for (int j = 0; j < from.rows(); j++) {
            toRe[to.offset() + j * to.columns() + place] = re[from.offset() + j * from.columns() + column];
            toIm[to.offset() + j * to.columns() + place] = im[from.offset() + j * from.columns() + column];
        }
    }

    /** Overwrites the columns of {@code out} from {@code place} on with the block. */
    public static void insert(Dense block, Dense out, int place) {
        for (int row = 0, width = block.columns(); row < block.rows(); row++) {
            System.arraycopy(block.re(), row * width, out.re(), row * out.columns() + place, width);
            System.arraycopy(block.im(), row * width, out.im(), row * out.columns() + place, width);
        }
    }

    /** Overwrites the first {@code count} columns of {@code out} with those of these numbers. Either may have a margin. */
    public static Dense gather(Dense block, int[] numbers, int count, Dense out) {
        double[] re = block.re();
        double[] im = block.im();
        double[] toRe = out.re();
        double[] toIm = out.im();
        for (int row = 0, from = block.offset(), to = out.offset();
                row < block.rows();
                row++, from += block.columns(), to += out.columns()) {
            for (int k = 0; k < count; k++) {
                toRe[to + k] = re[from + numbers[k]];
                toIm[to + k] = im[from + numbers[k]];
            }
        }
        return out;
    }

    /** Multiplies each column by its factor, in place. */
    public static Dense scale(Dense block, double[] factors) {
        double[] re = block.re();
        double[] im = block.im();
        for (int first = 0, width = block.columns(); first < block.size(); first += width) {
            for (int k = 0; k < width; k++) {
                re[first + k] *= factors[k];
                im[first + k] *= factors[k];
            }
        }
        return block;
    }

    /** Re⟨aₖ|bₖ⟩ for each column. */
    public static double[] overlaps(Dense a, Dense b) {
        return sums(a, b.re(), 1, b.im());
    }

    /** Im⟨aₖ|bₖ⟩ for each column. */
    public static double[] imaginaryOverlaps(Dense a, Dense b) {
        return sums(a, b.im(), -1, b.re());
    }

    private static double[] sums(Dense a, double[] withRe, double sign, double[] withIm) {
        double[] sums = new double[a.columns()];
        double[] re = a.re();
        double[] im = a.im();
        for (int first = 0; first < a.size(); first += sums.length) {
            for (int k = 0; k < sums.length; k++) {
                sums[k] += re[first + k] * withRe[first + k] + sign * (im[first + k] * withIm[first + k]);
            }
        }
        return sums;
    }

    public static double[] squaredNorms(Dense block) {
        return overlaps(block, block);
    }

    /** The sum of all |entries|². */
    public static double normSquared(Dense block) {
        return overlap(block, block, false, 0, block.size(), new double[Kernel.LANES]);
    }

    public static double norm(Dense block) {
        return Math.sqrt(normSquared(block));
    }

    /** A part of ⟨a|b⟩ from one place of the planes to before another. It overwrites the {@link Kernel#LANES} partial sums. */
    public static double overlap(Dense a, Dense b, boolean imaginary, int from, int to, double[] partial) {
        int rows = (to - from) / Kernel.LANES;
        Kernels.forWork(2L * (to - from)).dot(a, b, imaginary, partial, from, rows, Kernel.LANES, Kernel.LANES);
        double sum = sum(partial);
        for (int k = from + rows * Kernel.LANES; k < to; k++) {
            sum += imaginary
                    ? a.re()[k] * b.im()[k] - a.im()[k] * b.re()[k]
                    : a.re()[k] * b.re()[k] + a.im()[k] * b.im()[k];
        }
        return sum;
    }

    public static double sum(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += value;
        }
        return sum;
    }

    /** Σ|x|. */
    public static double mass(double[] values) {
        double sum = 0;
        for (double value : values) {
            sum += Math.abs(value);
        }
        return sum;
    }

    public static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int k = 0; k < a.length; k++) {
            sum += a[k] * b[k];
        }
        return sum;
    }

    /** A new array. */
    public static double[] times(double factor, double[] values) {
        double[] scaled = values.clone();
        Sums.scale(scaled, factor, scaled.length);
        return scaled;
    }
}
