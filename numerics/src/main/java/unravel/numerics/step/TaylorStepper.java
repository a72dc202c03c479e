package unravel.numerics.step;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import unravel.numerics.Cancellation;
import unravel.numerics.kernel.Sums;

/**
 * Taylor's series for dψ/dt = (G₀ + Σ f(t)G)ψ with a few drives f. Over a step of the length h each f is replaced by a
 * polynomial Σ bₘθᵐ, and then (j + 1)cⱼ₊₁ = h(G₀cⱼ + Σ G Σ bₘcⱼ₋ₘ). The error is judged by how far the series fails the
 * true equation at the end of the step. The state's mean energy would only turn its phase, so it is taken out: the step
 * follows the spread of the energy.
 */
public final class TaylorStepper extends AdaptiveStepper {

    private static final int ORDER = 11;
    private static final int NODES = 5;

    /** The error at the end is about the defect over the order. This is cautious by a factor of two. */
    private static final double DEFECT = 2.0 / ORDER;

    private static final double[] POINTS = IntStream.range(0, NODES)
            .mapToDouble(k -> (1 - StrictMath.cos(Math.PI * (k + 0.5) / NODES)) / 2)
            .toArray();

    /** From the values at the points to the bₘ. */
    private static final double[][] INTERPOLATION = MatrixUtils.inverse(MatrixUtils.createRealMatrix(Arrays.stream(
                            POINTS)
                    .mapToObj(x -> IntStream.range(0, NODES)
                            .mapToDouble(m -> StrictMath.pow(x, m))
                            .toArray())
                    .toArray(double[][]::new)))
            .getData();

    private static final double[] VALUE =
            IntStream.rangeClosed(0, ORDER).mapToDouble(j -> 1).toArray();
    private static final double[] DERIVATIVE =
            IntStream.rangeClosed(0, ORDER).asDoubleStream().toArray();

    private final BatchOperator generator;
    private final List<BatchOperator.Term> drives;
    private final Combiner combiner;
    private final Batch mixed;
    private final Batch image;
    private final Batch spare;

    /** [drive][real or imaginary][m][lane]. */
    private final double[][][][] polynomials;

    /** [point][term][lane], for the combiner. */
    private final double[][][] weights = new double[1][ORDER + 1][];

    private final Batch[] target = new Batch[1];
    private final double[] zeros;
    private final double[] ones;
    private final double[] norm;
    private final double[] energy;
    private final double[] turn;

    public TaylorStepper(Workspace workspace, BatchOperator generator, Clock clock, StepLimits limits) {
        super(new NestedPolynomial(workspace, ORDER + 1, false), clock, limits);
        int lanes = workspace.layout().lanes();
        this.generator = generator;
        this.drives = generator.varying();
        this.combiner = new Combiner(polynomial.terms);
        this.mixed = workspace.newBatch();
        this.image = workspace.newBatch();
        this.spare = workspace.newBatch();
        this.polynomials = new double[drives.size()][2][NODES][lanes];
        this.zeros = new double[lanes];
        this.ones = workspace.ones;
        this.norm = new double[lanes];
        this.energy = new double[lanes];
        this.turn = new double[lanes];
    }

    @Override
    void attempt(Step step, double[] errors) {
        int n = step.lanes;
        Batch[] c = polynomial.terms;
        interpolate(step);
        c[0].normSquared(norm, n);
        for (int j = 0; j < ORDER; j++) {
            Cancellation.check(() -> false);
            double share = 1.0 / (j + 1);
            generator.applyConstant(share, c[j], c[j + 1], n);
            for (int k = 0; k < drives.size(); k++) {
                convolve(k, j, n);
                generator.apply(drives.get(k).product(), share, mixed, image, n, k > 0);
            }
            if (j == 0) {
                c[0].dot(c[1], turn, energy, n);
                c[0].dot(image, errors, turn, n);
                for (int l = 0; l < n; l++) {
                    energy[l] = -(energy[l] + turn[l]) / norm[l] * step.unit[l];
                }
            }
            for (int l = 0; l < n; l++) {
                turn[l] = share * energy[l];
            }
            c[j + 1].blend(step.unit, step.unit, image, turn, c[j], n);
        }
        combiner.combine(mixed, null, VALUE);
        combiner.combine(spare, null, DERIVATIVE);
        setTimes(step, 1);
        generator.apply(clock, mixed, image, n);
        Arrays.fill(turn, -1);
        image.blend(step.unit, turn, spare, energy, mixed, n);
        image.normSquared(errors, n);
        for (int l = 0; l < n; l++) {
            errors[l] = DEFECT * Math.sqrt(errors[l] / norm[l]);
        }
    }

    /** Overwrites {@code mixed} with Σ bₘcⱼ₋ₘ for one drive. */
    private void convolve(int drive, int j, int n) {
        int first = Math.max(0, j + 1 - NODES);
        for (int part = 0; part < (drives.get(drive).real() ? 1 : 2); part++) {
            for (int term = first; term <= j; term++) {
                weights[0][term] = polynomials[drive][part][j - term];
            }
            target[0] = part == 0 ? mixed : spare;

            combiner.sums(weights, first, j + 1, target, 0, 1, n);
            if (part == 1) {
                mixed.add(zeros, ones, spare, n);
            }
        }
    }

    private void interpolate(Step step) {
        int n = step.lanes;
        for (int node = 0; node < NODES; node++) {
            setTimes(step, POINTS[node]);
            for (int k = 0; k < drives.size(); k++) {
                for (int part = 0; part < (drives.get(k).real() ? 1 : 2); part++) {
                    add(node, clock.values(drives.get(k).slot() + part, n), polynomials[k][part], n);
                }
            }
        }
    }

    private static void add(int node, double[] values, double[][] b, int n) {
        for (int m = 0; m < NODES; m++) {
            if (node == 0) {
                Arrays.fill(b[m], 0);
            }
            Sums.addScaled(b[m], INTERPOLATION[m][node], values, n);
        }
    }
}
