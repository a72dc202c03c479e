package unravel.core.engine.counts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import unravel.api.CannotUnravelException;
import unravel.api.Ket;
import unravel.api.message.Cause;
import unravel.api.message.Message;
import unravel.api.strategy.NegativeRates;
import unravel.api.strategy.Unraveling;
import unravel.core.engine.reverse.Ensembles;
import unravel.core.process.JumpEvaluator;
import unravel.core.process.JumpProcess;
import unravel.core.process.NegativeRate;
import unravel.numerics.Figures;
import unravel.numerics.step.Accuracy;
import unravel.numerics.step.Ode;

/** A finite ensemble, integrated once: how members move in each interval, and their states at the output times. */
public final class FiniteEnsemble {
    private static final int WATCH_POINTS = 6;
    /** Rates that flicker between members, as the eigenvectors of a degenerate rate operator do, take ever more steps. */
    private static final int PATIENCE = 2000;

    private static final long MOST_NUMBERS = 1 << 24;

    /** What happens between two times. */
    static final class Interval {
        final double end;

        /** [to·size + from]: the transition probabilities; then, for each member, its mean number of jumps. */
        final double[] matrix;

        /** For each moving member, the still member that is in the same state at the end, or −1. */
        final int[] twins;

        /** The output time at its end, or −1. */
        final int output;

        Interval(double end, double[] matrix, int[] twins, int output) {
            this.end = end;
            this.matrix = matrix;
            this.twins = twins;
            this.output = output;
        }
    }

    final JumpProcess process;
    final Members members;
    final List<Interval> intervals = new ArrayList<>();

    /** [time][moving member]. */
    private final List<List<Ket>> states = new ArrayList<>();

    private final NegativeRates policy;
    private @Nullable NegativeRate negative;

    private FiniteEnsemble(JumpProcess process, Members members, NegativeRates policy) {
        this.process = process;
        this.members = members;
        this.policy = policy;
    }

    /**
     * Finds the members and integrates their equation.
     *
     * @throws NotFiniteException if the ensemble is not finite
     * @throws CannotUnravelException at a negative rate under the policy {@code FAIL}
     */
    public static FiniteEnsemble of(JumpProcess process, NegativeRates policy, Accuracy accuracy) {
        Members members = new Members(process);
        JumpEvaluator evaluator = new JumpEvaluator(process);
        while (true) {
            try {
                FiniteEnsemble ensemble = new FiniteEnsemble(process, members, policy);
                ensemble.integrate(new TransferField(process, members, evaluator), accuracy, 1);
                if (process.amplification().matters()) {
                    FiniteEnsemble finer = new FiniteEnsemble(process, members, policy);
                    finer.integrate(new TransferField(process, members, evaluator), accuracy, 0.6);
                    Confirmation.require(ensemble, finer);
                }
                return ensemble;
            } catch (TransferField.Grown grown) {
                members.sort();
            }
        }
    }

    public boolean hasNegativeRate() {
        return negative != null;
    }

    public List<String> names() {
        return members.names();
    }

    /** Refuses reverse jumps that would need an empty state even with infinitely many members. */
    void requireOccupied() {
        Occupations occupations = new Occupations(this, 1, null);
        for (Interval interval : intervals) {
            occupations.advance(interval);
            int member = occupations.overdrawn();
            if (member >= 0) {
                throw Ensembles.unoccupied(process, interval.end, state(0, member));
            }
        }
    }

    Ket state(int output, int member) {
        return member < members.moving ? states.get(output).get(member) : members.target(member);
    }

    /** {@code pace} scales the steps. */
    private void integrate(TransferField field, Accuracy accuracy, double pace) {
        double[] times = process.model().times();
        double[] initial = field.initial();
        // Most ensembles show at the first evaluation that they are not finite, before the integrator takes its memory.
        field.evaluate(process.timeline().inside(0, times[0]), initial, new double[initial.length]);
        double tolerance = Math.min(accuracy.tolerance(), 1e-9) * Math.pow(pace, 8);
        Ode ode = process.ode(field, tolerance, times[0], initial);
        double[] between = new double[initial.length];
        double steps = PATIENCE * process.expectedSteps() + 10 * (times.length + process.span() / accuracy.maxStep());
        cut(field, ode, 0);
        for (int k = 1; k < times.length; k++) {
            while (ode.time() < times[k]) {
                step(ode, times[k], pace * process.longestStep(ode, accuracy));
                if (--steps < 0) {
                    throw new NotFiniteException(
                            "its rate equation makes no headway at t = " + Figures.brief(ode.time()));
                }
                watch(field, ode, between);
                // Reverse jumps take members from where they are now, so their intervals are single steps.
                if (ode.time() == times[k] || policy == NegativeRates.REVERSE) {
                    cut(field, ode, ode.time() == times[k] ? k : -1);
                }
            }
        }
    }

    /** A constant linear drift has no singularity. If it is too fast for these steps, trajectories turn with it or leap. */
    private void step(Ode ode, double limit, double longest) {
        int dimension = process.model().dimension();
        for (int member = 0; member < members.moving; member++) {
            JumpEvaluator.normalise(ode.state(), 2 * dimension * member, dimension);
        }
        try {
            process.step(ode, limit, longest);
        } catch (CannotUnravelException refusal) {
            if (Message.of(refusal).cause() == Cause.SINGULAR
                    && process.unraveling().form() == Unraveling.Form.CHANNELS
                    && process.effectiveHamiltonian().isConstant()) {
                throw new NotFiniteException("its states change over 1e7 times faster than the time span");
            }
            throw refusal;
        }
    }

    private void watch(TransferField field, Ode ode, double[] between) {
        int segment = process.timeline().segmentAt(ode.previousTime());
        for (int j = 1; j <= WATCH_POINTS && negative == null && process.mayBeNegative(segment); j++) {
            double time = ode.previousTime() + (ode.time() - ode.previousTime()) * j / WATCH_POINTS;
            ode.interpolate(time, between);
            negative = field.negativeRate(process.timeline().inside(segment, time), between);
        }
        if (negative != null && policy == NegativeRates.FAIL) {
            throw negative.refusal(process);
        }
    }

    private void cut(TransferField field, Ode ode, int output) {
        double[] y = ode.state();
        if ((long) intervals.size() * y.length > MOST_NUMBERS) {
            throw new NotFiniteException("its " + field.size + " members at all times are too many to store");
        }
        List<Ket> moving = new ArrayList<>();
        for (int member = 0; member < members.moving; member++) {
            moving.add(field.visit(member, ode.time(), y).psi().copy());
        }
        int[] twins = moving.stream().mapToInt(members::find).toArray();
        intervals.add(new Interval(ode.time(), Arrays.copyOfRange(y, field.matrix, y.length), twins, output));
        if (output >= 0) {
            states.add(moving);
        }
        field.resetMatrix(y);
    }
}
