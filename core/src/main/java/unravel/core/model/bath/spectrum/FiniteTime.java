package unravel.core.model.bath.spectrum;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.ObjLongConsumer;
import java.util.stream.IntStream;
import unravel.api.Coefficient;
import unravel.numerics.dense.Dense;
import unravel.numerics.polynomial.Piecewise;

/**
 * Γ(ω, t − t₀) = Σ cₖ(ω) fₖ(t) at a system's gaps, with as few real functions fₖ as an error of 1e-9 allows. Their number
 * grows with the range of the gaps times the bath's memory, and not with the number of levels.
 */
public final class FiniteTime {
    private static final double TOLERANCE = 1e-9;
    private static final double ROUNDING = 1e-12;
    private static final int VALUES_PER_BLOCK = 200_000;

    private final double start;
    private final Memory memory;
    private final double[] edges;
    private final GapNodes nodes;
    private final RowSpace space;
    private final boolean fromZero;

    /** The root of each time's weight in a mean over the span. */
    private final double[] weights;

    /** [0 for Re, 1 for Im][node][k]: cₖ. */
    private final double[][][] coordinates;

    /**
     * @param gaps rising
     * @param strengths how much each gap matters, up to 1
     * @param shift whether the imaginary part is wanted
     * @param room is told the number of functions and their bytes as they grow, and may refuse
     */
    public FiniteTime(
            Spectrum spectrum,
            double[] gaps,
            double[] strengths,
            double start,
            double end,
            boolean shift,
            ObjLongConsumer<Integer> room) {
        Expansion expansion = new Expansion(spectrum);
        Fourier fourier = new Fourier(expansion, shift ? LambShift.convergentTail(spectrum, expansion) : 0);
        double largest = Arrays.stream(gaps).map(Math::abs).max().orElse(0);
        this.start = start;
        this.memory = new Memory(fourier, expansion, end - start, largest);
        this.edges = memory.edges();
        this.fromZero = memory.startsAtZero();
        this.nodes = new GapNodes(gaps, strengths, memory.duration);
        int n = Memory.RULE.size;
        this.weights = new double[(edges.length - 1) * n];
        Arrays.setAll(
                weights,
                j -> Math.sqrt(Memory.RULE.weights[j % n] * (edges[j / n + 1] - edges[j / n]) / 2 / (end - start)));
        this.space = new RowSpace(weights.length);
        this.coordinates = new double[shift ? 2 : 1][nodes.nodes.size()][];
        // In a scattered order, the first blocks already span nearly all the others.
        int[] order = IntStream.range(0, nodes.nodes.size())
                .boxed()
                .sorted(Comparator.comparingDouble(k -> k * 0.6180339887498949 % 1))
                .mapToInt(Integer::intValue)
                .toArray();
        int block = Math.max(8, Math.min(32, VALUES_PER_BLOCK / weights.length));
        for (int first = 0; first < order.length; first += block) {
            add(Arrays.copyOfRange(order, first, Math.min(order.length, first + block)), expansion.size);
            room.accept(space.rank(), 32L * space.rank() * weights.length);
        }
    }

    public int terms() {
        return space.rank();
    }

    /** fₖ(t). */
    public Coefficient function(int k) {
        double[] values = new double[weights.length];
        Arrays.setAll(values, j -> space.entry(k, j) / weights[j]);
        return Coefficient.of(new Piecewise(start, edges, values, fromZero))
                .breakingAt(Arrays.stream(edges).map(edge -> start + edge).toArray());
    }

    /** cₖ at every gap, as one row. */
    public Dense factors(int k) {
        double[][] parts = {new double[0], new double[0]};
        for (int part = 0; part < coordinates.length; part++) {
            parts[part] = nodes.atGaps(Arrays.stream(coordinates[part])
                    .mapToDouble(node -> k < node.length ? node[k] : 0)
                    .toArray());
        }
        return Dense.over(1, parts[0].length, parts[0], parts[1]);
    }

    private void add(int[] block, double size) {
        int parts = coordinates.length;
        int length = weights.length;
        Dense rows = Dense.real(parts * block.length, length);
        double[] tolerances = new double[rows.rows()];
        double[][] gamma = new double[2][length];
        double rate = 0;
        for (int b = 0; b < block.length; b++) {
            memory.evaluate(nodes.nodes.get(block[b]).frequency(), gamma[0], gamma[1]);
            double squares = 0;
            for (int j = 0; j < length; j++) {
                squares += Math.pow(weights[j] * gamma[0][j], 2);
                for (int part = 0; part < parts; part++) {
                    rows.re()[(parts * b + part) * length + j] = weights[j] * gamma[part][j];
                }
            }
            rate = Math.max(rate, Math.sqrt(squares) * nodes.nodes.get(block[b]).strength());
        }
        for (int row = 0; row < tolerances.length; row++) {
            tolerances[row] = (TOLERANCE * rate + ROUNDING * size)
                    / nodes.nodes.get(block[row / parts]).strength();
        }
        double[][] found = space.add(rows, tolerances);
        for (int row = 0; row < found.length; row++) {
            coordinates[row % parts][block[row / parts]] = found[row];
        }
    }
}
