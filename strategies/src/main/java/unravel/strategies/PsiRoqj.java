package unravel.strategies;

import java.util.List;
import unravel.api.Ket;
import unravel.api.KetBuffer;
import unravel.api.Model;
import unravel.api.strategy.Context;
import unravel.api.strategy.KetFunction;
import unravel.api.strategy.Moment;
import unravel.api.strategy.Option;
import unravel.api.strategy.Options;
import unravel.api.strategy.Unraveling;

/**
 * Any Φ(t, ψ). The user's function sees ψ with its first amplitude that is not zero made real and positive, and its value
 * is turned back by that phase, so that R depends on the state alone.
 */
public final class PsiRoqj extends BuiltIn {
    /** A squared amplitude below this is zero but for rounding. */
    private static final double ZERO = 1e-26;

    public PsiRoqj() {
        super(
                "psi-roqj",
                "The generalised rate operator, transformed by any ket that depends on the state",
                Option.optional(
                        "phi", Option.Kind.KET_FUNCTION, "the ket Phi, which may use t, psi and jumped; 0 by default"));
    }

    /** With Φ = 0 it is positive only where other strategies are too, and costs more. */
    @Override
    public List<Options> suggestions(Model model) {
        return List.of();
    }

    @Override
    public Unraveling unravel(Context context) {
        KetFunction function = context.options().ketFunction("phi").orElse((time, psi, jumped, out) -> {});
        return Unraveling.ofTransformation((at, phi) -> evaluate(function, at, phi))
                .withBreakPoints(function.breakPoints());
    }

    private static void evaluate(KetFunction function, Moment at, KetBuffer phi) {
        Ket psi = at.psi();
        int first = 0;
        while (first < psi.dimension() - 1 && squared(psi, first) < ZERO) {
            first++;
        }
        double modulus = Math.sqrt(squared(psi, first));
        double cos = psi.re(first) / modulus;
        double sin = psi.im(first) / modulus;
        KetBuffer turned = at.scratch().add(cos, -sin, psi).set(first, modulus, 0);
        function.evaluate(at.time(), turned, at.jumped(), phi);
        phi.add(cos - 1, sin, phi);
    }

    private static double squared(Ket psi, int j) {
        return psi.re(j) * psi.re(j) + psi.im(j) * psi.im(j);
    }
}
