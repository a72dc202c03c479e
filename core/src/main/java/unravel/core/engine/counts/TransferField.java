package unravel.core.engine.counts;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import unravel.api.Ket;
import unravel.api.strategy.Jumps;
import unravel.core.process.JumpEvaluator;
import unravel.core.process.JumpProcess;
import unravel.core.process.NegativeRate;
import unravel.numerics.Figures;
import unravel.numerics.step.Ode;

/**
 * The equation of a finite ensemble. Its vector holds the moving states, then the matrix P with dP/dt = M(t)P of the
 * classical rate equation, and last a row with the mean number of jumps from each member. Every evaluation checks that
 * each jump ends in a member, and that each target that can be occupied stays still.
 */
final class TransferField implements Ode.Field {
    /** A jump has led to a new member, so the integration must start again with a longer vector. */
    static final class Grown extends RuntimeException {
        private static final long serialVersionUID = 1;

        Grown() {
            super(null, null, false, false);
        }
    }

    /** Where P starts in the vector. */
    final int matrix;

    final int size;
    private final JumpProcess process;
    private final Members members;
    private final JumpEvaluator evaluator;
    private final boolean[] reached;
    private final int stride;
    private final int[] queue;
    private int reachable;

    TransferField(JumpProcess process, Members members, JumpEvaluator evaluator) {
        this.process = process;
        this.members = members;
        this.evaluator = evaluator;
        this.size = members.size();
        this.stride = 2 * process.model().dimension();
        this.matrix = members.moving * stride;
        this.reached = new boolean[size];
        this.queue = new int[size];
        for (int member = 0; member < members.moving; member++) {
            reach(member);
        }
    }

    double[] initial() {
        double[] y = new double[matrix + (size + 1) * size];
        for (int member = 0; member < members.moving; member++) {
            JumpEvaluator.store(process.initial().components().get(member).ket(), y, member * stride);
        }
        resetMatrix(y);
        return y;
    }

    void resetMatrix(double[] y) {
        Arrays.fill(y, matrix, y.length, 0);
        for (int member = 0; member < size; member++) {
            y[matrix + member * size + member] = 1;
        }
    }

    JumpEvaluator visit(int member, double time, double[] y) {
        return member < members.moving
                ? evaluator.at(time, y, member * stride, false)
                : evaluator.at(time, members.target(member), true);
    }

    /** The first negative rate of a member that can be occupied. */
    @Nullable
    NegativeRate negativeRate(double time, double[] y) {
        NegativeRate negative = null;
        for (int k = 0; k < reachable && negative == null; k++) {
            negative = evaluator.negativeRate(visit(queue[k], time, y).rates());
        }
        return negative;
    }

    @Override
    public void evaluate(double time, double[] y, double[] slope) {
        Arrays.fill(slope, 0);
        for (int k = 0; k < reachable; k++) {
            int source = queue[k];
            if (source < members.moving) {
                evaluator.storeMotion(time, y, source * stride, false, slope);
            } else {
                visit(source, time, y);
                requireStill(time);
            }
            Jumps jumps = evaluator.jumps();
            for (int j = 0; j < jumps.size(); j++) {
                double rate = jumps.rate(j);
                if (Math.abs(rate) > 1e-3 * process.timeline().rateNoise()) {
                    int target = members.find(jumps.target(j));
                    if (target >= 0) {
                        reach(target);
                        flow(source, target, rate, y, slope);
                    } else if (Math.abs(rate) > process.timeline().rateNoise()) {
                        throw grow(jumps.target(j), time);
                    }
                }
            }
        }
    }

    private void flow(int source, int target, double rate, double[] y, double[] slope) {
        for (int column = 0; column < size; column++) {
            double occupation = y[matrix + source * size + column];
            slope[matrix + source * size + column] -= rate * occupation;
            slope[matrix + target * size + column] += rate * occupation;
            slope[matrix + size * size + column] += Math.abs(rate) * occupation;
        }
    }

    private void reach(int member) {
        if (!reached[member]) {
            reached[member] = true;
            queue[reachable++] = member;
        }
    }

    /** Adds the state, and all that can be reached from it at this time. */
    private Grown grow(Ket state, double time) {
        for (int member = members.add(state); member < members.size(); member++) {
            evaluator.at(time, members.target(member), true);
            requireStill(time);
            Jumps jumps = evaluator.jumps();
            for (int j = 0; j < jumps.size(); j++) {
                if (Math.abs(jumps.rate(j)) > process.timeline().rateNoise() && members.find(jumps.target(j)) < 0) {
                    members.add(jumps.target(j));
                }
            }
        }
        return new Grown();
    }

    private void requireStill(double time) {
        double speed = Math.sqrt(evaluator.motion().normSquared());
        if (!(speed <= 1e-9 / process.span() + 1e-3 * process.timeline().rateNoise())) {
            throw new NotFiniteException(
                    "the target " + evaluator.psi() + " moves under its drift at t = " + Figures.brief(time));
        }
    }
}
