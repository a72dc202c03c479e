package unravel.core.blas;

import java.nio.FloatBuffer;
import org.bytedeco.javacpp.FloatPointer;
import org.bytedeco.openblas.global.openblas_nolapack;
import unravel.numerics.dense.Dense;
import unravel.numerics.dense.Dense.As;

/** Complex products in single precision, through native buffers like those of {@link RealProducts}. One thread owns it. */
final class SingleProducts {
    private static final FloatPointer ONE = new FloatPointer(1f, 0f);
    private static final FloatPointer ZERO = new FloatPointer(0f, 0f);

    /** A matrix in native memory, divided by {@code scale}. */
    private record Copy(FloatPointer entries, double scale) {}

    private final FloatBuffer[] stages = {allocate(1), allocate(1), allocate(1)};
    private float[] scratch = {};

    /** As {@link Blas#addProduct}, for all of a complex {@code out}. */
    void add(double re, double im, Dense a, As asA, Dense b, As asB, Dense out) {
        Copy left = operand(a, 0);
        Copy right = operand(b, 1);
        FloatBuffer product = stage(2, 2 * out.size());
        openblas_nolapack.cblas_cgemm(
                openblas_nolapack.CblasRowMajor,
                code(asA),
                code(asB),
                out.rows(),
                out.columns(),
                a.columns(asA),
                ONE,
                left.entries,
                a.columns(),
                right.entries,
                b.columns(),
                ZERO,
                new FloatPointer(product),
                out.columns());
        float[] parts = scratch(2 * out.size());
        product.get(0, parts, 0, 2 * out.size());
        double x = re * left.scale * right.scale;
        double y = im * left.scale * right.scale;
        double[] outRe = out.re();
        double[] outIm = out.im();
        for (int k = 0; k < out.size(); k++) {
            outRe[k] += x * parts[2 * k] - y * parts[2 * k + 1];
            outIm[k] += x * parts[2 * k + 1] + y * parts[2 * k];
        }
    }

    private static int code(As as) {
        return switch (as) {
            case PLAIN -> openblas_nolapack.CblasNoTrans;
            case TRANSPOSED -> openblas_nolapack.CblasTrans;
            case ADJOINT -> openblas_nolapack.CblasConjTrans;
        };
    }

    private Copy operand(Dense matrix, int slot) {
        Copy held = NativeCopy.of(
                matrix, Copy.class, 2L * Float.BYTES * matrix.size(), bytes -> copy(matrix, bytes.asFloatBuffer()));
        return held != null ? held : copy(matrix, stage(slot, 2 * matrix.size()));
    }

    private Copy copy(Dense matrix, FloatBuffer to) {
        double scale = Singles.write(matrix, 1, scratch(2 * matrix.size()));
        return new Copy(new FloatPointer(to.put(0, scratch, 0, 2 * matrix.size())), scale);
    }

    private float[] scratch(int size) {
        if (scratch.length < size) {
            scratch = new float[size + size / 4];
        }
        return scratch;
    }

    private FloatBuffer stage(int slot, int size) {
        if (stages[slot].capacity() < size) {
            stages[slot] = allocate(size + size / 4);
        }
        return stages[slot];
    }

    private static FloatBuffer allocate(int size) {
        return NativeCopy.allocate(Float.BYTES * (long) size).asFloatBuffer();
    }
}
