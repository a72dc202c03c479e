package unravel.core.engine.rank;

import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import unravel.api.Model;
import unravel.api.message.Message;
import unravel.api.message.Setting;
import unravel.core.statistics.RareDraws;
import unravel.core.statistics.Tally;
import unravel.numerics.Figures;
import unravel.numerics.dense.Dense;
import unravel.numerics.lowrank.Mixture;
import unravel.numerics.lowrank.Work;
import unravel.numerics.step.Integration;

/**
 * One replica on its way. With U the drift by K + ig/2, each step samples the integral in
 *
 * <pre>ρ(h) = U(h)ρ + ∫₀ʰ U(h − τ)(J − g)ρ(τ) dτ</pre>
 *
 * at a uniform τ or along a {@link Comb}, and now and then does the same for the ρ(τ) within it. The state is thinned at
 * the last τ itself, and drifts from there to the next step's first.
 */
final class Replica {
    /** Beyond this Σ|w|, the squares that give the error would overflow. */
    private static final double HOPELESS = 1e100;

    private final SplitGenerator generator;
    private final SplittableRandom random;
    private final Work work;

    private final Integration integration;

    private final Pace pace;
    private final Kick kick;

    /** For the higher orders, which matter less: it samples its terms more readily. */
    private final Kick innerKick;

    private final Logbook logbook;
    private final int rank;
    private Mixture state;

    /** The time of the state's vectors, and that of its weights. The first may lag, to save a drift at a step's end. */
    private double drifted;

    private double weighted;

    /** The start of this step, and its g. */
    private double start;

    private double loss;

    Replica(Setup setup, RankPlan plan, boolean states, SplittableRandom random, Work work) {
        Model model = setup.model();
        this.generator = setup.generator();
        this.random = random;
        this.work = work;
        Lottery lottery = new Lottery(random, new RareDraws());
        this.logbook = new Logbook(setup, plan.rank(), states, lottery.rare(), work);
        this.rank = plan.rank();
        this.pace = new Pace(setup, plan);
        this.integration = generator.drift().integration(work);

        this.kick = new Kick(setup, plan, plan.width(), lottery, work);
        this.innerKick = new Kick(setup, plan, Math.min(plan.width(), plan.rank()), lottery, work);
        this.state = lottery.draw(model.initial(), plan.rank());
        this.drifted = model.start();
        this.weighted = model.start();
        logbook.record(state, 0);
    }

    double time() {
        return weighted;
    }

    Tally tally() {
        return logbook.tally;
    }

    boolean isOver() {
        return logbook.due() == Double.POSITIVE_INFINITY;
    }

    /** Takes one step, and records the outputs that it passes. */
    Kick.Outcome step() {
        work.pool.release(0, block -> block.equals(state.vectors()) || logbook.watched.contains(block));
        start = weighted;
        double end = pace.next(start);
        double length = end - start;
        Comb comb = pace.comb(start, end, random.nextDouble());
        loss = generator.loss(pace.inside(start + length / 2), state, work);
        logbook.beginStep(length);
        Kick.Outcome outcome = comb.spacing() == length ? kickOnce(comb.first(), length) : kickAlong(comb, length);
        logbook.kicked(comb.last(), length, state, outcome);
        pace.met(comb.last(), outcome.rate());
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

    private Kick.Outcome kickOnce(double time, double length) {
        Mixture corrected = corrected(time, pace.secondOrder());
        recordUntil(time, start);
        moveTo(time);
        return kick.apply(pace.inside(time), 1, state, -loss * length, corrected == null ? state : corrected, length);
    }

    /** Kicks at each time of a comb. The higher orders come from a fork at a uniform time, which the later ones see. */
    private Kick.Outcome kickAlong(Comb comb, double length) {
        double probability = Math.max(pace.secondOrder(), pace.nextOrder(length));
        double forked = random.nextDouble() < probability ? start + length * random.nextDouble() : Double.NaN;
        Mixture fork = forked < comb.last() ? fork(forked, length / probability) : state;
        int before = 0;
        for (int tooth = 0; ; tooth++) {
            double time = comb.time(tooth);
            moveTo(time);
            if (forked < time) {
                fork = drift(fork, Math.max(forked, time - comb.spacing()), time);
            } else {
                before++;
            }
            Mixture source = forked < time ? fork : state;
            if (tooth == comb.teeth() - 1) {
                double share = -loss * comb.spacing();
                double forkShare = share * (comb.teeth() - before);
                return kick.apply(pace.inside(time), 1 + share * before, state, forkShare, source, comb.spacing());
            }
            double growth = Math.exp(loss * (comb.last() - time));
            UnaryOperator<Dense> carry =
                    block -> generator.drift().advance(block, time, comb.last(), integration, work);
            kick.lead(pace.inside(time), source, comb.spacing(), terms -> terms.map(carry, growth));
        }
    }

    /**
     * With at least this probability, the state at a time of this step after a kick of its own, which is as much
     * stronger as it is rarer. Otherwise null, which stands for the state as it drifts there. The mean is the true ρ.
     */
    private @Nullable Mixture corrected(double time, double least) {
        double probability = Math.max(least, pace.nextOrder(time - start));
        if (random.nextDouble() >= probability || !(time > start)) {
            return null;
        }
        double earlier = Math.min(time, start + (time - start) * random.nextDouble());
        return drift(fork(earlier, (time - start) / probability), earlier, time);
    }

    /** A copy of the state that has drifted to this time and has had a kick there. */
    private Mixture fork(double time, double length) {
        Mixture corrected = corrected(time, 0);
        Mixture copy = ahead(time);
        return innerKick
                .apply(pace.inside(time), 1, copy, -loss * length, corrected == null ? copy : corrected, length)
                .state();
    }

    private Mixture ahead(double time) {
        return drift(state, drifted, time).times(Math.exp(loss * (drifted - weighted)));
    }

    private Mixture drift(Mixture mixture, double from, double to) {
        return new Mixture(generator.drift().advance(mixture.vectors(), from, to, integration, work), mixture.weights())
                .times(Math.exp(loss * (to - from)));
    }

    /** Records the outputs up to a time, from a state that has had its kicks for the time up to {@code kicked}. */
    private void recordUntil(double time, double kicked) {
        for (int mark = work.pool.mark(); logbook.due() <= time; work.pool.release(mark, state.vectors()::equals)) {
            moveTo(logbook.due());
            logbook.record(state, weighted - kicked);
        }
    }

    private void moveTo(double time) {
        state = ahead(time);
        drifted = time;
        weighted = time;
    }
}
