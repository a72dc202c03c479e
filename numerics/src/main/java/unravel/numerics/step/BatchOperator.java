package unravel.numerics.step;

import java.util.List;
import org.jspecify.annotations.Nullable;
import unravel.numerics.kernel.Kernel;
import unravel.numerics.storage.Product;

/** c·A(t), with A(t) = A₀ + Σ fₖ(t)Aₖ, applied to each lane at its own time. Immutable. */
public final class BatchOperator {
    /** f(t)·A, with the slot of f in the {@link Clock}. */
    public record Term(Product product, int slot, boolean real) {}

    /** Whether c is −i, or else 1. */
    private final boolean turned;

    private final Product constant;
    private final Term[] varying;

    /** All entries of A₀ lie in the rows from the first to before the end. */
    private final int first;

    private final int end;

    BatchOperator(boolean turned, Product constant, List<Term> varying, int first, int end) {
        this.turned = turned;
        this.constant = constant;
        this.varying = varying.toArray(new Term[0]);
        this.first = first;
        this.end = end;
    }

    public List<Term> varying() {
        return List.of(varying);
    }

    /** Overwrites the amplitudes of {@code out} with scale·cA₀x. */
    public void applyConstant(double scale, Batch x, Batch out, int n) {
        apply(constant, scale, x, out, n, false);
    }

    /** The same for the matrix of any term, or adds that. */
    void apply(Product matrix, double scale, Batch x, Batch out, int n, boolean add) {
        out.multiply(matrix, turned ? 0 : scale, turned ? -scale : 0, x, n, add);
    }

    /** Overwrites the amplitudes of {@code out} with cA(t)x, and returns it. */
    public Batch apply(Clock clock, Batch x, Batch out, int n) {
        applyConstant(1, x, out, n);
        for (Term term : varying) {
            Batch scratch = out.workspace.spare();
            apply(term.product, 1, x, scratch, n, false);
            out.add(clock.values(term.slot, n), term.real ? null : clock.values(term.slot + 1, n), scratch, n);
        }
        return out;
    }

    /** Overwrites {@code re} and {@code im} with ⟨x|cA|x⟩, and {@code image} with anything. For a projector it reads only a few amplitudes. */
    public void expectation(Clock clock, Batch x, Batch image, double[] re, double @Nullable [] im, int n) {
        if (varying.length == 0
                && !turned
                && Kernel.LANES * (end - first) <= x.block().rows()) {
            constant.multiply(1, 0, x.block(), image.block(), first, end, x.columns(n), false);
            x.dot(image, first, end, re, im, n);
        } else {
            x.dot(apply(clock, x, image, n), re, im, n);
        }
    }
}
