package unravel.numerics.step;

import java.util.Arrays;
import unravel.numerics.Segments;

/**
 * A series for states whose weights grow as they go. The growth does not act back on the state, so its rate is read off
 * the finished series at Chebyshev points, and integrated as a polynomial. The points double until its last coefficients
 * are within the tolerance; if that is not enough, the step is halved.
 */
public final class WeightedStepper implements Stepper {
    /** The rate at which the logarithm of a weight grows. */
    @FunctionalInterface
    public interface Growth {
        /** Overwrites {@code out} with the rate in each lane's state, at the clock's times. */
        void evaluate(Clock clock, Batch psi, double[] out, int n);
    }

    private static final int FINEST = 32;
    private static final double[] COSINES = new double[2 * FINEST];

    static {
        Arrays.setAll(COSINES, k -> StrictMath.cos(Math.PI * k / FINEST));
    }

    private final Stepper series;
    private final Growth growth;
    private final Clock clock;
    private final Segments segments;
    private final double tolerance;
    private final Batch states;
    private final double[] theta;

    /** Each lane's θ at the end of its step. */
    private final double[] reach;

    /** [point][lane], at x = cos(πk/32) from the end of the step to its start. */
    private final double[][] rates;

    /** [order][lane]: the Chebyshev coefficients of the rate, and of the logarithm of the weight. */
    private final double[][] coefficients;

    private final double[][] integral;
    private int order;

    public WeightedStepper(Workspace workspace, Stepper series, Growth growth, Clock clock, StepLimits limits) {
        int lanes = workspace.layout().lanes();
        this.series = series;
        this.growth = growth;
        this.clock = clock;
        this.segments = limits.segments();
        this.tolerance = limits.tolerance();
        this.states = workspace.newBatch();
        this.theta = new double[lanes];
        this.reach = new double[lanes];
        this.rates = new double[FINEST + 1][lanes];
        this.coefficients = new double[FINEST + 3][lanes];
        this.integral = new double[FINEST + 2][lanes];
    }

    @Override
    public Polynomial polynomial() {
        return series.polynomial();
    }

    @Override
    public void advance(Step step) {
        series.advance(step);
        polynomial().weights = null;
        order = 0;
        for (int halvings = 0; !refine(step) && halvings < 60; ) {
            if (order == FINEST) {
                for (int l = 0; l < step.lanes; l++) {
                    if (!isResolved(step, l)) {
                        step.proposal[l] = (step.until[l] - step.time[l]) / 2;
                        step.until[l] = step.time[l] + step.proposal[l];
                    }
                }
                order = 0;
                halvings++;
            }
        }
        integrate(step);
        polynomial().weights = this::logarithm;
    }

    /** Doubles the points, and returns whether they now suffice in every lane. */
    private boolean refine(Step step) {
        int n = step.lanes;
        boolean fresh = order == 0;
        order = fresh ? 8 : 2 * order;
        int stride = FINEST / order;
        for (int k = fresh ? 0 : stride; k <= FINEST; k += fresh ? stride : 2 * stride) {
            double[] times = clock.reset();
            for (int l = 0; l < n; l++) {
                reach[l] = step.theta(l, step.until[l]);
                theta[l] = reach[l] * (1 + COSINES[k]) / 2;
                times[l] = segments.inside(step.segment[l], step.time[l] + theta[l] * step.unit[l]);
            }
            polynomial().evaluate(theta, states, n);
            growth.evaluate(clock, states, rates[k], n);
        }
        for (int j = 0; j <= order + 2; j++) {
            double[] sum = coefficients[j];
            Arrays.fill(sum, 0, n, 0);
            for (int k = 0; k <= FINEST && j <= order; k += stride) {
                double weight =
                        COSINES[j * k % (2 * FINEST)] * (k % FINEST == 0 ? 1 : 2) / (j == order ? 2 : 1) / order;
                double[] rate = rates[k];
                for (int l = 0; l < n; l++) {
                    sum[l] += weight * rate[l];
                }
            }
        }
        boolean resolved = true;
        for (int l = 0; l < n; l++) {
            resolved &= isResolved(step, l);
        }
        return resolved;
    }

    /** The integral of Tⱼ is at most 1/j of the step's length. A rate that is not finite is left for the caller to find. */
    private boolean isResolved(Step step, int lane) {
        double length = step.until[lane] - step.time[lane];
        double span = segments.span();
        double tail = Math.abs(coefficients[order][lane]) + Math.abs(coefficients[order - 1][lane]);
        return !(tail * length / order > step.control(tolerance).allowance(length / span)
                && tail > 1e-14 * Math.abs(coefficients[0][lane]));
    }

    private void integrate(Step step) {
        double[] start = polynomial().start().growth();
        for (int l = 0; l < step.lanes; l++) {
            double quarter = (step.until[l] - step.time[l]) / 4;
            integral[0][l] = start[l];
            for (int j = 1; j <= order + 1; j++) {
                integral[j][l] = quarter * (coefficients[j - 1][l] - coefficients[j + 1][l]) / j;
                integral[0][l] += j % 2 == 0 ? -integral[j][l] : integral[j][l];
            }
        }
    }

    /** By Clenshaw's recurrence. */
    private double logarithm(int lane, double at) {
        double x = reach[lane] > 0 ? 2 * at / reach[lane] - 1 : -1;
        double above = 0;
        double current = 0;
        for (int j = order + 1; j > 0; j--) {
            double below = 2 * x * current - above + integral[j][lane];
            above = current;
            current = below;
        }
        return x * current - above + integral[0][lane];
    }
}
