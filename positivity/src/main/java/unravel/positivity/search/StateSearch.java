package unravel.positivity.search;

import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import unravel.api.Channel;
import unravel.api.Coefficient;
import unravel.api.Complex;
import unravel.api.Ket;
import unravel.api.KetBuffer;
import unravel.api.Model;
import unravel.api.ModelBuilder;
import unravel.api.Operator;
import unravel.positivity.bloch.BlochGenerator;
import unravel.positivity.scan.Budget;

/**
 * Looks for ψ ⊥ φ with Σ γₐ|⟨φ|Lₐ|ψ⟩|² &lt; 0 at one time. For a given ψ the best φ is the lowest eigenvector of W; for a
 * given φ the best ψ is that of the W of the adjoint channels. Neither step can turn the two together, since they must
 * stay orthogonal, so a third finds the best pair in their own plane, which is a qubit's problem. No step raises the
 * sum. It ends in a local minimum, and needs several starts. Every method may throw {@link Budget.Exhausted}.
 */
final class StateSearch {
    /** The lowest sum found, and the pair that has it. */
    record Found(double value, StatePair pair) {}

    private static final int ROUNDS = 30;

    /** A sum this many times past the noise is negative beyond doubt, and need not be lowered further. */
    private static final double CLEAR = 1e6;

    private final Model model;
    private final Budget budget;
    private final double cost;
    private final double noise;
    private final Domain forward;
    private final SplittableRandom random = new SplittableRandom(1);
    private final KetBuffer psi;
    private final KetBuffer phi;
    private final KetBuffer image;
    private @Nullable Model adjoint;
    private @Nullable Domain backward;
    private double adjointTime;

    StateSearch(Model model, Budget budget) {
        this.model = model;
        this.budget = budget;
        this.cost = Domain.cost(model);
        budget.require(
                Math.max(4 * cost, 600.0 * model.dimension() * model.channels().size()));
        this.noise = model.timeline().rateNoise();
        this.forward = new Domain(model);
        this.psi = new KetBuffer(model.dimension());
        this.image = new KetBuffer(model.dimension());
        this.phi = new KetBuffer(model.dimension());
    }

    /** About how many multiplications one start takes. */
    double costOfStart() {
        return ROUNDS * cost;
    }

    /** Starts from the known states and then from random ones, until the sum is negative. There must be a start. */
    Found lowest(double time, List<Ket> known, int randomStarts) {
        double lowest = Double.POSITIVE_INFINITY;
        Ket bestPsi = psi;
        Ket bestPhi = phi;
        for (int k = 0; k < known.size() + randomStarts && !(lowest < -noise); k++) {
            double value = descend(time, k < known.size() ? known.get(k) : start(time, k % 2 == 1));
            if (value < lowest) {
                lowest = value;
                bestPsi = psi.copy();
                // Where every Lₐψ lies along ψ there is no φ.
                bestPhi = value == 0 ? phi.times(0) : phi.copy();
            }
        }
        budget.spend(cost);
        return new Found(lowest, new StatePair(model, bestPsi, bestPhi));
    }

    /** A random state, or one from the range of L† for a negative channel, on which that channel acts strongly. */
    private Ket start(double time, boolean aimed) {
        Ket state = Witness.randomState(model.dimension(), random);
        List<Channel> negative = (aimed ? adjoint(time).channels() : List.<Channel>of())
                .stream().filter(channel -> channel.rate().re(time) < 0).toList();
        if (negative.isEmpty()) {
            return state;
        }
        negative.get(random.nextInt(negative.size())).operator().apply(time, state, phi);
        return phi.normSquared() > 0 ? phi.normalised() : state;
    }

    /** Leaves the best pair in {@link #psi} and {@link #phi}. */
    private double descend(double time, Ket start) {
        budget.spend(cost);
        double value = forward.lowest(time, psi.set(start), phi.set(start));
        for (int round = 0; round < ROUNDS && value > -CLEAR * noise; round++) {
            budget.spend(3 * cost);
            Model reversed = adjoint(time);
            if (backward == null) {
                backward = new Domain(reversed);
            }
            double before = value;
            turn(time);
            backward.lowest(time, phi, psi);
            value = forward.lowest(time, psi, phi);
            if (before - value < 1e-3 * Math.abs(value) + noise / 10) {
                break;
            }
        }
        return value;
    }

    /** Overwrites {@link #phi} with that of the best pair in the plane of the present one. */
    private void turn(double time) {
        BlochGenerator.Value plane = BlochGenerator.Value.ZERO;
        for (Channel channel : model.channels()) {
            channel.operator().apply(time, psi, image);
            Complex kept = psi.dot(image);
            Complex down = phi.dot(image);
            channel.operator().apply(time, phi, image);
            plane = plane.withChannel(channel.rate().re(time), kept, psi.dot(image), down, phi.dot(image));
        }
        Ket best = plane.rate().lowestPoint().times(-1).ket();
        image.clear().add(best.re(0), best.im(0), psi).add(best.re(1), best.im(1), phi);
        if (image.normSquared() > 0.5) {
            phi.set(image);
        }
    }

    /**
     * In a large space the first state tried is usually outside the domain, and the adjoints are never needed. Operators
     * that depend on time are taken at this time only, since a new model would scan the coefficient of each of their terms.
     */
    private Model adjoint(double time) {
        boolean varies = model.channels().stream()
                .anyMatch(channel -> !channel.operator().isConstant());
        if (adjoint == null || (varies && time != adjointTime)) {
            budget.spend(10 * cost);
            ModelBuilder builder =
                    Model.builder(model.space()).initial(model.initial()).times(model.start(), model.end(), 2);
            for (Channel channel : model.channels()) {
                builder.channel(
                        (varies ? Operator.of(channel.operator().at(time)) : channel.operator()).dagger(),
                        varies ? Coefficient.constant(channel.rate().re(time)) : channel.rate());
            }
            adjoint = builder.build();
            adjointTime = time;
            backward = null;
        }
        return adjoint;
    }
}
