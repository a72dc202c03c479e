package unravel.core.engine.trajectory;

import java.util.List;
import java.util.SplittableRandom;
import unravel.api.Channel;
import unravel.api.KetBuffer;
import unravel.core.dynamics.Walker;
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
    private final double[] rates;

    /** By channel: n and γ|s|² if it is a constant s|m⟩⟨n|, as most of a secular bath's d² are. Otherwise n is −1. */
    private final int[] sources;

    private final double[] strengths;

    /** It overwrites {@code state}. */
    SingleJumps(CompiledProcess plan, Step step, KetBuffer state) {
        this.plan = plan;
        this.channels = plan.process.model().channels();
        this.step = step;
        this.state = state;
        this.image = new KetBuffer(state.dimension());
        this.rates = new double[channels.size()];
        this.sources = new int[rates.length];
        this.strengths = new double[rates.length];
        for (int a = 0; a < rates.length; a++) {
            EntryList entries = plan.smallChannels[a];
            sources[a] = -1;
            if (entries != null && entries.size() == 1 && channels.get(a).rate().isConstant()) {
                sources[a] = entries.column(0);
                strengths[a] =
                        channels.get(a).rate().re(0) * (entries.re(0) * entries.re(0) + entries.im(0) * entries.im(0));
            }
        }
    }

    @Override
    public int jump(int lane, SplittableRandom random, Batch ends) {
        double time = plan.timeline.inside(step.segment[lane], step.until[lane]);
        ends.read(lane, state);
        plan.frame.toModel(state, time);
        for (int a = 0; a < rates.length; a++) {
            int n = sources[a];
            if (n >= 0) {
                rates[a] = strengths[a] * (state.re(n) * state.re(n) + state.im(n) * state.im(n));
                continue;
            }
            EntryList entries = plan.smallChannels[a];
            double rate = channels.get(a).rate().re(time);
            if (entries == null && rate != 0) {
                channels.get(a).operator().apply(time, state, image);
                rate *= image.normSquared();
            }
            rates[a] = entries == null ? rate : rate * entries.imageNormSquared(state);
        }
        int picked = Walker.pick(rates, random);
        if (picked >= 0) {
            channels.get(picked).operator().apply(time, state, image);
            ends.write(lane, plan.frame.fromModel(image.normalise(), time));
        }
        return picked;
    }
}
