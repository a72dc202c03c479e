package unravel.core.linalg.kernel;

/**
 * The entries that mix amplitudes within their piece, for a run of pieces. These are transposed, so that such entries
 * too become sums of whole rows. That pays for the last spins of a chain, each of which would need two shifted copies.
 */
final class Strip {
    /** The most pieces in a strip: enough to vectorise, and few enough for the cache. */
    static final int PIECES = 128;

    private final Tiling tiling;
    private final int first;
    private final int count;

    /** Two for each place in a piece. */
    private final RowSum[] sums;

    Strip(Tiling tiling, int first, int count, RowSum[] sums) {
        this.tiling = tiling;
        this.first = first;
        this.count = count;
        this.sums = sums;
    }

    /** out += scale·Ax in the first {@code n} lanes. */
    void add(double scale, double[][] x, double[][] out, int n, Scratch scratch) {
        int length = tiling.lanes() * Math.min(PIECES, tiling.height());
        double[][] turned = scratch.strip(0, sums.length, length);
        double[][] image = scratch.strip(1, sums.length, length);
        for (int part = 0; part < 2; part++) {
            for (int h = 0; h < count; ) {
                h += count - h >= 4 ? turnFour(x, turned, h, part, n) : turnOne(x, turned, h, part, n);
            }
        }
        for (int row = 0; row < sums.length; row++) {
            sums[row].apply(scale, turned, image[row], n * count, scratch);
        }
        for (int part = 0; part < 2; part++) {
            for (int h = 0; h < count; ) {
                h += count - h >= 4 ? addFour(image, out, h, part, n) : addOne(image, out, h, part, n);
            }
        }
    }

    private int turnFour(double[][] x, double[][] turned, int h, int part, int n) {
        int row = 2 * (first + h) + part;
        int fold = tiling.fold();
        double[] a = x[row];
        double[] b = x[row + 2];
        double[] c = x[row + 4];
        double[] d = x[row + 6];
        for (int lane = 0; lane < n; lane++) {
            int at = lane * count + h;
            int start = lane * fold;
            for (int k = 0; k < fold; k++) {
                double[] to = turned[2 * k + part];
                to[at + 3] = d[start + k];
                to[at] = a[start + k];
                to[at + 1] = b[start + k];
                to[at + 2] = c[start + k];
            }
        }
        return 4;
    }

    private int addFour(double[][] image, double[][] out, int h, int part, int n) {
        int row = 2 * (first + h) + part;
        int fold = tiling.fold();
        double[] a = out[row];
        double[] b = out[row + 2];
        double[] c = out[row + 4];
        double[] d = out[row + 6];
        for (int lane = 0; lane < n; lane++) {
            int at = lane * count + h;
            int start = lane * fold;
            for (int k = 0; k < fold; k++) {
                double[] from = image[2 * k + part];
                double fourth = from[at + 3];
                double zeroth = from[at];
                double second = from[at + 1];
                double third = from[at + 2];
                a[start + k] += zeroth;
                b[start + k] += second;
                c[start + k] += third;
                d[start + k] += fourth;
            }
        }
        return 4;
    }

    private int turnOne(double[][] x, double[][] turned, int h, int part, int n) {
        double[] row = x[2 * (first + h) + part];
        for (int lane = 0, place = 0; lane < n; lane++) {
            for (int k = 0; k < tiling.fold(); k++) {
                turned[2 * k + part][lane * count + h] = row[place++];
            }
        }
        return 1;
    }

    private int addOne(double[][] image, double[][] out, int h, int part, int n) {
        double[] row = out[2 * (first + h) + part];
        for (int lane = 0, place = 0; lane < n; lane++) {
            for (int k = 0; k < tiling.fold(); k++) {
                row[place++] += image[2 * k + part][lane * count + h];
            }
        }
        return 1;
    }
}
