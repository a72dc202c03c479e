package unravel.core.linalg;

import java.util.List;

/** A(t) = A₀ + Σ fₖ(t)Aₖ, applied to each lane at its own time. Immutable. */
public final class BatchOperator {
    record Term(Kernel kernel, int slot, boolean real) {}

    private final Kernel constant;
    private final Term[] varying;

    /** The amplitudes that any term reaches. */
    private final int[] support;

    BatchOperator(Kernel constant, List<Term> varying, int[] support) {
        this.support = support;
        this.constant = constant;
        this.varying = varying.toArray(new Term[0]);
    }

    /** A₀. */
    public Kernel constant() {
        return constant;
    }

    /** Overwrites the amplitudes of {@code out} with A(t)x, and those of {@code scratch} with anything. */
    public void apply(Clock clock, Batch x, Batch out, Batch scratch, int n) {
        apply(clock, x, out, scratch, out.all, n);
    }

    /** The same, but amplitudes that are zero for every x may be left as they were. Returns the list of the others. */
    int[] applyWithinSupport(Clock clock, Batch x, Batch out, Batch scratch, int n) {
        apply(clock, x, out, scratch, support, n);
        return support;
    }

    private void apply(Clock clock, Batch x, Batch out, Batch scratch, int[] amplitudes, int n) {
        constant.apply(1, x, out, amplitudes, n);
        for (Term term : varying) {
            term.kernel.apply(1, x, scratch, amplitudes, n);
            out.add(
                    clock.values(term.slot, n),
                    term.real ? null : clock.values(term.slot + 1, n),
                    scratch,
                    amplitudes,
                    n);
        }
    }
}
