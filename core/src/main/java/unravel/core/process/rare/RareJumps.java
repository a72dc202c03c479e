package unravel.core.process.rare;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import unravel.api.CannotUnravelException;
import unravel.api.InitialState;
import unravel.api.Model;
import unravel.api.strategy.Jumps;
import unravel.api.strategy.Unraveling;
import unravel.core.process.JumpEvaluator;
import unravel.core.process.JumpProcess;
import unravel.core.statistics.Streams;
import unravel.numerics.step.Ode;

/**
 * Finds the jumps that a sample is too small to hold. A few trajectories are followed, and the rate of each channel is
 * integrated along them, which gives its mean number of jumps even if that is 1e-9.
 */
public final class RareJumps {
    private static final int PATHS = 4;
    private static final int FEWEST_STEPS = 32;
    private static final int MOST_STEPS = 5000;

    /** Smaller shares of the initial state are rounding. */
    private static final double SMALLEST_PART = 1e-6;

    private final JumpProcess process;
    private final JumpEvaluator evaluator;

    /** [channel]: the mean number of jumps in a trajectory, and the same with each weighed by how far it moves the state. */
    private final double[] jumps;

    private final double[] moves;

    private RareJumps(Model model) {
        process =
                JumpProcess.of("a trajectory", model, Unraveling.ofChannels(), JumpProcess.effectiveHamiltonian(model));
        evaluator = new JumpEvaluator(process);
        jumps = new double[model.channels().size()];
        moves = new double[jumps.length];
    }

    /** The probability that a trajectory makes a jump, or starts in a part of the initial state, that is rarer than this. */
    public static double missedShare(Model model, double rarity) {
        List<InitialState.Component> parts = model.initial().components();
        double share = parts.stream()
                .mapToDouble(InitialState.Component::probability)
                .filter(p -> p > SMALLEST_PART && p < rarity)
                .sum();
        if (model.channels().isEmpty()) {
            return share;
        }
        RareJumps rare = new RareJumps(model);
        int paths = rare.process.expectedSteps() * model.dimension() < 1e5 ? PATHS : 1;
        for (int k = 0; k < paths; k++) {
            if (!rare.follow(Streams.of(0, k))) {
                return share;
            }
        }
        return -Math.expm1(-share
                - IntStream.range(0, rare.jumps.length)
                        .filter(a -> rare.jumps[a] / paths < rarity)
                        .mapToDouble(a -> rare.moves[a] / paths)
                        .sum());
    }

    /** Follows one trajectory, with its jumps at the ends of steps. It is false if that takes too many. */
    private boolean follow(SplittableRandom random) {
        Model model = process.model();
        double[] middle = new double[2 * model.dimension()];
        InitialState initial = process.initial();
        JumpEvaluator.store(
                initial.components().get(Streams.component(initial, random)).ket(), middle, 0);
        Ode ode = process.ode(
                (time, y, slope) -> evaluator.storeMotion(time, y, 0, false, slope), 1e-4, model.start(), middle);
        for (int step = 0; step < MOST_STEPS && ode.time() < model.end(); step++) {
            try {
                process.step(ode, model.end(), process.span() / FEWEST_STEPS);
            } catch (CannotUnravelException singular) {
                return false;
            }
            double length = ode.time() - ode.previousTime();
            ode.interpolate(ode.time() - length / 2, middle);
            Jumps possible =
                    evaluator.at(ode.time() - length / 2, middle, 0, false).jumps();
            for (int a = 0; a < jumps.length; a++) {
                double mean = Math.abs(possible.rate(a)) * length;
                jumps[a] += mean;
                moves[a] += mean
                        * Math.max(
                                0, 1 - possible.target(a).dot(evaluator.psi()).absSquared());
            }
            if (random.nextDouble() > Math.exp(-length * JumpEvaluator.totalRate(possible))) {
                JumpEvaluator.store(possible.target(JumpEvaluator.pick(possible, random)), ode.state(), 0);
            }
        }
        return ode.time() >= model.end();
    }
}
