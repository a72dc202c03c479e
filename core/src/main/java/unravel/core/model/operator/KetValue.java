package unravel.core.model.operator;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import unravel.api.Ket;
import unravel.core.model.scalar.Formula;
import unravel.core.model.scalar.Value;

/**
 * Σ fₖ|uₖ⟩ + Aψ, with constant kets uₖ. Every ket of the language has this form, because all that is not linear in ψ
 * sits in scalars: in the fₖ, and in the coefficients of A.
 */
public final class KetValue implements Value {
    /** A ket times a formula, or times 1 if that is null. */
    public record Term(@Nullable Formula shape, Ket ket) {}

    public final int dimension;
    public final List<Term> terms;

    /** A, without dyads; null if there is no such part. */
    final @Nullable OperatorValue onPsi;

    /** Terms with the same formula are added. */
    public KetValue(int dimension, List<Term> terms, @Nullable OperatorValue onPsi) {
        Map<Formula, Term> merged = new LinkedHashMap<>();
        for (Term term : terms) {
            merged.merge(term.shape, term, (a, b) -> new Term(a.shape, a.ket.plus(b.ket)));
        }
        this.dimension = dimension;
        this.terms = new ArrayList<>(merged.values());
        this.onPsi = onPsi;
    }

    public static KetValue of(Ket ket) {
        return new KetValue(ket.dimension(), List.of(new Term(null, ket)), null);
    }

    public KetValue plus(KetValue other) {
        List<Term> both = new ArrayList<>(terms);
        both.addAll(other.terms);
        OperatorValue linear = onPsi == null ? other.onPsi : other.onPsi == null ? onPsi : onPsi.plus(other.onPsi);
        return new KetValue(dimension, both, linear);
    }

    @Override
    public String described() {
        return "a ket of " + dimension + " amplitudes";
    }

    @Override
    public boolean varies() {
        return onPsi != null || terms.stream().anyMatch(term -> term.shape != null);
    }
}
