package unravel.positivity.search;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import unravel.api.Channel;
import unravel.api.Ket;
import unravel.api.KetBuffer;
import unravel.api.Model;
import unravel.api.ModelBuilder;
import unravel.positivity.scan.Budget;

/**
 * Looks for ψ ⊥ φ with Σ γₐ|⟨φ|Lₐ|ψ⟩|² &lt; 0. For a given ψ the best φ is the lowest eigenvector of W; for a given φ the
 * best ψ is that of the W of the adjoint channels. Each half step can only lower the sum.
 */
public final class StateSearch {
    private static final int ROUNDS = 30;

    private final Model model;
    private final Budget budget;
    private final double cost;
    private final double noise;
    private final int starts;
    private final Domain forward;
    private final Domain backward;
    private final SplittableRandom random = new SplittableRandom(1);
    private final KetBuffer psi;
    private final KetBuffer phi;

    /** The best ψ at the last time, and the last that was outside the domain. Both start the next search. */
    private Ket recent;

    private @Nullable Ket outside;
    private @Nullable Witness witness;

    /** Takes this many random starts at each time. This and {@link #lowest} may throw {@link Budget.Exhausted}. */
    public StateSearch(Model model, int starts, Budget budget) {
        this.model = model;
        this.budget = budget;
        this.cost = Domain.cost(model);
        budget.require(
                Math.max(8 * cost, 600.0 * model.dimension() * model.channels().size()));
        this.noise = model.timeline().rateNoise();
        this.starts = starts;
        this.forward = new Domain(model);
        this.backward = new Domain(adjoint(model));
        this.psi = new KetBuffer(model.dimension());
        this.phi = new KetBuffer(model.dimension());
        this.recent = Witness.randomState(model.dimension(), random);
    }

    /** The lowest sum found at this time. A small positive one is a search that has not converged, and counts as 0. */
    public double lowest(double time) {
        List<Ket> known = outside == null || outside.equals(recent) ? List.of(recent) : List.of(outside, recent);
        double lowest = Double.POSITIVE_INFINITY;
        for (int k = 0; k < known.size() + starts && !(lowest < -noise); k++) {
            double value =
                    descend(time, k < known.size() ? known.get(k) : Witness.randomState(model.dimension(), random));
            if (value < lowest) {
                lowest = value;
                recent = psi.copy();
            }
        }
        if (lowest < -noise) {
            outside = recent;
            keep(new Witness(time, List.of(recent, phi.copy()), lowest));
            return lowest;
        }
        return lowest < 1e7 * noise ? 0 : lowest;
    }

    /** The earliest pair found that is clearly negative, or else the most negative. */
    public Optional<Witness> witness() {
        return Optional.ofNullable(witness);
    }

    private void keep(Witness other) {
        double clear = -1e3 * noise;
        if (witness == null
                || (witness.value() < clear
                        ? other.value() < clear && other.time() < witness.time()
                        : other.value() < witness.value())) {
            witness = other;
        }
    }

    /** Leaves the best pair in {@link #psi} and {@link #phi}. */
    private double descend(double time, Ket start) {
        budget.spend(cost);
        double value = forward.lowest(time, psi.set(start), phi.set(start));
        for (int round = 0; round < ROUNDS && value > -1e6 * noise; round++) {
            budget.spend(2 * cost);
            double before = value;
            backward.lowest(time, phi, psi);
            value = forward.lowest(time, psi, phi);
            if (before - value < 1e-3 * Math.abs(value) + noise / 10) {
                break;
            }
        }
        return value;
    }

    private static Model adjoint(Model model) {
        ModelBuilder builder =
                Model.builder(model.space()).initial(model.initial()).times(model.start(), model.end(), 2);
        for (Channel channel : model.channels()) {
            builder.channel(channel.operator().dagger(), channel.rate());
        }
        return builder.build();
    }
}
