package unravel.core.model.operator;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import unravel.api.InvalidInputException;
import unravel.api.Matrix;
import unravel.api.Space;
import unravel.core.model.scalar.Formula;
import unravel.core.model.scalar.Value;
import unravel.core.model.source.Limits;

/** Σ fₖ·Blockₖ + Σ |uₖ⟩⟨vₖ|. The dyads hold only what depends on ψ; every other outer product is a block. */
public final class OperatorValue implements Value {
    /** A block times a formula, or times 1 if that is null. */
    public record Term(@Nullable Formula shape, LocalMatrix block) {}

    record Dyad(KetValue ket, KetValue bra) {}

    public final Space space;
    public final List<Term> terms;
    public final List<Dyad> dyads;

    /** Terms with the same formula on the same subsystems are added. */
    public OperatorValue(Space space, List<Term> terms, List<Dyad> dyads) {
        this.space = space;
        this.terms = merged(terms, true);
        this.dyads = dyads;
        if (shapes().count() > Limits.VARYING_TERMS) {
            throw new InvalidInputException("an operator may have at most " + Limits.VARYING_TERMS
                    + " terms that depend on t. Add the functions first, as in (f + g)*sx");
        }
        if (dyads.size() > Limits.DYADS) {
            throw new InvalidInputException("an operator may have at most " + Limits.DYADS
                    + " terms that are built from psi. Apply each factor to the ket in turn");
        }
    }

    public static OperatorValue of(LocalMatrix block) {
        return new OperatorValue(block.space(), List.of(new Term(null, block)), List.of());
    }

    /** A matrix in the whole space. */
    public static OperatorValue of(Space space, Matrix matrix) {
        return of(LocalMatrix.whole(space, matrix));
    }

    public static OperatorValue identity(Space space) {
        return of(new LocalMatrix(space, new BitSet(), Matrix.identity(1)));
    }

    /** This operator, which has no dyads, on one subsystem of a larger space. */
    public OperatorValue on(Space larger, int site) {
        List<Term> placed = gathered().stream()
                .map(term -> new Term(term.shape, LocalMatrix.on(larger, site, term.block.full())))
                .toList();
        return new OperatorValue(larger, placed, List.of());
    }

    /** The terms, with one block for each formula. */
    public List<Term> gathered() {
        return merged(terms, false);
    }

    public OperatorValue plus(OperatorValue other) {
        List<Term> both = new ArrayList<>(terms);
        both.addAll(other.terms);
        List<Dyad> outer = new ArrayList<>(dyads);
        outer.addAll(other.dyads);
        return new OperatorValue(space, both, outer);
    }

    @Override
    public String described() {
        return "an operator of the dimension " + space.dimension();
    }

    private static List<Term> merged(List<Term> terms, boolean bySites) {
        Map<List<Object>, List<Term>> groups = new LinkedHashMap<>();
        for (Term term : terms) {
            List<Object> key = List.of(term.shape == null ? "" : term.shape, bySites ? term.block.sites() : "");
            groups.computeIfAbsent(key, first -> new ArrayList<>()).add(term);
        }
        List<Term> merged = new ArrayList<>();
        for (List<Term> group : groups.values()) {
            List<LocalMatrix> blocks = group.stream().map(Term::block).collect(Collectors.toCollection(ArrayList::new));
            if (!bySites && blocks.size() > 2) {
                blocks.sort(Comparator.comparingInt(block -> block.sites().length()));
            }
            LocalMatrix sum = LocalMatrix.sum(blocks);
            if (!sum.isZero()) {
                merged.add(new Term(group.get(0).shape, sum));
            }
        }
        return merged;
    }

    @Override
    public boolean varies() {
        return !dyads.isEmpty() || shapes().findAny().isPresent();
    }

    /** The formulas in its terms. */
    Stream<Formula> shapes() {
        return terms.stream().map(Term::shape).filter(Objects::nonNull);
    }
}
