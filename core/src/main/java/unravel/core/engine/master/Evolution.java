package unravel.core.engine.master;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleConsumer;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;
import unravel.api.InvalidInputException;
import unravel.api.Model;
import unravel.api.Operator;
import unravel.api.Timeline;
import unravel.api.equation.Equation;
import unravel.api.equation.Generators;
import unravel.api.equation.Models;
import unravel.core.frame.FramedDrift;
import unravel.core.log.Logs;
import unravel.core.statistics.Streams;
import unravel.numerics.Figures;
import unravel.numerics.Tuning;
import unravel.numerics.dense.Dense;
import unravel.numerics.generator.Crew;
import unravel.numerics.generator.Generator;
import unravel.numerics.generator.Liouvillian;
import unravel.numerics.step.DormandPrince;
import unravel.numerics.step.Integration;
import unravel.numerics.step.Layout;
import unravel.numerics.step.Leaps;
import unravel.numerics.step.SeriesStepper;
import unravel.numerics.step.StepLimits;

/** Follows ρ(t) as one long state, with the steppers of the trajectories and in the frame that suits it. */
final class Evolution {
    /** Each of the shortest lifetimes that a leap covers adds a rounding error to the slow motion. */
    private static final double MOST_LIFETIMES = 1e10;

    /** Over more radians than these, the steps of a series are given up as too short. */
    private static final double STIFF = 1e8;

    private final Model model;
    private final Dense start;
    private final FramedDrift framed;
    private final Generator generator;
    private final Liouvillian liouvillian;
    private final Integration.Plan plan;

    /** Leaps heed no longest step. */
    Evolution(Model model, Dense start, Operator k, boolean mayLeap, Crew crew) {
        Equation equation = Models.equation(model);
        List<List<Operator>> jumps = equation.jumpOperators();
        FramedDrift steady = mayLeap ? FramedDrift.best(model, model.timeline(), k, jumps, List.of(), false) : null;
        Leaps leaps = steady == null ? null : leaps(model, start, steady);
        this.model = model;
        this.start = start;
        this.framed = steady != null && leaps != null
                ? steady
                : FramedDrift.best(model, model.timeline(), k, jumps, List.of(), true);
        this.generator = generator(model, framed);
        this.liouvillian = new Liouvillian(generator, crew);
        double loss = generator.isConstant() ? framed.decay() : 0;
        // Chebyshev's series suits oscillation. Where decay rules, its many terms would only cancel.
        boolean oscillating = loss < framed.norm();
        SeriesStepper.Kind series = leaps != null
                ? Leaps.SERIES
                : new SeriesStepper.Kind(oscillating, oscillating ? terms(model.dimension()) : Tuning.MEDIUM_SERIES);
        this.plan = new Integration.Plan(2 * framed.norm() + loss, generator.isConstant() ? series : null, leaps);
    }

    private static Generator generator(Model model, FramedDrift framed) {
        return Generators.of(framed.effectiveHamiltonian(), Models.equation(model), framed.frame()::turnedTogether);
    }

    private static @Nullable Leaps leaps(Model model, Dense start, FramedDrift steady) {
        Operator k = steady.effectiveHamiltonian();
        double decay = steady.decay();
        double frequency = Math.max(FramedDrift.spread(k), steady.timeline().normBound(k.plus(k.dagger())) / 2);
        boolean resolved = decay * (model.end() - model.start()) < MOST_LIFETIMES;
        return Leaps.ofOperator(
                generator(model, steady), start, Math.max(frequency, resolved ? decay : 0), model.times());
    }

    /** The most copies of ρ that following it takes. */
    static int copies(int dimension, boolean constant) {
        return 4 + (constant ? terms(dimension) : DormandPrince.STAGES_WITH_DENSE + DormandPrince.DENSE_TERMS + 2);
    }

    private static int terms(int dimension) {
        return Tuning.terms((long) dimension * dimension, 1);
    }

    /** The timeline by whose segments steps are limited. */
    Timeline timeline() {
        return framed.timeline();
    }

    /**
     * Hands over the solution at each output time.
     *
     * @param jumps to be filled with the {@link JumpCount} at those times, if that is wanted
     * @param shaken whether every step disturbs the last digits of ρ, so that a fixed point of the rounding cannot hide their growth
     */
    void follow(
            StepLimits limits,
            boolean shaken,
            double @Nullable [] jumps,
            ObjIntConsumer<Solution> output,
            DoubleConsumer done) {
        int d = model.dimension();
        Integration.Field field = (time, scale, x, out) -> liouvillian.at(time).applyToHermitian(scale, x, out);

        Integration rho = new Integration(Layout.ofBlock(d, d), field, plan, limits);
        rho.start(model.start(), d).set(start);
        Solution solution = new Solution(rho, framed.frame());
        JumpCount count = jumps == null
                ? null
                : new JumpCount(framed.effectiveHamiltonian(), generator.isConstant(), model.start());
        double[] times = model.times();
        long steps = 0;
        for (int next = 0; next < times.length; steps++) {
            step(rho, times[next]);
            solution.renew();
            for (; next < times.length && times[next] <= rho.end(); next++) {
                if (jumps != null && count != null) {
                    jumps[next] = count.upTo(times[next], rho.start(), solution);
                }
                output.accept(solution.at(times[next]), next);
            }
            if (count != null) {
                count.upTo(rho.end(), rho.start(), solution);
            }
            if (shaken && rho.end() > rho.start()) {
                Dense end = rho.at(rho.end());
                shake(rho.start(rho.end(), d).set(end), Streams.of(0, steps));
            }
            done.accept((rho.end() - model.start()) / (model.end() - model.start()));
        }
        Logs.of(Evolution.class).debug("the exact solver took {} steps of a {}", steps, rho.method());
    }

    /** Changes each entry in proportion to its own size, and keeps ρ Hermitian. */
    private static void shake(Dense rho, SplittableRandom random) {
        for (int k = 0; k < rho.size(); k++) {
            rho.re()[k] *= 1 + random.nextDouble(-1e-15, 1e-15);
            rho.im()[k] *= 1 + random.nextDouble(-1e-15, 1e-15);
        }
        rho.addAdjoint(0.5);
    }

    private void step(Integration rho, double output) {
        try {
            rho.step(output, model.end());
        } catch (ArithmeticException stuck) {
            double radians = plan.norm() * (model.end() - model.start());
            if (Models.equation(model).isConstant() && radians > STIFF) {
                throw new InvalidInputException(
                        "the master equation is too stiff to follow: its fastest rate or frequency, times the span, is "
                                + Figures.rough(radians)
                                + ". Long steps need fewer levels and no negative rate. Remove the fastest process, choose an earlier last time, or solve for the steady state",
                        stuck);
            }
            throw new InvalidInputException(
                    "the master equation cannot be integrated past t = " + Figures.brief(rho.start()) + ": "
                            + stuck.getMessage()
                            + ". Choose an earlier last time, or give a weak Redfield bath a secular cut-off",
                    stuck);
        }
    }
}
