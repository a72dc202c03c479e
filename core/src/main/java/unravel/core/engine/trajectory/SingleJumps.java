package unravel.core.engine.trajectory;

import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import unravel.api.Channel;
import unravel.api.Coefficient;
import unravel.api.KetBuffer;
import unravel.core.integrate.Step;
import unravel.core.linalg.Batch;
import unravel.core.linalg.EntryList;

/** Jumps of one lane at a time. The images Lₐψ pass through one buffer, so many channels take no more memory than one. */
final class SingleJumps implements ChannelJumps {
    private final CompiledProcess plan;
    private final List<Channel> channels;
    private final Step step;
    private final KetBuffer state;
    private final KetBuffer image;

    /**
     * Where each group of channels starts, and where the last one ends. A group is one channel, or the neighbours that
     * make the same jump |m⟩⟨n| for several baths.
     */
    private final int[] starts;

    private final double[] rates;

    /** By group: n and Σ|γs²| if its channels are constants s|m⟩⟨n|, as most of a secular bath's are. Otherwise n is −1. */
    private final int[] sources;

    private final double[] strengths;

    /** It overwrites {@code state}. */
    SingleJumps(CompiledProcess plan, Step step, KetBuffer state) {
        this.plan = plan;
        this.channels = plan.process.model().channels();
        this.step = step;
        this.state = state;
        this.image = new KetBuffer(state.dimension());
        this.starts = IntStream.rangeClosed(0, channels.size())
                .filter(a -> a == 0 || a == channels.size() || !repeatsJump(a))
                .toArray();
        this.rates = new double[starts.length - 1];
        this.sources = new int[rates.length];
        this.strengths = new double[rates.length];
        for (int g = 0; g < rates.length; g++) {
            for (int a = starts[g]; a < starts[g + 1]; a++) {
                strengths[g] += Math.abs(strength(a));
            }
            sources[g] = strengths[g] != 0 ? entry(starts[g]).column(0) : -1;
        }
    }

    @Override
    public int jump(int lane, SplittableRandom random, Batch ends) {
        double time = plan.timeline.inside(step.segment[lane], step.until[lane]);
        ends.read(lane, state);
        plan.frame.toModel(state, time);
        double total = 0;
        for (int g = 0; g < rates.length; g++) {
            int n = sources[g];
            rates[g] = n >= 0
                    ? strengths[g] * (state.re(n) * state.re(n) + state.im(n) * state.im(n))
                    : Math.abs(rate(starts[g], time));
            total += rates[g];
        }
        int picked = pick(random.nextDouble() * total);
        if (picked >= 0) {
            channels.get(picked).operator().apply(time, state, image);
            ends.write(lane, plan.frame.fromModel(image.normalise(), time));
        }
        return picked;
    }

    /** The channel at which the sum of the rates passes {@code draw}, or −1 if none has a rate. */
    private int pick(double draw) {
        double left = draw;
        int group = -1;
        for (int g = 0; g < rates.length && left >= 0; g++) {
            if (rates[g] != 0) {
                group = g;
                left -= rates[g];
            }
        }
        if (group < 0) {
            return -1;
        }
        int a = starts[group + 1] - 1;
        for (; a > starts[group]; a--) {
            left += rates[group] * strength(a) / strengths[group];
            if (left >= 0) {
                break;
            }
        }
        return a;
    }

    /** γ‖Lψ‖². */
    private double rate(int a, double time) {
        EntryList entries = plan.smallChannels[a];
        double rate = channels.get(a).rate().re(time);
        if (entries == null && rate != 0) {
            channels.get(a).operator().apply(time, state, image);
            return rate * image.normSquared();
        }
        return entries == null ? rate : rate * entries.imageNormSquared(state);
    }

    private boolean repeatsJump(int a) {
        return strength(a) > 0
                && strength(a - 1) > 0
                && entry(a).row(0) == entry(a - 1).row(0)
                && entry(a).column(0) == entry(a - 1).column(0);
    }

    /** γ|s|² if the channel is a constant s|m⟩⟨n|, and otherwise 0. */
    private double strength(int a) {
        EntryList entries = plan.smallChannels[a];
        Coefficient rate = channels.get(a).rate();
        return entries != null && entries.size() == 1 && rate.isConstant()
                ? rate.re(0) * (entries.re(0) * entries.re(0) + entries.im(0) * entries.im(0))
                : 0;
    }

    private EntryList entry(int a) {
        return Objects.requireNonNull(plan.smallChannels[a]);
    }
}
