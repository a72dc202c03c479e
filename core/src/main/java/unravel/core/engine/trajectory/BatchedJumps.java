package unravel.core.engine.trajectory;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import unravel.api.Timeline;
import unravel.core.dynamics.Walker;
import unravel.core.integrate.Step;
import unravel.core.linalg.Batch;
import unravel.core.linalg.Clock;
import unravel.core.linalg.Image;
import unravel.core.linalg.Workspace;

/** The jumps ψ → Lₐψ of a whole batch, for a few channels that fire in most steps or are dense. */
final class BatchedJumps implements ChannelJumps {
    private final List<CompiledProcess.Rated> channels;
    private final Timeline timeline;
    private final Step step;
    private final Clock clock;
    private final Image[] images;

    /** [channel][lane]: ‖Lₐψ‖², and γₐ. */
    private final double[][] norms;

    private final double[][] rates;
    private final double[] jumpRates;

    BatchedJumps(CompiledProcess plan, Workspace workspace, Step step) {
        this.channels = plan.channels;
        this.timeline = plan.process.timeline();
        this.step = step;
        this.clock = plan.compiler.newClock();
        this.images = new Image[channels.size()];
        this.norms = new double[images.length][plan.layout.lanes()];
        this.rates = new double[images.length][];
        this.jumpRates = new double[images.length];
        Arrays.setAll(images, a -> new Image(workspace));
    }

    /** Applies every channel to the states at the ends of the steps. */
    @Override
    public void prepare(Batch ends) {
        double[] times = clock.reset();
        for (int l = 0; l < step.lanes; l++) {
            times[l] = timeline.inside(step.segment[l], step.until[l]);
        }
        for (int a = 0; a < images.length; a++) {
            images[a].set(channels.get(a).operator(), clock, ends, step.lanes).normSquared(norms[a], step.lanes);
            rates[a] = clock.values(channels.get(a).rate(), step.lanes);
        }
    }

    @Override
    public int jump(int lane, SplittableRandom random, Batch ends) {
        for (int a = 0; a < images.length; a++) {
            jumpRates[a] = rates[a][lane] * norms[a][lane];
        }
        int picked = Walker.pick(jumpRates, random);
        if (picked >= 0) {
            images[picked].copyTo(ends, lane, 1 / Math.sqrt(norms[picked][lane]));
        }
        return picked;
    }
}
