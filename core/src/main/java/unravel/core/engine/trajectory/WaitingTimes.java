package unravel.core.engine.trajectory;

import java.util.Arrays;
import unravel.numerics.step.Batch;
import unravel.numerics.step.Layout;
import unravel.numerics.step.Polynomial;
import unravel.numerics.step.Step;

/**
 * Finds where within a step a lane's survival probability falls to its threshold. The lanes take their iterations together.
 */
final class WaitingTimes {
    private final Lanes lanes;
    private final Polynomial polynomial;
    private final double tolerance;
    private final double[] norm;

    private final Bracket[] brackets;

    /** The lanes that are still searching come first. */
    private final int[] searching;

    WaitingTimes(CompiledProcess plan, Lanes lanes, Polynomial polynomial) {
        Layout layout = plan.layout;

        this.lanes = lanes;
        this.polynomial = polynomial;
        this.tolerance = Math.max(Math.min(plan.accuracy.tolerance(), 1e-6), 1e-13);
        this.norm = new double[layout.lanes()];
        this.searching = new int[layout.lanes()];

        this.brackets = new Bracket[layout.lanes()];
        Arrays.setAll(brackets, j -> new Bracket());
    }

    /** Tells the stepper where a step could end with a jump that needs no search. */
    void aim() {
        for (int l = 0; l < lanes.step.lanes; l++) {
            lanes.step.level[l] = lanes.trajectories[l].threshold * (1 - tolerance / 2);
        }
    }

    /**
     * Given θ and the states at the ends of the steps, cuts short those steps that hold a jump, in all three.
     *
     * @return whether there is any
     */
    boolean locate(double[] theta, Batch ends) {
        Step step = lanes.step;
        ends.normSquared(norm, step.lanes);
        int count = 0;
        for (int l = 0; l < step.lanes; l++) {
            Lanes.Trajectory trajectory = lanes.trajectories[l];
            double survival = survival(ends, l);
            trajectory.due = survival < trajectory.threshold && step.until[l] > step.time[l];
            if (trajectory.due && survival < trajectory.threshold * (1 - tolerance)) {
                brackets[l].start(gap(trajectory.survival, l), theta[l], gap(survival, l));
                searching[count++] = l;
            }
            trajectory.survival = survival;
        }
        while (count > 0) {
            count = iterate(count, theta, ends);
        }
        boolean any = false;
        for (int l = 0; l < step.lanes; l++) {
            if (lanes.trajectories[l].due) {
                any = true;
                step.until[l] = Math.min(step.until[l], step.time[l] + theta[l] * step.unit[l]);
            }
        }
        return any;
    }

    /** Returns how many lanes are left searching. */
    private int iterate(int count, double[] theta, Batch ends) {
        for (int j = 0; j < count; j++) {
            theta[searching[j]] = brackets[searching[j]].next();
        }
        polynomial.evaluate(theta, ends, lanes.step.lanes);
        ends.normSquared(norm, lanes.step.lanes);
        int left = 0;
        for (int j = 0; j < count; j++) {
            int l = searching[j];
            brackets[l].narrow(theta[l], gap(survival(ends, l), l));
            if (!brackets[l].isWithin(tolerance)) {
                searching[left++] = l;
            }
        }
        return left;
    }

    private double survival(Batch batch, int place) {
        double growth = batch.growth()[place];
        return growth == 0 ? norm[place] : norm[place] * StrictMath.exp(-growth);
    }

    /** Close to log(survival/threshold), which is nearly linear in time. It has the same root, and is far cheaper. */
    private double gap(double survival, int lane) {
        double root = Math.sqrt(Math.sqrt(Math.sqrt(Math.max(survival / lanes.trajectories[lane].threshold, 1e-30))));
        return 4 * (root - 1 / root);
    }
}
