package unravel.core.engine.master;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;
import unravel.api.Matrix;
import unravel.api.Model;
import unravel.api.Operator;
import unravel.api.analysis.Propagator;
import unravel.api.equation.Equation;
import unravel.api.equation.Generators;
import unravel.api.equation.Matrices;
import unravel.api.equation.Models;
import unravel.api.message.Message;
import unravel.api.message.Setting;
import unravel.api.message.Task;
import unravel.core.engine.Meter;
import unravel.core.process.Amplification;
import unravel.core.process.JumpProcess;
import unravel.core.statistics.Probes;
import unravel.core.statistics.Tally;
import unravel.numerics.Figures;
import unravel.numerics.dense.Dense;
import unravel.numerics.generator.Crew;
import unravel.numerics.generator.MatrixFunction;
import unravel.numerics.step.Accuracy;

/** Solves the master equation for ρ(t), a thousand times more closely than trajectories are integrated. */
public final class ExactSolver implements Propagator {
    @Override
    public List<Matrix> evolve(Model model) {
        List<Matrix> states = new ArrayList<>();
        integrate(
                model,
                Accuracy.DEFAULT,
                2L * model.times().length,
                Meter.unlimited(),
                null,
                (rho, k) -> states.add(Matrices.of(new Dense(0, 0).set(rho.state()))));
        return states;
    }

    /** The exact means, as a tally of one trajectory without scatter. */
    public Tally solve(Model model, Probes probes, Accuracy accuracy, boolean states, Meter meter) {
        return solve(model, probes, accuracy, states, meter, null);
    }

    /** The same, with the mean number of jumps and a look at each ρ if there is a watcher. */
    Tally solve(
            Model model,
            Probes probes,
            Accuracy accuracy,
            boolean states,
            Meter meter,
            @Nullable ObjIntConsumer<Dense> watcher) {
        double[] times = model.times();
        int dimension = model.dimension();
        long kept = states ? times.length : 0;
        requireMemory(dimension, kept + Evolution.copies(dimension, true));
        Tally tally = new Tally(times.length, probes.series(), 0, states ? dimension : 0);
        tally.trajectories = 1;
        tally.samples = 1;
        List<Probes.Probe> all = probes.all();
        List<MatrixFunction> operators =
                all.stream().map(probe -> Generators.of(probe.operator())).toList();
        integrate(model, accuracy, kept, meter, watcher == null ? null : tally.jumps, (rho, k) -> {
            if (watcher != null) {
                watcher.accept(rho.state(), k);
            }

            for (int p = 0; p < all.size(); p++) {
                all.get(p).store(rho.expectation(operators.get(p)), tally.mean[k]);
            }
            if (states) {
                tally.states[k] = rho.state().interleaved();
            }
            tally.addMembers(k, 1, 1, 0);
            meter.check();
        });
        return tally;
    }

    /** {@code kept} is the number of copies of ρ that the caller will hold. */
    private static void integrate(
            Model model,
            Accuracy accuracy,
            long kept,
            Meter meter,
            double @Nullable [] jumps,
            ObjIntConsumer<Solution> output) {
        requireMemory(model.dimension(), kept + Evolution.copies(model.dimension(), true));
        Equation equation = Models.equation(model);
        Operator k = JumpProcess.effectiveHamiltonian(model);
        boolean constant = k.isConstant() && equation.hasConstantJumps();
        requireMemory(model.dimension(), kept + Evolution.copies(model.dimension(), constant));
        // Rates that cross terms owe to a bath revive nothing if they are constant, and have no cheap bound otherwise.
        boolean varyingPairs = !equation.crossTerms().isEmpty() && !constant;
        boolean bounded = equation.crossTerms().stream()
                .allMatch(pair ->
                        pair.operator().terms().size() * pair.with().terms().size() <= 2);
        try (Crew crew = new Crew(meter.threads(), meter::check)) {
            boolean mayLeap = constant
                    && Double.isInfinite(accuracy.maxStep())
                    && model.timeline().segments() == 1
                    && equation.channels().stream()
                            .allMatch(channel -> channel.rate().re(model.start()) >= 0);
            Evolution evolution = new Evolution(model, k, mayLeap, crew);
            Amplification amplification = new Amplification(
                    varyingPairs && bounded ? model.channels() : equation.channels(), evolution.timeline());
            IntToDoubleFunction longest = segment -> amplification.longestStep(segment, 0.2, accuracy);
            if (amplification.matters() || (varyingPairs && !bounded)) {
                followTwice(evolution, model.times(), accuracy, longest, meter, jumps, output);
            } else {
                evolution.follow(accuracy.tolerance() / 1000, false, longest, jumps, output, meter::progress);
            }
        }
    }

    /** Where errors can be amplified, a second solution with other steps must confirm the first. */
    private static void followTwice(
            Evolution evolution,
            double[] times,
            Accuracy accuracy,
            IntToDoubleFunction longest,
            Meter meter,
            double @Nullable [] jumps,
            ObjIntConsumer<Solution> output) {
        double tolerance = accuracy.tolerance() / 1000;
        double[] first = new double[times.length];
        evolution.follow(
                tolerance,
                false,
                longest,
                null,
                (rho, k) -> first[k] = digest(rho.state()),
                done -> meter.progress(0.4 * done));
        ObjIntConsumer<Solution> confirmed = (rho, k) -> {
            double size =
                    Arrays.stream(rho.state().interleaved()).map(Math::abs).reduce(1, Math::max);
            if (!(Math.abs(digest(rho.state()) - first[k]) <= 10 * accuracy.tolerance() * size)) {
                throw Message.of("by t = " + Figures.brief(times[k])
                                + " the negative rates amplify rounding errors so much that the exact solution cannot be"
                                + " trusted")
                        .remedy("Choose an earlier last time, or a larger {}", Setting.TOLERANCE)
                        .invalidInput();
            }
            output.accept(rho, k);
        };
        evolution.follow(
                tolerance / 100,
                true,
                segment -> 0.7 * longest.applyAsDouble(segment),
                jumps,
                confirmed,
                done -> meter.progress(0.4 + 0.6 * done));
    }

    /** A generic linear function of ρ. */
    private static double digest(Dense rho) {
        SplittableRandom weights = new SplittableRandom(1);
        double sum = 0;
        for (double entry : rho.interleaved()) {
            sum += entry * weights.nextDouble(-1, 1);
        }
        return sum;
    }

    /** Whether there is memory for the solution, without its states. */
    static boolean fits(int dimension, boolean constant) {
        return fits(dimension, Evolution.copies(dimension, constant));
    }

    private static boolean fits(int dimension, long copies) {
        return dimension <= 16_384
                && 16.0 * dimension * dimension * (double) copies
                        <= 0.8 * (double) Runtime.getRuntime().maxMemory();
    }

    private static void requireMemory(int dimension, long copies) {
        double needed = 16.0 * dimension * dimension * (double) copies;
        double heap = (double) Runtime.getRuntime().maxMemory();
        if (!fits(dimension, copies)) {
            throw Message.of("the exact solution in " + dimension + " dimensions needs "
                            + Figures.brief(Math.ceil(needed / 1e6)) + " MB, but the heap has " + Math.round(heap / 1e6)
                            + " MB")
                    .remedy("Trajectories need far less: use {} without {}", Task.RUN, Setting.EXACT)
                    .invalidInput();
        }
    }
}
