package unravel.core.engine.trajectory;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import unravel.api.Channel;
import unravel.api.Coefficient;
import unravel.api.Ket;
import unravel.api.Operator;
import unravel.api.equation.Generators;
import unravel.numerics.step.Batch;
import unravel.numerics.step.Step;
import unravel.numerics.storage.Product;
import unravel.numerics.storage.Storage;

/** Jumps of one lane at a time. The images Lₐψ pass through one buffer, so many channels take no more memory than one. */
final class SingleJumps implements ChannelJumps {
    private final CompiledProcess plan;
    private final List<Channel> channels;
    private final Step step;
    private final KetSlot state;
    private final KetSlot image;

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
    SingleJumps(CompiledProcess plan, Step step, KetSlot state) {
        this.plan = plan;
        this.channels = plan.process.model().channels();
        this.step = step;
        this.state = state;
        this.image = new KetSlot(state.ket.dimension());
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
            sources[g] = strengths[g] != 0 ? (int) entry(starts[g])[1] : -1;
        }
    }

    @Override
    public int jump(int lane, SplittableRandom random, Batch ends) {
        double time = plan.timeline.inside(step.segment[lane], step.until[lane]);
        state.read(ends, lane);
        plan.frame.toModel(state.ket, time);
        double total = 0;
        for (int g = 0; g < rates.length; g++) {
            int n = sources[g];
            rates[g] = n >= 0
                    ? strengths[g] * (state.ket.re(n) * state.ket.re(n) + state.ket.im(n) * state.ket.im(n))
                    : Math.abs(rate(starts[g], time));
            total += rates[g];
        }
        int picked = pick(random.nextDouble() * total);
        if (picked >= 0) {
            apply(picked, time);
            image.write(ends, lane, plan.frame.fromModel(image.ket.normalise(), time));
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
        Product product = plan.constantChannels[a];
        double rate = channels.get(a).rate().re(time);
        if (rate == 0) {
            return 0;
        }
        return rate
                * (product == null
                        ? apply(a, time).normSquared()
                        : product.imageNormSquared(state.column, image.column));
    }

    private Ket apply(int a, double time) {
        Product product = plan.constantChannels[a];
        if (product == null) {
            channels.get(a).operator().apply(time, state.ket, image.ket);
        } else {
            product.set(1, 0, state.column, image.column);
        }
        return image.ket;
    }

    private boolean repeatsJump(int a) {
        return strength(a) > 0 && strength(a - 1) > 0 && Arrays.equals(entry(a), 0, 2, entry(a - 1), 0, 2);
    }

    /** γ|s|² if the channel is a constant s|m⟩⟨n|, and otherwise 0. */
    private double strength(int a) {
        Coefficient rate = channels.get(a).rate();
        return rate.isConstant() ? rate.re(0) * entry(a)[2] : 0;
    }

    /** m, n and |s|² if the operator is a constant s|m⟩⟨n|, and otherwise zeros. */
    private double[] entry(int a) {
        Operator operator = channels.get(a).operator();
        double[] entry = new double[3];
        Storage matrix = Generators.of(operator).constant();
        if (operator.isConstant() && matrix.entries() == 1) {
            matrix.forEach((m, n, re, im) -> {
                entry[0] = m;
                entry[1] = n;
                entry[2] = re * re + im * im;
            });
        }
        return entry;
    }
}
