package unravel.core.engine.rank;

import java.util.SplittableRandom;
import unravel.api.Model;
import unravel.api.message.Message;
import unravel.api.message.Setting;
import unravel.api.numerics.Figures;

/**
 * One replica on its way. With U the drift by K + ig/2, each step samples the integral in
 *
 * <pre>ρ(h) = U(h)ρ + ∫₀ʰ U(h − τ)(J − g)ρ(τ) dτ</pre>
 *
 * at one uniform τ, and now and then does the same for the ρ(τ) within it. The state is thinned at τ itself, so only its
 * own few vectors ever drift, from one kick to the next.
 */
final class Walk {
    /** Beyond this Σ|w|, the squares that give the error would overflow. */
    private static final double HOPELESS = 1e100;

    private final Splitting splitting;
    private final SplittableRandom random;
    private final Effort effort;
    private final Pace pace;
    private final Kick kick;
    private final Recorder recorder;
    private final int rank;
    private Mixture state;

    /** The time of the state's vectors, and that of its weights. The first may lag, to save a drift at a step's end. */
    private double drifted;

    private double weighted;

    /** The start of this step, and its g. */
    private double start;

    private double loss;

    Walk(Setup setup, RankPlan plan, boolean states, SplittableRandom random, Effort effort) {
        Model model = setup.model();
        this.splitting = setup.splitting();
        this.random = random;
        this.effort = effort;
        this.recorder = new Recorder(setup.probes(), model.times(), plan.rank(), states, effort);
        this.rank = plan.rank();
        this.pace = new Pace(model, splitting, plan.stride(), setup.maxStep());
        this.kick = new Kick(splitting, plan, random, effort);
        this.state = Mixture.drawn(model.initial(), plan.rank(), random);
        this.drifted = model.start();
        this.weighted = model.start();
        recorder.record(state, 0);
    }

    double time() {
        return weighted;
    }

    Mixture state() {
        return state;
    }

    Replica replica() {
        return recorder.replica();
    }

    boolean isOver() {
        return recorder.due() == Double.POSITIVE_INFINITY;
    }

    /** Takes one step, and records the outputs that it passes. */
    Kick.Outcome step() {
        start = weighted;
        double end = pace.next(start);
        double length = end - start;
        double time = Math.min(end, start + length * random.nextDouble());
        loss = splitting.loss(pace.inside(start + length / 2), state, effort);
        recorder.beginStep();
        Mixture source = estimate(time, pace.recursion());
        Kick.Outcome outcome = kick.apply(pace.inside(time), state, source, length, loss);
        recorder.kicked(time, length, state, outcome);
        pace.met(time, outcome.rate());
        state = outcome.state();
        recordUntil(end, end);
        state = state.times(Math.exp(loss * (end - weighted)));
        weighted = end;
        if (!(state.mass() < HOPELESS && state.rank() > 0)) {
            throw Message.of("the weights of a replica of rank {} overflow at t = {}", rank, Figures.brief(end))
                    .trying(Setting.RANK.is(2 * rank))
                    .cannotUnravel();
        }
        return outcome;
    }

    /**
     * Moves the state to a time within the step, and returns an operator whose mean is the true ρ there: the state itself,
     * or with this probability the state with a kick of its own, which is as much stronger as it is rarer.
     */
    private Mixture estimate(double time, double probability) {
        if (random.nextDouble() >= probability || !(time > start)) {
            recordUntil(time, start);
            moveTo(time);
            return state;
        }
        double earlier = Math.min(time, start + (time - start) * random.nextDouble());
        Mixture source = estimate(earlier, Pace.RECURSION);
        double length = (time - start) / probability;
        Mixture kicked =
                kick.apply(pace.inside(earlier), state, source, length, loss).state();
        recordUntil(time, start);
        moveTo(time);
        return new Mixture(splitting.drift().advance(kicked.vectors(), earlier, time, effort), kicked.weights())
                .times(Math.exp(loss * (time - earlier)));
    }

    /** Records the outputs up to a time, from a state that has had its kicks for the time up to {@code kicked}. */
    private void recordUntil(double time, double kicked) {
        while (recorder.due() <= time) {
            moveTo(recorder.due());
            recorder.record(state, weighted - kicked);
        }
    }

    private void moveTo(double time) {
        state = new Mixture(splitting.drift().advance(state.vectors(), drifted, time, effort), state.weights())
                .times(Math.exp(loss * (time - weighted)));
        drifted = time;
        weighted = time;
    }
}
