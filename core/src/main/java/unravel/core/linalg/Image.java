package unravel.core.linalg;

import org.jspecify.annotations.Nullable;

/**
 * Aψ for one operator at a time. Only the amplitudes that A can reach are computed and read, which for a jump operator or
 * a projector is a small part. One thread owns it.
 */
public final class Image {
    private final Batch values;
    private int[] support = new int[0];

    public Image(Workspace workspace) {
        values = workspace.newBatch();
    }

    /** Becomes A(t)ψ. */
    public Image set(BatchOperator operator, Clock clock, Batch psi, int n) {
        support = operator.applyWithinSupport(clock, psi, values, n);
        return this;
    }

    /** Overwrites {@code re} and {@code im} with ⟨ψ|A|ψ⟩, given the ψ of {@link #set}. */
    public void expectation(Batch psi, double[] re, double @Nullable [] im, int n) {
        psi.dot(values, support, re, im, n);
    }

    /** Overwrites {@code out} with ‖Aψ‖². */
    public void normSquared(double[] out, int n) {
        values.normSquared(support, out, n);
    }

    /** Overwrites one lane of {@code out} with factor·Aψ. */
    public void copyTo(Batch out, int lane, double factor) {
        out.copyScaled(lane, factor, values, support);
    }

    /** out += (re + i·im)·Aψ. */
    public void addTo(Batch out, double[] re, double @Nullable [] im, int n) {
        out.add(re, im, values, support, n);
    }
}
