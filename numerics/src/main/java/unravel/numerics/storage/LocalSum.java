package unravel.numerics.storage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import unravel.numerics.Tuning;
import unravel.numerics.dense.Dense;

/** A sum of small matrices on a few subsystems each. Its size does not grow with the space: it is applied by strides. */
public final class LocalSum extends Storage {

    /** A product with more factors than this is multiplied out. */
    private static final int MOST_FACTORS = 4096;

    private final int[] levels;

    /** No two act on the same subsystems. */
    private final List<Factor> factors;

    private LocalSum(int[] levels, List<Factor> parts) {
        super(Arrays.stream(levels).reduce(1, (a, b) -> a * b));
        Map<List<Integer>, Factor> bySites = new LinkedHashMap<>();
        for (Factor part : parts) {
            bySites.merge(
                    Arrays.stream(part.sites).boxed().toList(),
                    part,
                    (a, b) -> a.with(Algebra.sparseSum(a.matrix, b.matrix)));
        }
        this.levels = levels;
        this.factors =
                bySites.values().stream().filter(part -> !part.matrix.isZero()).toList();
    }

    /**
     * A matrix on some subsystems, and the identity on the others, in the form that suits it best.
     *
     * @param levels those of every subsystem of the space; it is kept
     * @param sites rising; the first is the most significant in the matrix's own index
     */
    public static Storage of(int[] levels, int[] sites, Storage local) {
        if (sites.length == levels.length) {
            return local;
        }
        return new LocalSum(levels, List.of(new Factor(levels, sites, Sparse.of(local)))).compact();
    }

    private Storage compact() {
        return dimension <= Tuning.SMALL_SPACE || 4 * perRow() >= dimension
                ? Sparse.of(this).compact()
                : this;
    }

    /** The entries that the factors give a row. */
    private double perRow() {
        return factors.stream()
                .mapToDouble(part -> (double) part.matrix.entries() / part.matrix.dimension)
                .sum();
    }

    /** The sum with a matrix of any form but the dense one. */
    Storage with(Storage other) {
        List<Factor> both = new ArrayList<>(factors);
        if (other instanceof LocalSum sum && Arrays.equals(levels, sum.levels)) {
            both.addAll(sum.factors);
            return new LocalSum(levels, both).compact();
        }
        both.add(new Factor(levels, IntStream.range(0, levels.length).toArray(), Sparse.of(other)));
        return new LocalSum(levels, both).compact();
    }

    @Override
    public Storage times(Storage other) {
        if (!(other instanceof LocalSum sum && Arrays.equals(levels, sum.levels))
                || (long) factors.size() * sum.factors.size() > MOST_FACTORS) {
            return super.times(other);
        }
        List<Factor> products = new ArrayList<>();
        for (Factor left : factors) {
            for (Factor right : sum.factors) {
                products.add(left.times(right));
            }
        }
        return new LocalSum(levels, products).compact();
    }

    @Override
    public Storage times(double x, double y) {
        return map(matrix -> matrix.times(x, y));
    }

    @Override
    public Storage dagger() {
        return map(Storage::dagger);
    }

    @Override
    void addRow(int row, Row out) {
        for (Factor factor : factors) {
            factor.addRow(row, out);
        }
    }

    @Override
    public void addProduct(double re, double im, double[] xRe, double[] xIm, double[] outRe, double[] outIm) {
        addProduct(re, im, Dense.over(dimension, 1, xRe, xIm), Dense.over(dimension, 1, outRe, outIm));
    }

    /** One pass over all entries beats one for each factor, as long as those fit. The bands for one state take an eighth of the room. */
    @Override
    Product prepare() {
        double entries = perRow() * dimension;
        return new SparseProduct(this) {
            @Override
            public void multiply(double re, double im, Dense x, Dense out, int first, int end, int n, boolean add) {
                if (entries <= Tuning.EXPANDED_ENTRIES * (x.columns() == 1 ? 16 : 1)
                        || end - first < dimension
                        || n < x.columns()) {
                    super.multiply(re, im, x, out, first, end, n, add);
                } else {
                    addProduct(re, im, x, add ? out : out.clear());
                }
            }
        };
    }

    private void addProduct(double re, double im, Dense x, Dense out) {
        for (Factor factor : factors) {
            factor.addProduct(re, im, x, out);
        }
    }

    @Override
    public int entries() {
        if (factors.size() != 1) {
            return super.entries();
        }
        Sparse only = factors.get(0).matrix;
        return (int) Math.min((long) only.entries() * (dimension / only.dimension), Integer.MAX_VALUE);
    }

    @Override
    public boolean isZero() {
        return factors.size() > 1 ? super.isZero() : factors.isEmpty();
    }

    @Override
    public Diagonal diagonal() {
        double[] ones = new double[dimension];
        Arrays.fill(ones, 1);
        Dense sum = new Dense(dimension, 1);
        map(Storage::diagonal).addProduct(1, 0, ones, new double[dimension], sum.re(), sum.im());
        return new Diagonal(sum.re(), sum.im());
    }

    @Override
    double boundNorm() {
        // A factor on all subsystems may cancel the others, and is so large that all rows can be visited.
        if (factors.stream().anyMatch(part -> part.sites.length == levels.length)) {
            return super.boundNorm();
        }
        return factors.stream().mapToDouble(part -> part.matrix.normBound()).sum();
    }

    @Override
    public long bytes() {
        return factors.stream()
                .mapToLong(part -> part.matrix.bytes() + 4L * part.matrix.dimension)
                .sum();
    }

    private LocalSum map(UnaryOperator<Storage> change) {
        return new LocalSum(
                levels,
                factors.stream()
                        .map(part -> part.with(change.apply(part.matrix)))
                        .toList());
    }
}
