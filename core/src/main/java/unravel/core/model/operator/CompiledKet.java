package unravel.core.model.operator;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import unravel.api.Complex;
import unravel.api.Ket;
import unravel.api.KetBuffer;
import unravel.api.Matrix;
import unravel.api.strategy.KetFunction;
import unravel.core.model.scalar.Coefficients;
import unravel.core.model.scalar.Formula;
import unravel.core.model.scalar.PathState;
import unravel.core.model.scalar.Scalar;
import unravel.core.model.source.Place;
import unravel.numerics.Figures;

/** Σ fₖ|uₖ⟩ + Σ gₖAₖψ, ready to evaluate. It has no scratch space, so every thread can call it. */
public final class CompiledKet implements KetFunction {
    private final Scalar[] factors;
    private final Ket[] kets;
    private final Matrix[] matrices;
    private final double[] breakPoints;
    private final Place place;

    public CompiledKet(KetValue value, Coefficients coefficients, Place place) {
        this.place = place;
        List<OperatorValue.Term> linear = value.onPsi == null ? List.of() : value.onPsi.gathered();
        this.kets = value.terms.stream().map(KetValue.Term::ket).toArray(Ket[]::new);
        this.matrices = linear.stream().map(term -> term.block().full()).toArray(Matrix[]::new);
        List<@Nullable Formula> shapes = new ArrayList<>();
        value.terms.forEach(term -> shapes.add(term.shape()));
        linear.forEach(term -> shapes.add(term.shape()));
        this.breakPoints = coefficients.breakPoints.of(
                shapes.stream().filter(Objects::nonNull).toList());
        this.factors = shapes.stream().map(coefficients::guarded).toArray(Scalar[]::new);
    }

    @Override
    public void evaluate(double time, Ket psi, boolean jumped, KetBuffer out) {
        PathState state = new PathState(psi, jumped);
        for (int k = 0; k < factors.length; k++) {
            Complex factor = factors[k].at(time, state);
            if (!Double.isFinite(factor.re() + factor.im()) && Double.isFinite(psi.normSquared())) {
                throw place.error(
                        "this ket must be finite, but has the coefficient " + factor + " at t = " + Figures.brief(time)
                                + ((factors[k].uses() & Formula.PSI) == 0 ? "" : " for psi = " + psi)
                                + ". Remove the singularity, or switch it off with a factor such as step() or (1 - jumped)");
            }
            if (k < kets.length) {
                out.add(factor.re(), factor.im(), kets[k]);
            } else {
                matrices[k - kets.length].addProduct(factor.re(), factor.im(), psi, out);
            }
        }
    }

    @Override
    public double[] breakPoints() {
        return breakPoints.clone();
    }
}
