package unravel.core.trajectory;

import java.util.Arrays;
import unravel.core.batch.Batch;
import unravel.core.batch.Layout;
import unravel.core.integrate.Polynomial;
import unravel.core.integrate.Step;

/**
 * Finds where within a step a lane's survival probability falls to its threshold. The lanes that jump are gathered into
 * a narrow batch, and take Anderson–Björck iterations on the logarithm together.
 */
final class WaitingTimes {
    private final Lanes lanes;
    private final Polynomial whole;
    private final Polynomial gathered;
    private final Batch states;
    private final double tolerance;
    private final double[] norm;
    private final int[] chosen;
    private final double[] theta;
    private final Bracket[] brackets;

    /** The root lies between the two points, and {@code newer} is the last that was tried. */
    private static final class Bracket {
        double older;
        double olderGap;
        double newer;
        double newerGap;
        double level;
        boolean done;
    }

    WaitingTimes(Plan plan, Lanes lanes, Polynomial whole) {
        Layout layout = plan.layout;
        int capacity = layout.dimension() <= 256 ? layout.lanes() : Math.min(layout.lanes(), 24);
        this.lanes = lanes;
        this.whole = whole;
        this.gathered = layout.lanes() == 1 ? whole : whole.narrower(layout, capacity);
        this.states = layout.newBatch(capacity);
        this.tolerance = Math.max(plan.accuracy.tolerance(), 1e-13);
        this.norm = new double[layout.lanes()];
        this.chosen = new int[capacity];
        this.theta = new double[capacity];
        this.brackets = new Bracket[capacity];
        Arrays.setAll(brackets, j -> new Bracket());
    }

    /** Given the states at the ends of the steps, cuts short those steps that hold a jump, and their states with them. */
    void locate(Batch ends) {
        Step step = lanes.step;
        ends.normSquared(norm, step.lanes);
        int count = 0;
        for (int l = 0; l < step.lanes; l++) {
            Lanes.Trajectory trajectory = lanes.trajectories[l];
            double growth = ends.growth()[l];
            double survival = growth == 0 ? norm[l] : norm[l] * StrictMath.exp(-growth);
            trajectory.due = survival < trajectory.threshold && step.until[l] > step.time[l];
            if (trajectory.due) {
                Bracket bracket = brackets[count];
                bracket.level = StrictMath.log(trajectory.threshold);
                bracket.older = 0;
                bracket.olderGap = Math.max(0, StrictMath.log(trajectory.survival) - bracket.level);
                bracket.newer = step.theta(l, step.until[l]);
                bracket.newerGap =
                        Math.min(-Double.MIN_NORMAL, Math.max(-700, StrictMath.log(survival)) - bracket.level);
                bracket.done = false;
                chosen[count++] = l;
            }
            trajectory.survival = survival;
            if (count == chosen.length || (count > 0 && l == step.lanes - 1)) {
                solve(count, ends);
                count = 0;
            }
        }
    }

    private void solve(int count, Batch ends) {
        if (!gathered.equals(whole)) {
            gathered.gather(whole, chosen, count);
        }
        for (int iteration = 0, open = count; open > 0; iteration++) {
            for (int j = 0; j < count; j++) {
                Bracket b = brackets[j];
                if (!b.done) {
                    double share = iteration > 8 && iteration % 2 == 0 ? 0.5 : b.newerGap / (b.newerGap - b.olderGap);
                    theta[j] = b.newer + share * (b.older - b.newer);
                }
            }
            gathered.evaluate(theta, states, count);
            // The entries of norm up to count belong to lanes that locate has already passed.
            states.normSquared(norm, count);
            for (int j = 0; j < count; j++) {
                if (!brackets[j].done) {
                    narrow(brackets[j], theta[j], StrictMath.log(norm[j]) - states.growth()[j], iteration);
                    open -= brackets[j].done ? 1 : 0;
                }
            }
        }
        Step step = lanes.step;
        for (int j = 0; j < count; j++) {
            int l = chosen[j];
            step.until[l] = Math.min(step.until[l], step.time[l] + theta[j] * step.unit[l]);
            ends.copy(l, states, j);
        }
    }

    private void narrow(Bracket b, double at, double logSurvival, int iteration) {
        double gap = logSurvival - b.level;
        if ((gap < 0) == (b.newerGap < 0)) {
            double shrink = 1 - gap / b.newerGap;
            b.olderGap *= shrink > 0 ? shrink : 0.5;
        } else {
            b.older = b.newer;
            b.olderGap = b.newerGap;
        }
        b.newer = at;
        b.newerGap = gap;
        b.done = Math.abs(gap) <= tolerance || iteration == 120;
    }
}
