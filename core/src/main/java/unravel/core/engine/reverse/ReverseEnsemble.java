package unravel.core.engine.reverse;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import unravel.api.InitialState;
import unravel.api.Ket;
import unravel.api.message.Message;
import unravel.api.message.Setting;
import unravel.api.strategy.Jumps;
import unravel.core.engine.Meter;
import unravel.core.engine.Problem;
import unravel.core.process.JumpEvaluator;
import unravel.core.process.JumpProcess;
import unravel.core.process.NegativeRate;
import unravel.core.statistics.Binomial;
import unravel.core.statistics.Probes;
import unravel.core.statistics.Tally;
import unravel.core.statistics.Trace;
import unravel.numerics.step.Accuracy;

/**
 * One ensemble with reverse jumps, in which states may move. Members in the target jump back at the rate
 * |λ|·N_source/N_target, which in total is |λ|·N_source. So every member of the source has the hazard Σ|λ|, and a jump
 * with λ &lt; 0 pulls one member back from its target. Jumps of all cohorts are taken in the order of their times.
 */
final class ReverseEnsemble {
    /** The largest 1 − |⟨a|b⟩|² of two integrated kets that are the same state. */
    private static final double SAME = 1e-11;

    /** The oldest cohorts are kept when empty, and only they are searched after a forward jump, which only saves work. */
    private static final int LASTING = 64;

    /** A reverse jump needs a state that no member occupies. */
    static final class Empty extends RuntimeException {
        private static final long serialVersionUID = 1;

        final double time;
        final transient Ket target;

        Empty(double time, Ket target) {
            super(null, null, false, false);
            this.time = time;
            this.target = target;
        }
    }

    private final JumpProcess process;
    private final Accuracy accuracy;
    private final Probes probes;
    private final JumpEvaluator evaluator;
    private final SplittableRandom random;
    private final SplittableRandom tracing;
    private final long size;
    private final List<Cohort> cohorts = new ArrayList<>();
    private final TreeSet<Cohort> agenda = new TreeSet<>(
            Comparator.<Cohort>comparingDouble(cohort -> cohort.due).thenComparingLong(cohort -> cohort.serial));
    private long born;
    private long jumps;
    private long pulls;
    private long debt;
    private boolean credit;

    ReverseEnsemble(JumpProcess process, Problem problem, SplittableRandom random, long size, List<Trace> traces) {
        this.process = process;
        this.accuracy = problem.accuracy();
        this.probes = problem.probes();
        this.evaluator = new JumpEvaluator(process);
        this.random = random;
        this.tracing = random.split();
        this.size = size;
        long left = size;
        double probability = 1;
        Deque<Trace> unplaced = new ArrayDeque<>(traces);
        List<InitialState.Component> components = process.initial().components();
        for (InitialState.Component component : components) {
            Cohort cohort = add(process.model().start(), component.ket(), false);
            double share = cohorts.size() == components.size() ? 1 : component.probability() / probability;
            cohort.count = Binomial.sample(left, share, random);
            for (long k = 0; k < cohort.count && !unplaced.isEmpty(); k++) {
                if (tracing.nextLong(left - k) < unplaced.size()) {
                    cohort.traced.add(unplaced.remove());
                }
            }
            left -= cohort.count;
            probability -= component.probability();
        }
    }

    /** For diagnosis only: skips reverse jumps from an emptied state, as long as chance could explain their number. */
    ReverseEnsemble onCredit() {
        credit = true;
        return this;
    }

    Tally run(boolean states, Meter meter) {
        double[] times = process.model().times();
        Tally tally = new Tally(
                times.length, probes.series(), 0, states ? process.model().dimension() : 0);
        tally.trajectories = size;
        tally.samples = 1;
        for (int k = 0; k < times.length; k++) {
            advance(times[k], meter);
            for (Cohort cohort : cohorts) {
                Ket psi = cohort.visit(times[k]).psi();
                double[] values = probes.measure(times[k], psi);
                for (int s = 0; s < values.length; s++) {
                    tally.mean[k][s] += values[s] * (double) cohort.count / (double) size;
                }
                tally.addState(k, (double) cohort.count, psi);
                for (Trace trace : cohort.traced) {
                    trace.record(k, values, 1, psi);
                }
            }
            tally.addMembers(k, (double) size, 1, (double) jumps);
        }
        return tally;
    }

    /** When a cohort comes up, the current step of every other one covers that time. */
    private void advance(double limit, Meter meter) {
        for (Cohort cohort : cohorts) {
            reschedule(cohort, cohort.time());
        }
        while (!agenda.isEmpty()) {
            meter.check();
            Cohort cohort = Objects.requireNonNull(agenda.pollFirst());
            double now = cohort.due;
            if (cohort.jumps) {
                jump(cohort, now);
            } else if (now < limit) {
                watch(cohort, now);
                cohort.step(limit);
                reschedule(cohort, now);
            }
        }
    }

    private void jump(Cohort source, double time) {
        Jumps possible = source.visit(time).jumps();
        int k = JumpEvaluator.pick(possible, random);
        if (k >= 0) {
            boolean reverse = possible.rate(k) < 0;
            Ket target = possible.target(k).normalised();
            Cohort other = reverse ? donor(target, time) : receiver(target, time);
            if (other != null) {
                move(
                        reverse ? other : source,
                        reverse ? source : other,
                        new Trace.Jump(time, k, process.label(k), reverse));
                reschedule(other, time);
            }
        }
        reschedule(source, time);
    }

    private @Nullable Cohort donor(Ket target, double time) {
        pulls++;
        boolean known = false;
        for (Cohort cohort : cohorts) {
            if (isIn(cohort, target, time)) {
                if (cohort.count > 0) {
                    return cohort;
                }
                known = true;
            }
        }
        if (credit && known && (double) ++debt <= 4 + 3 * Math.sqrt((double) pulls)) {
            return null;
        }
        throw new Empty(time, target);
    }

    private Cohort receiver(Ket target, double time) {
        for (Cohort cohort : cohorts.subList(0, Math.min(LASTING, cohorts.size()))) {
            if (cohort.jumped && isIn(cohort, target, time)) {
                return cohort;
            }
        }
        return add(time, target, true);
    }

    /** Refuses a negative rate whose target no cohort has ever been in, even if no member happens to draw it. */
    private void watch(Cohort cohort, double time) {
        if (cohort.count > 0 && process.mayBeNegative(process.timeline().segmentAt(time))) {
            Jumps possible = cohort.visit(time).jumps();
            NegativeRate negative = evaluator.negativeRate(possible);
            if (negative != null) {
                Ket target = possible.target(negative.jump()).normalised();
                if (cohorts.stream().noneMatch(other -> isIn(other, target, time))) {
                    throw new Empty(time, target);
                }
            }
        }
    }

    private static boolean isIn(Cohort cohort, Ket state, double time) {
        return cohort.visit(time).psi().dot(state).absSquared() > 1 - SAME;
    }

    private void move(Cohort from, Cohort to, Trace.Jump jump) {
        long member = tracing.nextLong(from.count);
        if (member < from.traced.size()) {
            Trace trace = from.traced.remove((int) member);
            trace.jumps.add(jump);
            to.traced.add(trace);
        }
        from.count--;
        to.count++;
        jumps++;
        if (from.count == 0 && from.serial >= LASTING) {
            cohorts.remove(from);
        }
    }

    private void reschedule(Cohort cohort, double now) {
        agenda.remove(cohort);
        if (cohort.count > 0 || cohort.serial < LASTING) {
            cohort.schedule(now, random);
            agenda.add(cohort);
        }
    }

    private Cohort add(double time, Ket psi, boolean jumped) {
        if (cohorts.size() * (340L * psi.dimension() + 1000) > 1L << 29) {
            throw Message.of("an ensemble of " + process.name() + " holds " + cohorts.size()
                            + " different states, too many to keep for reverse jumps")
                    .remedy("Try a smaller {}, or {}.", Setting.TRAJECTORIES, Setting.WEIGHTS)
                    .cannotUnravel();
        }
        Cohort cohort = new Cohort(evaluator, accuracy, time, psi, jumped, born++);
        cohorts.add(cohort);
        return cohort;
    }
}
