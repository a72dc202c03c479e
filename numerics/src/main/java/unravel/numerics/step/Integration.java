package unravel.numerics.step;

import org.jspecify.annotations.Nullable;
import unravel.numerics.Segments;
import unravel.numerics.dense.Dense;

/**
 * Follows one block under a linear equation dX/dt = G(t)X, step by step: a density matrix, or the vectors of a replica. A
 * constant G takes a series, and any other the Runge–Kutta method. One thread owns it.
 */
public final class Integration {
    /** G(t). */
    @FunctionalInterface
    public interface Field {
        /** Overwrites {@code out} with scale·G(time)x. */
        void apply(double time, double scale, Dense x, Dense out);
    }

    /**
     * What is known of G.
     *
     * @param norm an upper bound of ‖G‖
     * @param series null unless G is constant
     */
    public record Plan(
            double norm,
            SeriesStepper.@Nullable Kind series,
            @Nullable Leaps leaps) {}

    private final Workspace workspace;
    private final Segments segments;
    private final Stepper stepper;
    private final Step step = new Step(1);
    private final double[] theta = new double[1];
    private Batch reading;
    private int crawling;

    public Integration(Layout layout, Field field, Plan plan, StepLimits limits) {
        this.workspace = new Workspace(layout);
        this.segments = limits.segments();
        this.reading = workspace.newBatch();
        SeriesStepper.Kind series = plan.series;
        Leaps leaps = plan.leaps;
        Slope slope = (clock, x, out, n) -> field.apply(clock.time(0), 1, x.block(), out.block());
        LinearMap constant =
                (scale, x, out, n) -> field.apply(limits.segments().edge(0), scale, x.block(), out.block());
        Stepper plain = series == null
                ? new RungeKuttaStepper(
                        workspace, slope, OperatorCompiler.direct(layout).newClock(), limits)
                : new SeriesStepper(workspace, constant, plan.norm, series, limits);
        this.stepper = leaps == null ? plain : new LeapStepper(workspace, leaps, plain);
        step.lanes = 1;
        step.proposal[0] = 1 / Math.max(plan.norm, 20 / segments.span());
    }

    /** Starts anew, and returns the block for the caller to overwrite. */
    public Dense start(double time, int columns) {
        workspace.reshape(columns);
        step.time[0] = time;
        step.until[0] = time;
        return stepper.polynomial().start().block();
    }

    /**
     * Takes the next step, which may be rejected and so have no length.
     *
     * @param output leaps do not pass this time
     * @param limit nor does the step pass this one
     * @throws ArithmeticException if no step is small enough
     */
    public void step(double output, double limit) {
        if (step.until[0] > step.time[0]) {
            at(step.until[0]);
            reading = stepper.polynomial().restart(reading);
            step.time[0] = step.until[0];
        }
        step.segment[0] = segments.at(step.time[0]);
        step.output[0] = output;
        step.limit = limit;
        stepper.advance(step);
        crawling =
                step.until[0] == limit ? crawling : StepControl.crawling(crawling, step.proposal[0] / segments.span());
        stepper.polynomial().terms[terms() - 1].normSquared(theta, 1);
        if (crawling < 0 || !(step.until[0] >= step.time[0]) || !Double.isFinite(theta[0])) {
            throw new ArithmeticException(
                    "its solution diverges there, a coefficient is too noisy, or it changes over 1e8 times faster than the time span");
        }
    }

    /** Steps up to a later time, and returns the block there. */
    public Dense advanceTo(double time) {
        while (end() < time) {
            step(time, time);
        }
        return at(time);
    }

    /** The start of the last step. */
    public double start() {
        return step.time[0];
    }

    /** The end of the last step. */
    public double end() {
        return step.until[0];
    }

    /** The block at a time within the last step, until the next call. */
    public Dense at(double time) {
        theta[0] = step.theta(0, time);
        stepper.polynomial().evaluate(theta, reading, 1);
        return reading.block();
    }

    /** The dense output of the last step is a sum of so many blocks. */
    public int terms() {
        return stepper.polynomial().used;
    }

    /** One of them. A linear function of the block at many times is cheaper from its values on these. */
    public Dense term(int j) {
        return stepper.polynomial().terms[j].block();
    }

    /** The weights that the terms have at a time within the last step. */
    public double[] weights(double time) {
        return stepper.polynomial().weights(step.theta(0, time));
    }

    /** The stepper's class, for a log or a test. */
    public String method() {
        return stepper.getClass().getSimpleName();
    }
}
