package unravel.numerics.kernel;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A matrix for its product with a single state. A tile is a run of rows. Those of its entries that lie on one diagonal
 * read neighbouring amplitudes, and so form a band that is multiplied as one vector. Equal bands share their numbers, so
 * local terms take little room. It is filled by rising row and column, and any thread may read it once it is finished.
 */
public final class Tiles {
    /** An entry costs about as much by itself as so many places of a band do. */
    private static final int EMPTIEST = 8;

    final int dimension;

    /** The rows in a tile. */
    final int height;

    /** The numbers of a band begin at this place of its array. */
    private final int lead;

    int size;

    /** For each tile that is not empty: its first row, the first amplitude that it reads, and the one after the last. */
    int[] bounds = new int[3];

    /** Where the imaginary and the real bands of each tile start, and where the last ones end. */
    int[] starts = new int[3];

    /** For each band: the amplitude that its first row reads, which may lie outside the state, and its numbers. */
    int[] sources = new int[2];

    double[][] bands = new double[2][];

    private int count;
    private long entries;
    private boolean scattered;
    private Map<Band, double[]> known = new HashMap<>();

    /** The tile that is being filled: its diagonals, rising, each with its imaginary and its real parts. */
    private int first = -1;

    private int open;
    private int cursor;
    private int[] offsets = {};
    private double[][][] parts = {};

    private static final class Band {
        final double[] numbers;

        Band(double[] numbers) {
            this.numbers = numbers;
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Band band && Arrays.equals(numbers, band.numbers);
        }

        @Override
        public int hashCode() {
            return Arrays.hashCode(numbers);
        }
    }

    public Tiles(int dimension, Kernel kernel) {
        this.dimension = dimension;
        this.height = kernel.tile();
        this.lead = kernel.lead();
    }

    public void add(int row, int column, double re, double im) {
        if (scattered) {
            return;
        }
        if (first < 0 || row >= first + height) {
            close();
            first = row - row % height;
        }
        int offset = column - row;
        cursor = cursor < open && offsets[cursor] <= offset ? cursor : 0;
        while (cursor < open && offsets[cursor] < offset) {
            cursor++;
        }
        if (cursor == open || offsets[cursor] != offset) {
            insert(offset);
        }
        parts[cursor][0][row - first] = im;
        parts[cursor][1][row - first] = re;
        entries++;
    }

    private void insert(int offset) {
        if (open == offsets.length) {
            offsets = Arrays.copyOf(offsets, open + 1);
            parts = Arrays.copyOf(parts, open + 1);
            parts[open] = new double[2][height];
        }
        double[][] blank = parts[open];
        System.arraycopy(offsets, cursor, offsets, cursor + 1, open - cursor);
        System.arraycopy(parts, cursor, parts, cursor + 1, open - cursor);
        offsets[cursor] = offset;
        parts[cursor] = blank;
        open++;
        scattered = (count / 2L + open - 64) * height > EMPTIEST * entries;
    }

    private void close() {
        if (open == 0) {
            return;
        }
        if (3 * size == bounds.length) {
            bounds = Arrays.copyOf(bounds, 6 * size);
            starts = Arrays.copyOf(starts, 4 * size + 1);
        }
        bounds[3 * size] = first;
        bounds[3 * size + 1] = first + offsets[0];
        bounds[3 * size + 2] = first + offsets[open - 1] + height;
        for (int part = 0; part < 2; part++) {
            for (int k = 0; k < open; k++) {
                append(first + offsets[k], parts[k][part]);
            }
            starts[2 * size + part + 1] = count;
        }
        size++;
        open = 0;
    }

    private void append(int source, double[] numbers) {
        int zeros = 0;
        while (zeros < height && numbers[zeros] == 0) {
            zeros++;
        }
        if (zeros == height) {
            return;
        }
        if (count == sources.length) {
            sources = Arrays.copyOf(sources, count + count / 2 + 1);
            bands = Arrays.copyOf(bands, sources.length);
        }
        double[] band = known.get(new Band(numbers));
        if (band == null) {
            band = new double[lead + height];
            System.arraycopy(numbers, 0, band, lead, height);
            known.put(new Band(numbers.clone()), band);
        }
        sources[count] = source;
        bands[count++] = band;
        Arrays.fill(numbers, 0);
    }

    /** Ends the last tile. */
    public Tiles finish() {
        close();
        scattered |= (long) count * Math.min(height, dimension) > EMPTIEST * entries;
        known = Map.of();
        parts = new double[0][][];
        if (scattered) {
            sources = new int[0];
            bands = new double[0][];
        }
        return this;
    }

    /** Whether the entries form too few bands for this form to pay. It is then of no use. */
    public boolean isScattered() {
        return scattered;
    }

    public boolean suits(int rows, Kernel kernel) {
        return dimension == rows && height == kernel.tile();
    }

    /** Whether no tile is empty, so that a product overwrites every amplitude. */
    public boolean isComplete() {
        return (long) size * height >= dimension;
    }

    /** The places in all bands. */
    public long places() {
        return (long) count * height;
    }

    /** Whether a tile is whole, and reads only amplitudes from the first to before the end. */
    boolean staysWithin(int tile, int from, int end) {
        return bounds[3 * tile + 1] >= from && bounds[3 * tile + 2] <= end && bounds[3 * tile] + height <= dimension;
    }

    /** One tile of a product, number by number. It serves where a band would reach beyond the planes. */
    void multiply(int tile, double re, double im, Planes x, Planes out, boolean add, int base) {
        int middle = starts[2 * tile + 1];
        int end = starts[2 * tile + 2];
        for (int j = 0, row = bounds[3 * tile]; j < height && row < dimension; j++, row++) {
            double a = 0;
            double b = 0;
            // Where a band reaches beyond the planes it holds 0, so any amplitude will do there.
            for (int k = starts[2 * tile]; k != middle; k++) {
                int at = Math.max(0, Math.min(x.re.length - 1, base + sources[k] + j));
                a -= bands[k][lead + j] * x.im[at];
                b += bands[k][lead + j] * x.re[at];
            }
            for (int k = middle; k != end; k++) {
                int at = Math.max(0, Math.min(x.re.length - 1, base + sources[k] + j));
                a += bands[k][lead + j] * x.re[at];
                b += bands[k][lead + j] * x.im[at];
            }
            PlainKernel.store(re, im, a, b, out, base + row, add);
        }
    }
}
