package unravel.core.batch;

import java.util.List;

/** A(t) = A₀ + Σ fₖ(t)Aₖ, applied to each lane at its own time. Immutable. */
public final class BatchOperator {
    record Term(Kernel kernel, int slot, boolean real) {}

    private final Kernel constant;
    private final Term[] varying;

    BatchOperator(Kernel constant, List<Term> varying) {
        this.constant = constant;
        this.varying = varying.toArray(new Term[0]);
    }

    /** A₀. */
    public Kernel constant() {
        return constant;
    }

    /** Overwrites the amplitudes of {@code out} with A(t)x, and those of {@code scratch} with anything. */
    public void apply(Clock clock, Batch x, Batch out, Batch scratch, int n) {
        constant.apply(1, x, out, n);
        for (Term term : varying) {
            term.kernel.apply(1, x, scratch, n);
            out.add(clock.values(term.slot, n), term.real ? null : clock.values(term.slot + 1, n), scratch, n);
        }
    }
}
