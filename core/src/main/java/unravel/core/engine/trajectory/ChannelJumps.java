package unravel.core.engine.trajectory;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import unravel.api.Timeline;
import unravel.core.integrate.Step;
import unravel.core.linalg.Batch;
import unravel.core.linalg.Clock;
import unravel.core.linalg.Image;

/** The jumps ψ → Lₐψ of a whole batch, for a few channels with positive rates that fire in most steps. */
final class ChannelJumps {
    private final List<Plan.Rated> channels;
    private final Timeline timeline;
    private final Step step;
    private final Clock clock;
    private final Image[] images;

    /** [channel][lane]: ‖Lₐψ‖², and γₐ. */
    private final double[][] norms;

    private final double[][] rates;

    ChannelJumps(Plan plan, Step step) {
        this.channels = plan.channels;
        this.timeline = plan.process.timeline();
        this.step = step;
        this.clock = plan.compiler.newClock();
        this.images = new Image[channels.size()];
        this.norms = new double[images.length][plan.layout.lanes()];
        this.rates = new double[images.length][];
        Arrays.setAll(images, a -> new Image(plan.layout));
    }

    /** Applies every channel to the states at the ends of the steps. */
    void prepare(Batch ends) {
        double[] times = clock.reset();
        for (int l = 0; l < step.lanes; l++) {
            times[l] = timeline.inside(step.segment[l], step.until[l]);
        }
        for (int a = 0; a < images.length; a++) {
            images[a].set(channels.get(a).operator(), clock, ends, step.lanes).normSquared(norms[a], step.lanes);
            rates[a] = clock.values(channels.get(a).rate(), step.lanes);
        }
    }

    /** Overwrites a lane with the target of one of its jumps, and returns the channel; or −1 if none has a rate. */
    int jump(int lane, SplittableRandom random, Batch ends) {
        double total = 0;
        for (int a = 0; a < images.length; a++) {
            total += rate(a, lane);
        }
        if (!(total > 0)) {
            return -1;
        }
        double left = random.nextDouble() * total;
        int picked = -1;
        for (int a = 0; a < images.length && left >= 0; a++) {
            picked = rate(a, lane) > 0 ? a : picked;
            left -= rate(a, lane);
        }
        images[picked].copyTo(ends, lane, 1 / Math.sqrt(norms[picked][lane]));
        return picked;
    }

    private double rate(int channel, int lane) {
        return Math.abs(rates[channel][lane]) * norms[channel][lane];
    }
}
