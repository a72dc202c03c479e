package unravel.core.process.rare;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import unravel.api.CannotUnravelException;
import unravel.api.InitialState;
import unravel.api.message.Cause;
import unravel.api.message.Message;
import unravel.api.message.Setting;
import unravel.api.message.Task;
import unravel.api.strategy.Jumps;
import unravel.core.process.JumpEvaluator;
import unravel.core.process.JumpProcess;
import unravel.core.statistics.Streams;
import unravel.numerics.Figures;
import unravel.numerics.step.Ode;

/**
 * Finds what a sample cannot show. A negative rate makes the members of a state count for more, so a path that hardly
 * any trajectory follows can come to carry much of ρ, while the sample reports a small error. Scouts make 0 to 3
 * ordinary jumps and then no more, and carry the probability and the weight of that last stretch as numbers.
 */
public final class RarePaths {
    /**
     * A scout at the end of a step. All but the time are logarithms.
     *
     * @param share the part of ρ that the path carries
     * @param weighted the probability that a weighted trajectory follows it
     * @param reversed the least share of an ensemble with reverse jumps that has followed it
     */
    private record Point(double time, double share, double weighted, double reversed) {}

    private final JumpProcess process;
    private final JumpEvaluator evaluator;
    private final int gains;
    private final List<Point> points = new ArrayList<>();
    private boolean jumped;

    public RarePaths(JumpProcess process) {
        this.process = process;
        this.evaluator = new JumpEvaluator(process);
        this.gains = 2 * process.model().dimension();
        List<InitialState.Component> components = process.initial().components();
        double work = process.expectedSteps() * process.model().dimension();
        int scouts = work <= 4000 ? 8 : work <= 1e6 ? 2 : 1;
        if (process.isBoundedByChannels() && process.amplification().exponent() < 1) {
            return;
        }
        for (int k = 0; k < scouts; k++) {
            follow(components.get(k / 4 % components.size()), k % 4, Streams.of(0, k));
        }
    }

    /** A lower estimate of the largest mean squared weight. */
    public double squaredWeight() {
        return Math.exp(
                points.stream().mapToDouble(p -> 2 * p.share - p.weighted).max().orElse(0));
    }

    /** A warning, if fewer than ten trajectories follow a path that matters more than the statistical error. */
    public Optional<Message> warning(long trajectories, boolean reverse) {
        double count = Math.log((double) trajectories);
        return points.stream()
                .filter(p -> {
                    double rarity = reverse ? p.reversed : p.weighted;
                    return count + rarity < Math.log(10) && p.share > Math.log(0.3) - count / 2 && p.share > rarity + 1;
                })
                .findFirst()
                .map(p -> Message.of(
                                "the results are unreliable from about t = {} on, whatever their error bars say: negative"
                                        + " rates revive a state that too few of the {} trajectories still occupy",
                                Figures.brief(p.time),
                                trajectories)
                        .remedy("Raise {}, or try {} or {}", Setting.TRAJECTORIES, Setting.AUTO, Task.EXACT));
    }

    private void follow(InitialState.Component start, int jumps, SplittableRandom random) {
        double[] y = new double[gains + 2];
        JumpEvaluator.store(start.ket(), y, 0);
        Ode ode = process.ode(this::slope, 1e-3, process.model().start(), y);
        y = ode.state();
        jumped = false;
        double share = Math.log(start.probability());
        double weighted = share;
        double reversed = share;
        long steps = (long) Math.min(1e6, 1000 + 4 * process.expectedSteps());
        for (int left = jumps; ode.time() < process.model().end() && steps > 0; steps--) {
            try {
                process.step(ode, process.model().end(), Double.POSITIVE_INFINITY);
            } catch (CannotUnravelException refusal) {
                if (Message.of(refusal).cause() == Cause.SINGULAR) {
                    return;
                }
                throw refusal;
            }
            double loss = y[gains];
            double gain = y[gains + 1];
            y[gains] = 0;
            y[gains + 1] = 0;
            if (left == 0) {
                share += gain - loss;
                weighted -= gain + loss;
                reversed = Math.min(reversed, share);
                points.add(new Point(ode.time(), share, weighted, reversed));
            } else if (random.nextDouble() > Math.exp(-gain - loss)) {
                Jumps possible = evaluator.at(ode.time(), y, 0, jumped).jumps();
                int k = JumpEvaluator.pick(possible, random);
                if (k >= 0) {
                    JumpEvaluator.store(possible.target(k), y, 0);
                    jumped = true;
                    left--;
                }
            }
        }
    }

    private void slope(double time, double[] y, double[] slope) {
        evaluator.storeMotion(time, y, 0, jumped, slope);
        slope[gains + 1] = evaluator.negativePart();
        slope[gains] = JumpEvaluator.totalRate(evaluator.known()) - slope[gains + 1];
    }
}
