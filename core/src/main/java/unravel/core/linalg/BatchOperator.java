package unravel.core.linalg;

import java.util.List;
import unravel.core.linalg.kernel.Kernel;

/** A(t) = A₀ + Σ fₖ(t)Aₖ, applied to each lane at its own time. Immutable. */
public final class BatchOperator {
    /** f(t)·A, with the slot of f in the {@link Clock}. */
    public record Term(Kernel kernel, int slot, boolean real) {}

    private final Kernel constant;
    private final Term[] varying;

    /** The pieces that any term reaches. */
    private final int[] support;

    BatchOperator(Kernel constant, List<Term> varying, int[] support) {
        this.support = support;
        this.constant = constant;
        this.varying = varying.toArray(new Term[0]);
    }

    public List<Term> varying() {
        return List.of(varying);
    }

    /** A₀. */
    public Kernel constant() {
        return constant;
    }

    /** Overwrites the amplitudes of {@code out} with A(t)x. */
    public void apply(Clock clock, Batch x, Batch out, int n) {
        apply(clock, x, out, out.all, n);
    }

    /** The same, but pieces that are zero for every x may be left as they were. Returns the list of the others. */
    int[] applyWithinSupport(Clock clock, Batch x, Batch out, int n) {
        apply(clock, x, out, support, n);
        return support;
    }

    private void apply(Clock clock, Batch x, Batch out, int[] pieces, int n) {
        out.setProduct(constant, 1, x, pieces, n);
        for (Term term : varying) {
            Batch scratch = out.workspace.spare();
            scratch.setProduct(term.kernel, 1, x, pieces, n);
            out.add(clock.values(term.slot, n), term.real ? null : clock.values(term.slot + 1, n), scratch, pieces, n);
        }
    }
}
