package unravel.core.engine.trajectory;

import com.google.common.base.Suppliers;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import unravel.api.Timeline;
import unravel.api.equation.Models;
import unravel.api.strategy.Jumps;
import unravel.core.engine.Meter;
import unravel.core.process.JumpEvaluator;
import unravel.core.process.JumpProcess;
import unravel.core.process.NegativeRate;
import unravel.core.statistics.Streams;
import unravel.core.statistics.Trace;
import unravel.numerics.step.Batch;
import unravel.numerics.step.Clock;
import unravel.numerics.step.Layout;
import unravel.numerics.step.LeapStepper;
import unravel.numerics.step.LinearMap;
import unravel.numerics.step.Polynomial;
import unravel.numerics.step.RungeKuttaStepper;
import unravel.numerics.step.SeriesStepper;
import unravel.numerics.step.Step;
import unravel.numerics.step.StepControl;
import unravel.numerics.step.StepLimits;
import unravel.numerics.step.Stepper;
import unravel.numerics.step.TaylorStepper;
import unravel.numerics.step.WeightedStepper;
import unravel.numerics.step.Workspace;

/** Runs one block of trajectories at a time, from the first output to the last. One thread owns it. */
final class BatchRun {
    private static final double GOLDEN = 0.6180339887498949;

    private static final int WATCHERS = 8;

    private final CompiledProcess plan;
    private final JumpProcess process;
    private final Timeline timeline;
    private final Lanes lanes;
    private final Step step;
    private final Supplier<JumpEvaluator> evaluator;
    private final @Nullable TrajectorySlope drift;
    private final Clock clock;
    private final Stepper stepper;
    private final Polynomial polynomial;
    private final WaitingTimes waitingTimes;
    private final @Nullable ChannelJumps channelJumps;
    private final Recorder recorder;
    private final Batch watched;
    private final KetSlot state;
    private final double[] theta;
    private Batch ends;
    private long steps;
    private Meter meter = Meter.unlimited();

    BatchRun(CompiledProcess plan) {
        Layout layout = plan.layout;
        this.plan = plan;
        this.process = plan.process;
        this.timeline = process.timeline();
        this.lanes = new Lanes(layout.lanes());
        this.step = lanes.step;
        this.evaluator = Suppliers.memoize(() -> new JumpEvaluator(process));
        this.state = new KetSlot(layout.dimension());
        Workspace workspace = new Workspace(layout);
        this.drift = (plan.series == null && !plan.driven) || layout.weighted()
                ? new TrajectorySlope(plan, workspace, lanes, evaluator, state)
                : null;
        this.clock = plan.compiler.newClock();
        this.stepper = newStepper(workspace);
        this.polynomial = stepper.polynomial();
        this.waitingTimes = new WaitingTimes(plan, lanes, polynomial);
        this.channelJumps = plan.batchedJumps
                ? new BatchedJumps(plan, workspace, step)
                : plan.jumpsByChannel ? new SingleJumps(plan, step, state) : null;
        this.recorder = new Recorder(plan, workspace, lanes, state);
        this.watched = workspace.newBatch(!layout.weighted() && process.mayBeNegative() ? layout.lanes() : 0);
        this.ends = workspace.newBatch();
        this.theta = new double[layout.lanes()];
    }

    private Stepper newStepper(Workspace workspace) {
        StepLimits limits = new StepLimits(
                Models.segments(timeline), plan.accuracy.tolerance(), k -> process.longestStep(k, plan.accuracy));
        if (plan.series == null && !plan.driven) {
            return new RungeKuttaStepper(workspace, Objects.requireNonNull(drift), clock, limits);
        }
        LinearMap generator = (scale, x, out, n) -> {
            meter.check();
            plan.generator.applyConstant(scale, x, out, n);
        };
        Stepper series = plan.series == null
                ? new TaylorStepper(workspace, plan.generator, clock, limits)
                : new SeriesStepper(workspace, generator, plan.norm, plan.series, limits);
        if (plan.leaps != null) {
            return new LeapStepper(workspace, plan.leaps, series);
        }
        return drift == null ? series : new WeightedStepper(workspace, series, drift::growByChannels, clock, limits);
    }

    /** Runs the trajectories of some blocks together, each of which adds to its own block's account. */
    void run(List<Departures> blocks, Meter meter) {
        begin(meter);
        Deque<Departures.Start> waiting = Departures.queue(blocks);
        while (step.lanes > 0 || !waiting.isEmpty()) {
            while (step.lanes < theta.length && !waiting.isEmpty()) {
                Departures.Start start = waiting.remove();
                lanes.admit(start.trajectory(), start.checkpoint(), polynomial.start(), state);
            }
            advance();
        }
        blocks.forEach(Departures::recordTrunks);
    }

    /** Follows a trunk in several lanes that never jump, each of which watches the rates at other times. */
    void grow(Trunk trunk, boolean states, Meter meter) {
        int copies = process.mayBeNegative() ? Math.min(theta.length, WATCHERS) : 1;
        Account account = new Account(plan, copies, states);
        begin(meter);
        for (int l = 0; l < copies; l++) {
            Lanes.Trajectory watcher = new Lanes.Trajectory(Streams.of(0, l), account, null);
            watcher.threshold = 0;
            watcher.watch = (double) l / copies;
            lanes.admit(watcher, trunk.last(), polynomial.start(), state);
        }
        while (step.lanes > 0 && trunk.wantsMore()) {
            advance();
            trunk.add(lanes.checkpoint(0, polynomial.start(), state));
        }
        trunk.tally = account.tally;
    }

    /** The stepper's class, and the lanes. */
    String method() {
        return stepper.getClass().getSimpleName()
                + (plan.series != null && plan.series.chebyshev() ? " of Chebyshev" : "") + " in " + theta.length
                + " lanes";
    }

    /** The steps that the trajectories of the last run took together. */
    long steps() {
        return steps;
    }

    private void begin(Meter meter) {
        this.meter = meter;
        lanes.cancelled = meter;
        step.clear();
        steps = 0;
    }

    private void advance() {
        meter.spend(step.lanes);
        steps += step.lanes;
        waitingTimes.aim();
        recorder.announce();
        stepper.advance(step);
        for (int l = 0; l < step.lanes; l++) {
            theta[l] = step.theta(l, step.until[l]);
        }
        recorder.evaluate(polynomial, theta, ends);
        boolean jumps = waitingTimes.locate(theta, ends);
        watch();
        recorder.record(polynomial);
        if (jumps && channelJumps != null) {
            channelJumps.prepare(ends);
        }
        for (int l = step.lanes - 1; l >= 0; l--) {
            finishStep(l);
        }
        ends = polynomial.restart(ends);
    }

    /** Looks for a negative rate between jumps, at one point of every step in which there could be one. */
    private void watch() {
        boolean any = false;
        for (int l = 0; l < step.lanes; l++) {
            Lanes.Trajectory trajectory = lanes.trajectories[l];
            trajectory.watch += trajectory.watch < 1 - GOLDEN ? GOLDEN : GOLDEN - 1;
            theta[l] = trajectory.watch * step.theta(l, step.until[l]);
            any |= needsWatching(l);
        }
        if (!any) {
            return;
        }
        polynomial.evaluate(theta, watched, step.lanes);
        double[] times = clock.reset();
        for (int l = 0; l < step.lanes; l++) {
            times[l] = timeline.inside(step.segment[l], step.time[l] + theta[l] * step.unit[l]);
        }
        double[] lowest = drift == null ? null : drift.onlyRates(clock, watched, step.lanes);
        for (int l = 0; l < step.lanes; l++) {
            if (needsWatching(l) && !(lowest != null && lowest[l] > timeline.rateNoise())) {
                requirePositive(visit(watched, l, times[l]).rates());
            }
        }
    }

    private boolean needsWatching(int lane) {
        return !plan.layout.weighted()
                && step.until[lane] > step.time[lane]
                && process.mayBeNegative(step.segment[lane]);
    }

    private void requirePositive(Jumps jumps) {
        NegativeRate negative = evaluator.get().negativeRate(jumps);
        if (negative != null && !plan.layout.weighted()) {
            throw negative.refusal(process);
        }
    }

    private JumpEvaluator visit(Batch batch, int lane, double time) {
        state.read(batch, lane);
        double at = timeline.inside(step.segment[lane], time);
        return evaluator.get().at(at, plan.frame.toModel(state.ket, at), lanes.trajectories[lane].jumps > 0);
    }

    private void finishStep(int lane) {
        Lanes.Trajectory trajectory = lanes.trajectories[lane];
        double time = step.until[lane];
        double pace = trajectory.due ? time - step.time[lane] : step.proposal[lane];
        // One jump may follow another closely by chance, so only a tiny proposal is fatal at once.
        trajectory.crawling =
                StepControl.crawling(trajectory.crawling, pace / process.span() + (trajectory.due ? 1e-20 : 0));
        if (trajectory.crawling < 0 || !Double.isFinite(trajectory.survival)) {
            throw process.singular(step.time[lane]);
        }
        if (trajectory.due) {
            jump(lane, trajectory, time);
        }
        step.time[lane] = time;
        if (time >= timeline.edge(step.segment[lane] + 1) && ++step.segment[lane] == timeline.segments()) {
            lanes.retire(lane, ends);
        }
    }

    private void jump(int lane, Lanes.Trajectory trajectory, double time) {
        double at = timeline.inside(step.segment[lane], time);
        int k;
        boolean negative;
        if (channelJumps != null) {
            k = channelJumps.jump(lane, trajectory.random, ends);
            negative = k >= 0 && process.model().channels().get(k).rate().re(at) < 0;
        } else {
            Jumps jumps = visit(ends, lane, time).jumps();
            requirePositive(jumps);
            k = JumpEvaluator.pick(jumps, trajectory.random);
            negative = k >= 0 && jumps.rate(k) < 0;
            if (k >= 0) {
                state.write(
                        ends,
                        lane,
                        plan.frame.fromModel(state.ket.set(jumps.target(k)).normalise(), at));
            }
        }
        if (k < 0) {
            // No jump has a rate, so the norm fell by the integration's error alone, and the state carries on.
            state.read(ends, lane);
            state.write(ends, lane, state.ket.normalise());
        }
        negative &= plan.layout.weighted();
        trajectory.weight *= (negative ? -1 : 1) * StrictMath.exp(ends.growth()[lane]);
        ends.growth()[lane] = 0;
        trajectory.survival = 1;
        trajectory.threshold = Streams.positive(trajectory.random);
        if (k >= 0) {
            trajectory.jumps++;
            if (trajectory.trace != null) {
                trajectory.trace.jumps.add(new Trace.Jump(time, k, process.label(k), negative));
            }
        }
    }
}
