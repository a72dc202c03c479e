package unravel.core.engine.master;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;
import unravel.api.Complex;
import unravel.api.Matrix;
import unravel.api.Model;
import unravel.api.Operator;
import unravel.api.analysis.Propagator;
import unravel.api.equation.Equation;
import unravel.api.equation.Matrices;
import unravel.api.equation.Models;
import unravel.api.message.Message;
import unravel.api.message.Setting;
import unravel.api.message.Task;
import unravel.core.engine.Meter;
import unravel.core.engine.Problem;
import unravel.core.process.Amplification;
import unravel.core.process.JumpProcess;
import unravel.core.statistics.Probes;
import unravel.core.statistics.Tally;
import unravel.numerics.Figures;
import unravel.numerics.dense.Dense;
import unravel.numerics.generator.Crew;
import unravel.numerics.generator.MatrixFunction;
import unravel.numerics.step.Accuracy;
import unravel.numerics.step.StepLimits;

/** Solves the master equation for ρ(t), a thousand times more closely than trajectories are integrated. */
public final class ExactSolver implements Propagator {
    @Override
    public List<Matrix> evolve(Model model) {
        List<Matrix> states = new ArrayList<>();
        ObjIntConsumer<Solution> keep = (rho, k) -> states.add(Matrices.of(new Dense(0, 0).set(rho.state())));
        integrate(new Problem(model, Accuracy.DEFAULT), null, 2L * model.times().length, Meter.unlimited(), null, keep);
        return states;
    }

    /** The exact means, as a tally of one trajectory without scatter. A watcher sees each ρ, and gets the jumps counted. */
    public static Tally solve(Problem problem, boolean states, Meter meter, @Nullable ObjIntConsumer<Dense> watcher) {
        Model model = problem.model();
        Probes probes = problem.probes();
        double[] times = model.times();
        int dimension = model.dimension();
        long kept = states ? times.length : 0;
        requireMemory(dimension, kept + Evolution.copies(dimension, true));
        Tally tally = new Tally(times.length, probes.series(), 0, states ? dimension : 0);
        tally.trajectories = 1;
        tally.samples = 1;
        integrate(problem, null, kept, meter, watcher == null ? null : tally.jumps, (rho, k) -> {
            if (watcher != null) {
                watcher.accept(rho.state(), k);
            }

            probes.all().forEach(probe -> probe.store(rho.expectation(probe.function()), tally.mean[k]));
            if (states) {
                tally.states[k] = rho.state().interleaved();
            }
            tally.addMembers(k, 1, 1, 0);
            meter.check();
        });
        return tally;
    }

    /** Follows a Hermitian X of norm 1 from the first time, and hands over tr(AX) at each output time. */
    public static void follow(
            Problem problem, Dense start, MatrixFunction a, Meter meter, ObjIntConsumer<Complex> output) {
        integrate(problem, start, 1, meter, null, (x, k) -> output.accept(x.expectation(a), k));
    }

    /** Refuses a model whose ρ cannot be followed in this heap. */
    public static void requireMemory(Model model) {
        requireMemory(model.dimension(), 4L + Evolution.copies(model.dimension(), true));
    }

    /** It starts from the model's initial state if {@code start} is null. {@code kept} is the number of copies of ρ that the caller will hold. */
    private static void integrate(
            Problem problem,
            @Nullable Dense start,
            long kept,
            Meter meter,
            double @Nullable [] jumps,
            ObjIntConsumer<Solution> output) {
        Model model = problem.model();
        Accuracy accuracy = problem.accuracy();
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
            Evolution evolution = new Evolution(
                    model,
                    start != null
                            ? start
                            : Matrices.storage(model.initial().density()).dense(),
                    k,
                    mayLeap,
                    crew);
            Amplification amplification = new Amplification(
                    varyingPairs && bounded ? model.channels() : equation.channels(), evolution.timeline());
            IntToDoubleFunction longest = segment -> amplification.longestStep(segment, 0.2, accuracy);
            StepLimits limits =
                    new StepLimits(Models.segments(evolution.timeline()), accuracy.tolerance() / 1000, longest);
            if (!amplification.matters() && (bounded || !varyingPairs)) {
                evolution.follow(limits, false, jumps, output, meter::progress);
                return;
            }
            // Where errors can be amplified, a second solution with other steps must confirm the first.
            double[] times = model.times();
            double[] first = new double[times.length];
            ObjIntConsumer<Solution> note = (rho, at) -> first[at] = digest(rho.state());
            evolution.follow(limits, false, null, note, done -> meter.progress(0.4 * done));
            ObjIntConsumer<Solution> confirm = (rho, at) -> {
                requireSame(rho.state(), first[at], times[at], accuracy);
                output.accept(rho, at);
            };
            limits = new StepLimits(
                    limits.segments(), limits.tolerance() / 100, any -> 0.7 * longest.applyAsDouble(any));
            evolution.follow(limits, true, jumps, confirm, done -> meter.progress(0.4 + 0.6 * done));
        }
    }

    private static void requireSame(Dense rho, double earlier, double time, Accuracy accuracy) {
        double size = Arrays.stream(rho.interleaved()).map(Math::abs).reduce(1, Math::max);
        if (!(Math.abs(digest(rho) - earlier) <= 10 * accuracy.tolerance() * size)) {
            throw Message.of(
                            "by t = " + Figures.brief(time)
                                    + " the negative rates amplify rounding errors so much that the exact solution cannot be trusted")
                    .remedy("Choose an earlier last time, or a larger {}", Setting.TOLERANCE)
                    .invalidInput();
        }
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
