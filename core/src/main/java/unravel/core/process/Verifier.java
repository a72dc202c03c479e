package unravel.core.process;

import java.util.SplittableRandom;
import unravel.api.CannotUnravelException;
import unravel.api.Complex;
import unravel.api.Ket;
import unravel.api.KetBuffer;
import unravel.api.Model;
import unravel.api.strategy.Jumps;
import unravel.api.strategy.Moment;
import unravel.api.strategy.Unraveling;
import unravel.core.statistics.Streams;

/**
 * Checks a strategy without sampling: for any state, drift plus jumps must be the master equation's right-hand side,
 * |ψ̇⟩⟨ψ| + |ψ⟩⟨ψ̇| + Σ λₖ|φₖ⟩⟨φₖ| = −i(KP − PK†) + J[P]. Both sides are applied to a random vector.
 */
public final class Verifier {
    private Verifier() {}

    /**
     * The largest difference between the two sides over random times and states, relative to the size of their terms.
     *
     * @throws CannotUnravelException if the strategy refuses every one of the states
     */
    public static double worstError(Model model, Unraveling unraveling, long seed, int states) {
        Moment at = new Moment(model);
        Jumps jumps = new Jumps(model.dimension());
        KetBuffer phi = new KetBuffer(model.dimension());
        SplittableRandom random = Streams.of(seed, 0);
        double worst = 0;
        int refused = 0;
        for (int k = 0; k < states; k++) {
            double time = model.start() + random.nextDouble() * (model.end() - model.start());
            at.set(time, Streams.ket(model.dimension(), random), k % 2 == 1);
            try {
                unraveling.transformation(at, phi, jumps);
                unraveling.jumps(at, jumps);
            } catch (CannotUnravelException refusal) {
                if (++refused == states) {
                    throw refusal;
                }
                continue;
            }
            double error = error(at, phi, jumps, Streams.ket(model.dimension(), random));
            worst = Double.isNaN(error) ? Double.POSITIVE_INFINITY : Math.max(worst, error);
        }
        return worst;
    }

    /** The terms with K are the same on both sides, which leaves R − J[P] − (|Φ⟩⟨ψ| + |ψ⟩⟨Φ|)/2. */
    private static double error(Moment at, Ket phi, Jumps jumps, Ket probe) {
        KetBuffer difference = new KetBuffer(probe.dimension());
        double size = add(-0.5, phi, at.psi(), probe, difference) + add(-0.5, at.psi(), phi, probe, difference);
        for (int a = 0; a < at.channels(); a++) {
            size += add(-at.rate(a), at.image(a), at.image(a), probe, difference);
        }
        for (int k = 0; k < jumps.size(); k++) {
            if (jumps.rate(k) != 0) {
                Ket target = jumps.target(k).normalised();
                size += add(jumps.rate(k), target, target, probe, difference);
            }
        }
        return size == 0 ? 0 : Math.sqrt(difference.normSquared()) / size;
    }

    /** Adds factor·|ket⟩⟨bra|probe⟩, and returns its length. */
    private static double add(double factor, Ket ket, Ket bra, Ket probe, KetBuffer sum) {
        Complex weight = bra.dot(probe).times(factor);
        sum.add(weight.re(), weight.im(), ket);
        return weight.abs() * Math.sqrt(ket.normSquared());
    }
}
