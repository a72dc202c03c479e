package unravel.numerics.step;

/**
 * Moves each lane by {@link Leaps}, the longest first, to just before its next output or jump, and then lets a series take
 * the step that holds that event. The norm must not rise between jumps, or a leap could pass over one.
 */
public final class LeapStepper implements Stepper {
    private final Leaps leaps;
    private final Stepper series;
    private final Batch trial;
    private final double[] norm;

    public LeapStepper(Workspace workspace, Leaps leaps, Stepper series) {
        this.leaps = leaps;
        this.series = series;
        this.trial = workspace.newBatch();
        this.norm = new double[workspace.layout().lanes()];
    }

    @Override
    public Polynomial polynomial() {
        return series.polynomial();
    }

    @Override
    public void advance(Step step) {
        for (int k = leaps.changes().size() - 1; k >= 0; k--) {
            boolean moved = true;
            for (int left = (1 << leaps.stride()) - 1; left > 0 && moved; left--) {
                moved = leap(step, k);
            }
        }
        series.advance(step);
    }

    /** Applies one power to the lanes that have room for it, and returns whether there were any. */
    private boolean leap(Step step, int k) {
        Batch states = polynomial().start();
        double length = Math.scalb(leaps.shortest(), k * leaps.stride());
        boolean wanted = false;
        for (int l = 0; l < step.lanes; l++) {
            wanted |= step.time[l] + length < step.output[l];
        }
        if (!wanted) {
            return false;
        }
        trial.block().set(states.block());
        if (norm.length > 1) {
            trial.multiply(leaps.changes().get(k), 1, 0, states, step.lanes, true);
        } else {
            leaps.addChange(k, states.block(), trial.block());
        }
        trial.normSquared(norm, step.lanes);
        boolean moved = false;
        for (int l = 0; l < step.lanes; l++) {
            // The level lies a little below the norm at which the lane jumps.
            if (step.time[l] + length < step.output[l] && norm[l] > step.level[l] * (1 + 1e-6)) {
                states.copy(l, trial, l);
                step.time[l] += length;
                moved = true;
            }
        }
        return moved;
    }
}
