package unravel.api.strategy;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import unravel.api.Channel;
import unravel.api.Coefficient;
import unravel.api.Complex;
import unravel.api.Ket;
import unravel.api.KetBuffer;
import unravel.api.Model;

/**
 * Where one trajectory is, and the jump term J[P] = Σ γₐ Lₐ|ψ⟩⟨ψ|Lₐ† there. It is scratch space for one thread, and the
 * kets it returns are valid until the next {@link #set}.
 */
public final class Moment {
    private final Model model;
    private final Channel[] channels;

    /** The first channel with the same rate, so that a shared rate is evaluated once. */
    private final int[] twin;

    private final double[] rates;

    /** Each is made when it is first asked for, since a model may have very many channels. */
    private final @Nullable KetBuffer[] images;

    /** The visit at which each image was computed. */
    private final long[] imaged;

    /** For a model whose channels are too many to apply one by one. */
    final @Nullable ChannelRates channelRates;

    private final KetBuffer psi;
    private final KetBuffer scratch;
    private @Nullable RateOperator rateOperator;
    private @Nullable KetBuffer spare;
    private double time = Double.NaN;
    private boolean jumped;
    private boolean ratesVary;
    private long visit = 1;

    public Moment(Model model) {
        this.model = model;
        this.channels = model.channels().toArray(new Channel[0]);
        this.twin = new int[channels.length];
        this.rates = new double[channels.length];
        this.images = new KetBuffer[channels.length];
        this.imaged = new long[channels.length];
        this.channelRates = ChannelRates.of(model.channels());
        this.psi = new KetBuffer(model.dimension());
        this.scratch = new KetBuffer(model.dimension());
        Map<Coefficient, Integer> first = new HashMap<>();
        for (int a = 0; a < channels.length; a++) {
            Integer earlier = first.putIfAbsent(channels[a].rate(), a);
            twin[a] = earlier == null ? a : earlier;
            ratesVary |= !channels[a].rate().isConstant();
        }
    }

    /** Moves to this time and to the direction of {@code state}. */
    public Moment set(double newTime, Ket state, boolean hasJumped) {
        boolean stale = newTime != time && (ratesVary || Double.isNaN(time));
        for (int a = 0; stale && a < rates.length; a++) {
            rates[a] = twin[a] == a ? channels[a].rate().re(newTime) : rates[twin[a]];
        }
        time = newTime;
        jumped = hasJumped;
        visit++;
        psi.set(state).normalise();
        return this;
    }

    public Model model() {
        return model;
    }

    public double time() {
        return time;
    }

    /** The state, a unit vector with an arbitrary phase. */
    public Ket psi() {
        return psi;
    }

    /** Whether this trajectory has jumped yet. */
    public boolean jumped() {
        return jumped;
    }

    /** The number of channels. */
    public int channels() {
        return rates.length;
    }

    /** γₐ. */
    public double rate(int channel) {
        return rates[channel];
    }

    /** Lₐψ. */
    public Ket image(int channel) {
        KetBuffer image = images[channel];
        if (image == null) {
            image = new KetBuffer(psi.dimension());
            images[channel] = image;
        }
        if (imaged[channel] != visit) {
            channels[channel].operator().apply(time, psi, image);
            imaged[channel] = visit;
        }
        return image;
    }

    /**
     * tr W = Σ γₐ‖(Lₐ − ⟨Lₐ⟩)ψ‖², which for a qubit is w = ⟨ψ⊥|J[P]|ψ⊥⟩. Terms that cancel to rounding give exactly 0.
     */
    public double orthogonalRate() {
        double sum = 0;
        double size = 0;
        for (int a = 0; a < rates.length; a++) {
            double term = rates[a] * orthogonalImage(a).normSquared();
            sum += term;
            size += Math.abs(term);
        }
        return Math.abs(sum) <= 1e-14 * size ? 0 : sum;
    }

    /** vₐ = (Lₐ − ⟨Lₐ⟩)ψ, so that W = Σ γₐ|vₐ⟩⟨vₐ|. The next call overwrites it. */
    public Ket orthogonalImage(int channel) {
        Complex mean = psi.dot(image(channel));
        return scratch.set(image(channel)).add(-mean.re(), -mean.im(), psi);
    }

    /** A zeroed buffer for the strategy's own use. The next call returns the same one. */
    public KetBuffer scratch() {
        if (spare == null) {
            spare = new KetBuffer(psi.dimension());
        }
        return spare.clear();
    }

    RateOperator rateOperator() {
        if (rateOperator == null) {
            rateOperator = new RateOperator(this);
        }
        return rateOperator;
    }
}
