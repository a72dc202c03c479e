package unravel.api.strategy;

import java.util.List;
import org.jspecify.annotations.Nullable;
import unravel.api.Channel;
import unravel.api.Ket;
import unravel.api.KetBuffer;
import unravel.api.equation.Generators;
import unravel.api.equation.Matrices;
import unravel.numerics.dense.Dense;
import unravel.numerics.generator.MatrixFunction;
import unravel.numerics.storage.Basis;
import unravel.numerics.storage.Dyads;

/**
 * The jumps ψ → Lₐψ of a model with a secular bath. Its d² targets would take d³ numbers, so the rates are found from the
 * coordinates of ψ in the eigenbasis, and a target is made when it is asked for. Scratch space for one thread.
 */
final class ChannelRates {
    private final List<Channel> channels;

    /** Null for a channel of another form. */
    private final @Nullable Dyads[] dyads;

    private ChannelRates(List<Channel> channels) {
        this.channels = channels;
        this.dyads = channels.stream().map(ChannelRates::dyads).toArray(Dyads[]::new);
    }

    /** Null unless the model has such channels. */
    static @Nullable ChannelRates of(List<Channel> channels) {
        return channels.stream().anyMatch(channel -> dyads(channel) != null) ? new ChannelRates(channels) : null;
    }

    /** Fills an empty list. */
    void addJumps(Moment at, Jumps out) {
        Ket psi = at.psi().copy();
        double time = at.time();
        Dense column = Matrices.column(psi);
        Basis basis = Basis.STANDARD;
        Dense coordinates = column;
        for (int a = 0; a < dyads.length; a++) {
            Dyads pairs = dyads[a];
            if (pairs != null && !pairs.basis().equals(basis)) {
                basis = pairs.basis();
                coordinates = basis.isStandard() ? column : basis.coordinates(column);
            }
            double norm = pairs == null
                    ? at.image(a).normSquared()
                    : pairs.imageNormSquared(coordinates.re(), coordinates.im());
            out.addDeferred(at.rate(a) * norm);
        }
        out.makeTargetsBy(a -> {
            KetBuffer target = new KetBuffer(psi.dimension());
            channels.get(a).operator().apply(time, psi, target);
            return target.normSquared() > 0 ? target.normalise() : target;
        });
    }

    private static @Nullable Dyads dyads(Channel channel) {
        MatrixFunction operator = Generators.of(channel.operator());
        return operator.isConstant() && operator.constant() instanceof Dyads pairs ? pairs : null;
    }
}
