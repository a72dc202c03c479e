package unravel.core.engine.trajectory;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import unravel.api.Timeline;
import unravel.core.process.JumpEvaluator;
import unravel.numerics.dense.Columns;
import unravel.numerics.step.Batch;
import unravel.numerics.step.Clock;
import unravel.numerics.step.Step;
import unravel.numerics.step.Workspace;

/** The jumps ψ → Lₐψ of a whole batch, for a few channels that fire in most steps or are dense. */
final class BatchedJumps implements ChannelJumps {
    private final List<CompiledProcess.Rated> channels;
    private final Timeline timeline;
    private final Step step;
    private final Clock clock;
    private final Batch[] images;
    private final double[] factors;

    /** [channel][lane]: ‖Lₐψ‖², and γₐ. */
    private final double[][] norms;

    private final double[][] rates;
    private final double[] jumpRates;

    BatchedJumps(CompiledProcess plan, Workspace workspace, Step step) {
        this.channels = plan.channels;
        this.timeline = plan.process.timeline();
        this.step = step;
        this.clock = plan.compiler.newClock();
        this.images = new Batch[channels.size()];
        this.factors = new double[plan.layout.lanes()];
        this.norms = new double[images.length][plan.layout.lanes()];
        this.rates = new double[images.length][];
        this.jumpRates = new double[images.length];
        Arrays.setAll(images, a -> workspace.newBatch());
    }

    /** Applies every channel to the states at the ends of the steps. */
    @Override
    public void prepare(Batch ends) {
        double[] times = clock.reset();
        for (int l = 0; l < step.lanes; l++) {
            times[l] = timeline.inside(step.segment[l], step.until[l]);
        }
        for (int a = 0; a < images.length; a++) {
            channels.get(a).operator().apply(clock, ends, images[a], step.lanes).normSquared(norms[a], step.lanes);
            for (int l = 0; l < step.lanes; l++) {
                factors[l] = 1 / Math.sqrt(Math.max(norms[a][l], Double.MIN_NORMAL));
            }
            images[a].scale(factors, step.lanes);
            rates[a] = clock.values(channels.get(a).rate(), step.lanes);
        }
    }

    @Override
    public int jump(int lane, SplittableRandom random, Batch ends) {
        for (int a = 0; a < images.length; a++) {
            jumpRates[a] = rates[a][lane] * norms[a][lane];
        }
        int picked = JumpEvaluator.pick(jumpRates, random);
        if (picked >= 0) {
            Columns.copy(images[picked].block(), lane, ends.block(), lane);
        }
        return picked;
    }
}
