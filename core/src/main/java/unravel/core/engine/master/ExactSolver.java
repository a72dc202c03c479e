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
import unravel.api.analysis.Propagator;
import unravel.api.message.Message;
import unravel.api.message.Setting;
import unravel.api.message.Task;
import unravel.api.numerics.Dense;
import unravel.api.numerics.Figures;
import unravel.api.storage.Matrices;
import unravel.core.dynamics.Amplification;
import unravel.core.dynamics.Generator;
import unravel.core.engine.Meter;
import unravel.core.integrate.Accuracy;
import unravel.core.statistics.Probes;
import unravel.core.statistics.Tally;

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
                (rho, k) -> states.add(Matrices.of(dense(rho))));
        return states;
    }

    private static Dense dense(double[][] rho) {
        int dimension = rho.length / 2;
        Dense state = new Dense(dimension, dimension);
        for (int j = 0; j < dimension; j++) {
            System.arraycopy(rho[2 * j], 0, state.re(), j * dimension, dimension);
            System.arraycopy(rho[2 * j + 1], 0, state.im(), j * dimension, dimension);
        }
        return state;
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
        integrate(model, accuracy, kept, meter, watcher == null ? null : tally.jumps, (rho, k) -> {
            if (watcher != null) {
                watcher.accept(dense(rho), k);
            }

            for (Probes.Probe probe : probes.all()) {
                probe.operator().at(times[k]).forEach((j, l, re, im) -> {
                    tally.mean[k][probe.series()] += re * rho[2 * l][j] - im * rho[2 * l + 1][j];
                    if (probe.complex()) {
                        tally.mean[k][probe.series() + 1] += re * rho[2 * l + 1][j] + im * rho[2 * l][j];
                    }
                });
            }
            for (int entry = 0; entry < tally.states[k].length; entry++) {
                tally.states[k][entry] = rho[2 * (entry / 2 / dimension) + entry % 2][entry / 2 % dimension];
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
            ObjIntConsumer<double[][]> output) {
        requireMemory(model.dimension(), kept + Evolution.copies(model.dimension(), true));
        Generator generator = Generator.of(model);
        requireMemory(model.dimension(), kept + Evolution.copies(model.dimension(), generator.isConstant()));
        // Rates that cross terms owe to a bath revive nothing if they are constant, and have no cheap bound otherwise.
        boolean varyingPairs = !generator.pairs().isEmpty() && !generator.isConstant();
        boolean bounded = generator.pairs().stream()
                .allMatch(pair ->
                        pair.operator().terms().size() * pair.with().terms().size() <= 2);
        try (Crew crew = new Crew(meter)) {
            boolean mayLeap = Double.isInfinite(accuracy.maxStep())
                    && model.timeline().segments() == 1
                    && generator.channels().stream()
                            .allMatch(channel -> channel.rate().re(model.start()) >= 0);
            Evolution evolution = new Evolution(model, generator, mayLeap, crew);
            Amplification amplification = new Amplification(
                    varyingPairs && bounded ? model.channels() : generator.channels(), evolution.timeline());
            IntToDoubleFunction longest = segment -> amplification.longestStep(segment, 0.2, accuracy);
            if (amplification.matters() || (varyingPairs && !bounded)) {
                followTwice(evolution, model.times(), accuracy, longest, meter, jumps, output);
            } else {
                evolution.follow(accuracy.tolerance() / 1000, longest, jumps, output, meter::progress);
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
            ObjIntConsumer<double[][]> output) {
        double tolerance = accuracy.tolerance() / 1000;
        double[] first = new double[times.length];
        evolution.follow(
                tolerance, longest, null, (rho, k) -> first[k] = digest(rho), done -> meter.progress(0.4 * done));
        ObjIntConsumer<double[][]> confirmed = (rho, k) -> {
            double size = Arrays.stream(rho)
                    .flatMapToDouble(Arrays::stream)
                    .map(Math::abs)
                    .reduce(1, Math::max);
            if (!(Math.abs(digest(rho) - first[k]) <= 10 * accuracy.tolerance() * size)) {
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
                segment -> 0.7 * longest.applyAsDouble(segment),
                jumps,
                confirmed,
                done -> meter.progress(0.4 + 0.6 * done));
    }

    /** A generic linear function of ρ. */
    private static double digest(double[][] rho) {
        SplittableRandom weights = new SplittableRandom(1);
        double sum = 0;
        for (double[] row : rho) {
            for (double entry : row) {
                sum += entry * weights.nextDouble(-1, 1);
            }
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
