package unravel.core.model.operator;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import unravel.api.Matrix;
import unravel.api.Space;
import unravel.core.model.operator.OperatorValue.Dyad;
import unravel.core.model.operator.OperatorValue.Term;
import unravel.core.model.scalar.Elementary;
import unravel.core.model.scalar.Formula;
import unravel.core.model.scalar.Formulas;
import unravel.core.model.scalar.Scalar;

/** Products and adjoints of operators and kets whose dimensions are known to agree. */
public final class Products {
    /** Beyond this many pairs of terms, the factors are added up first. */
    private static final int MAX_PAIRS = 64;

    private final Formulas formulas;

    Products(Formulas formulas) {
        this.formulas = formulas;
    }

    public OperatorValue scaled(Scalar factor, OperatorValue a) {
        List<Term> terms = new ArrayList<>();
        for (Term term : a.terms) {
            LocalMatrix block = term.block().with(term.block().matrix().times(factor.finite().scale));
            terms.add(new Term(times(factor.shape, term.shape()), block));
        }
        List<Dyad> dyads = new ArrayList<>();
        for (Dyad dyad : a.dyads) {
            dyads.add(new Dyad(scaled(factor, dyad.ket()), dyad.bra()));
        }
        return new OperatorValue(a.space, terms, dyads);
    }

    public KetValue scaled(Scalar factor, KetValue u) {
        List<KetValue.Term> terms = new ArrayList<>();
        for (KetValue.Term term : u.terms) {
            terms.add(new KetValue.Term(
                    times(factor.shape, term.shape()), term.ket().times(factor.finite().scale)));
        }
        return new KetValue(u.dimension, terms, u.onPsi == null ? null : scaled(factor, u.onPsi));
    }

    public OperatorValue dagger(OperatorValue a) {
        List<Term> terms = new ArrayList<>();
        for (Term term : a.terms) {
            terms.add(new Term(
                    formulas.conjugate(term.shape()),
                    term.block().with(term.block().matrix().dagger())));
        }
        List<Dyad> dyads = new ArrayList<>();
        for (Dyad dyad : a.dyads) {
            dyads.add(new Dyad(/* ket= */ dyad.bra(), /* bra= */ dyad.ket()));
        }
        return new OperatorValue(a.space, terms, dyads);
    }

    public OperatorValue times(OperatorValue a, OperatorValue b) {
        OperatorValue blocks = blockProduct(a, b);
        if (a.dyads.isEmpty() && b.dyads.isEmpty()) {
            return blocks;
        }
        List<Dyad> dyads = new ArrayList<>();
        for (Dyad dyad : b.dyads) {
            dyads.add(new Dyad(times(a, dyad.ket()), dyad.bra()));
        }
        OperatorValue adjoint = dagger(new OperatorValue(b.space, b.terms, List.of()));
        for (Dyad dyad : a.dyads) {
            dyads.add(new Dyad(dyad.ket(), times(adjoint, dyad.bra())));
        }
        return new OperatorValue(a.space, blocks.terms, dyads);
    }

    public KetValue times(OperatorValue a, KetValue u) {
        KetValue result = new KetValue(u.dimension, List.of(), u.onPsi == null ? null : blockProduct(a, u.onPsi));
        for (Term term : a.terms) {
            List<KetValue.Term> images = new ArrayList<>();
            Matrix matrix = term.block().full();
            for (KetValue.Term part : u.terms) {
                images.add(new KetValue.Term(times(term.shape(), part.shape()), matrix.times(part.ket())));
            }
            result = result.plus(new KetValue(u.dimension, images, null));
        }
        for (Dyad dyad : a.dyads) {
            result = result.plus(scaled(inner(dyad.bra(), u), dyad.ket()));
        }
        return result;
    }

    /** ⟨u|v⟩. */
    Scalar inner(KetValue u, KetValue v) {
        Scalar sum = Scalar.ZERO;
        for (KetValue.Term left : u.terms) {
            for (KetValue.Term right : v.terms) {
                Formula shape = times(formulas.conjugate(left.shape()), right.shape());
                sum = formulas.plus(sum, new Scalar(left.ket().dot(right.ket()), shape));
            }
        }
        sum = formulas.plus(sum, amplitudes(u, v));
        sum = formulas.plus(sum, formulas.apply(Elementary.CONJ, amplitudes(v, u)));
        if (u.onPsi != null && v.onPsi != null) {
            for (Term term : blockProduct(dagger(u.onPsi), v.onPsi).gathered()) {
                Scalar mean = formulas.of(new Overlap(term.block().full()));
                sum = formulas.plus(sum, formulas.times(Scalar.shaped(term.shape()), mean));
            }
        }
        return sum;
    }

    /** |u⟩⟨v|. */
    public OperatorValue outer(Space space, KetValue u, KetValue v) {
        if (u.onPsi != null || v.onPsi != null) {
            return new OperatorValue(space, List.of(), List.of(new Dyad(u, v)));
        }
        List<Term> terms = new ArrayList<>();
        for (KetValue.Term left : u.terms) {
            for (KetValue.Term right : v.terms) {
                LocalMatrix block = LocalMatrix.whole(space, Matrix.outer(left.ket(), right.ket()));
                terms.add(new Term(times(left.shape(), formulas.conjugate(right.shape())), block));
            }
        }
        return new OperatorValue(space, terms, List.of());
    }

    /** The constant kets of u against the part of v that holds ψ, by ⟨u|Aψ⟩ = ⟨A†u|ψ⟩. */
    private Scalar amplitudes(KetValue u, KetValue v) {
        Scalar sum = Scalar.ZERO;
        if (v.onPsi != null) {
            for (KetValue.Term term : times(dagger(v.onPsi), new KetValue(u.dimension, u.terms, null)).terms) {
                Scalar amplitude = formulas.of(new Overlap(term.ket()));
                sum = formulas.plus(sum, formulas.times(Scalar.shaped(formulas.conjugate(term.shape())), amplitude));
            }
        }
        return sum;
    }

    /** The product of the blocks alone. */
    private OperatorValue blockProduct(OperatorValue a, OperatorValue b) {
        boolean many = (long) a.terms.size() * b.terms.size() > MAX_PAIRS;
        List<Term> rights = many ? b.gathered() : b.terms;
        List<Term> terms = new ArrayList<>();
        for (Term left : many ? a.gathered() : a.terms) {
            for (Term right : rights) {
                terms.add(new Term(
                        times(left.shape(), right.shape()), left.block().times(right.block())));
            }
        }
        return new OperatorValue(a.space, terms, List.of());
    }

    private @Nullable Formula times(@Nullable Formula f, @Nullable Formula g) {
        return formulas.times(Scalar.shaped(f), Scalar.shaped(g)).shape;
    }
}
