package unravel.strategies;

import java.util.List;
import unravel.api.CannotUnravelException;
import unravel.api.Complex;
import unravel.api.Ket;
import unravel.api.KetBuffer;
import unravel.api.Model;
import unravel.api.Operator;
import unravel.api.strategy.Moment;
import unravel.api.strategy.Unraveling;

/** Jumps of a qubit to b₀ and b₁. Any rates with λ₀|⟨b₁|ψ⟩|² + λ₁|⟨b₀|ψ⟩|² = w will do. */
final class QubitBasis {
    /** A state with less than this population in one vector counts as the other. */
    private static final double ROUNDING = 1e-12;

    private final List<Ket> basis;

    QubitBasis(List<Ket> basis) {
        this.basis = basis;
    }

    /** λ₀ = λ₁ = w, which is regular for every model. A jump from a basis vector to itself is a jump too. */
    Unraveling evenly() {
        return Unraveling.ofTargets((at, out) -> {
                    double w = at.orthogonalRate();
                    out.add(w, basis.get(0));
                    out.add(w, basis.get(1));
                })
                .withMembers(basis);
    }

    /** The fraction {@code share} of w goes to b₀. A basis vector sends all of it to the other. */
    Unraveling sharing(double share) {
        return Unraveling.ofTargets((at, out) -> {
                    double w = at.orthogonalRate();
                    double first = basis.get(0).dot(at.psi()).absSquared();
                    double second = basis.get(1).dot(at.psi()).absSquared();
                    double part = second < ROUNDING ? 0 : first < ROUNDING ? 1 : share;
                    out.add(part == 0 ? 0 : part * w / second, basis.get(0));
                    out.add(part == 1 ? 0 : (1 - part) * w / first, basis.get(1));
                })
                .withMembers(basis);
    }

    /** A vector b stays still if ⟨b⊥|(−iKb + J[P]b)⟩ = 0. Otherwise the rate back to it diverges just after a jump. */
    void requireStill(Model model) {
        Operator k = model.effectiveHamiltonian();
        double tolerance =
                1e-10 / (model.end() - model.start()) + 1e-14 * model.timeline().normBound(k);
        Moment at = new Moment(model);
        KetBuffer image = new KetBuffer(2);
        for (double time : model.timeline().samples(64)) {
            for (int j = 0; j < 2; j++) {
                Ket vector = basis.get(j);
                Ket other = basis.get(1 - j);
                at.set(time, vector, true);
                k.apply(time, vector, image);
                Complex speed = other.dot(image).times(new Complex(0, -1));
                for (int a = 0; a < at.channels(); a++) {
                    speed = speed.plus(other.dot(at.image(a))
                            .times(at.image(a).dot(vector))
                            .times(at.rate(a)));
                }
                if (speed.abs() > tolerance) {
                    throw new CannotUnravelException("fixed-basis takes a share only where the basis stays still, but "
                            + vector + " moves at t = " + Complex.of(time)
                            + ". Try it without share, or in another basis.");
                }
            }
        }
    }
}
