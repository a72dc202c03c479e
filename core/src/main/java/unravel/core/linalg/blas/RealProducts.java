package unravel.core.linalg.blas;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.bytedeco.openblas.global.openblas_nolapack;
import unravel.api.numerics.Dense;
import unravel.api.numerics.Dense.As;

/**
 * A complex product as real ones: one, two or four, by which factors are real. Where additions are cheap beside products,
 * three do for four, since Im(AB) = (A′ + A″)(B′ + B″) − A′B′ − A″B″.
 *
 * <p>The binding would copy a Java array into fresh memory at every call. So planes pass through native buffers that this
 * object keeps, and those of a frozen matrix are copied only once. One thread owns it.
 */
final class RealProducts {
    private static final int ROW_MAJOR = 101;
    private static final int PLAIN = 111;
    private static final int TRANSPOSED = 112;

    /** A plane that must be summed for three products has to be used this often to repay it. */
    private static final int OFTEN = 48;

    /** Up to this many columns, a product spends most of its time on reading its large factor. */
    private static final int NARROW = 24;

    /** A real matrix made from the two planes of a complex one. */
    private enum Plane {
        RE,
        IM,
        SUM,
        DIFFERENCE
    }

    /** The native copies of a frozen matrix. */
    private record Held(Map<Plane, DoubleBuffer> planes) {}

    private final DoubleBuffer[] stages = {allocate(1), allocate(1), allocate(1)};
    private double[] scratch = {};

    void add(double factor, Dense a, As asA, Dense b, As asB, Dense out) {
        if (a.isFrozen() && !b.isReal() && asB == As.PLAIN && b.columns() <= NARROW) {
            addNarrow(factor, a, asA, b, out);
            return;
        }
        double signA = asA == As.ADJOINT ? -factor : factor;
        double signB = asB == As.ADJOINT ? -factor : factor;
        double both = (asA == As.ADJOINT) == (asB == As.ADJOINT) ? factor : -factor;
        boolean complex = !a.isReal() && !b.isReal();
        boolean three = complex
                && a.columns(asA) >= OFTEN
                && (a.isFrozen() || out.columns() >= OFTEN)
                && (b.isFrozen() || out.rows() >= OFTEN);
        add(a, asA, Plane.RE, b, asB, Plane.RE, factor, three ? -factor : 0, out);
        if (complex) {
            add(a, asA, Plane.IM, b, asB, Plane.IM, -both, three ? -both : 0, out);
        }
        if (three) {
            add(a, asA, mixed(asA), b, asB, mixed(asB), 0, factor, out);
            return;
        }
        if (!a.isReal()) {
            add(a, asA, Plane.IM, b, asB, Plane.RE, 0, signA, out);
        }
        if (!b.isReal()) {
            add(a, asA, Plane.RE, b, asB, Plane.IM, 0, signB, out);
        }
    }

    /** Reads each plane of A once, by taking B as a real matrix with both parts of each entry side by side. */
    private void addNarrow(double factor, Dense a, As asA, Dense b, Dense out) {
        double[] both = scratch(2 * Math.max(b.size(), out.size()));
        for (int k = 0; k < b.size(); k++) {
            both[2 * k] = b.re()[k];
            both[2 * k + 1] = b.im()[k];
        }
        DoubleBuffer right = stage(1, 2 * b.size()).put(0, both, 0, 2 * b.size());
        for (int part = 0; part < (a.isReal() ? 1 : 2); part++) {
            DoubleBuffer left = operand(a, part == 0 ? Plane.RE : Plane.IM, 0);
            double[] product = multiply(a, asA, left, As.PLAIN, right, 2 * b.columns(), 2 * out.columns());
            double im = part == 1 && asA == As.ADJOINT ? -factor : factor;
            double re = part == 0 ? factor : -im;
            for (int k = 0; k < out.size(); k++) {
                out.re()[k] += re * product[2 * k + part];
                out.im()[k] += im * product[2 * k + 1 - part];
            }
        }
    }

    /** out += (re + i·im) times the product of two planes. */
    private void add(Dense a, As asA, Plane ofA, Dense b, As asB, Plane ofB, double re, double im, Dense out) {
        double[] product = multiply(a, asA, operand(a, ofA, 0), asB, operand(b, ofB, 1), b.columns(), out.columns());
        Dense.addScaled(out.re(), re, product, out.size());
        Dense.addScaled(out.im(), im, product, out.size());
    }

    /** A plane of A times a real matrix that is stored in rows of {@code stride}. The result lies in the scratch space. */
    private double[] multiply(Dense a, As asA, DoubleBuffer left, As asB, DoubleBuffer right, int stride, int columns) {
        int size = a.rows(asA) * columns;
        DoubleBuffer product = stage(2, size);
        openblas_nolapack.cblas_dgemm(
                ROW_MAJOR,
                asA == As.PLAIN ? PLAIN : TRANSPOSED,
                asB == As.PLAIN ? PLAIN : TRANSPOSED,
                a.rows(asA),
                columns,
                a.columns(asA),
                1,
                left,
                a.columns(),
                right,
                stride,
                0,
                product,
                columns);
        product.get(0, scratch(size), 0, size);
        return scratch;
    }

    private static Plane mixed(As as) {
        return as == As.ADJOINT ? Plane.DIFFERENCE : Plane.SUM;
    }

    private DoubleBuffer operand(Dense matrix, Plane plane, int slot) {
        if (!matrix.isFrozen()) {
            return copy(matrix, plane, stage(slot, matrix.size()));
        }
        Map<Plane, DoubleBuffer> held = matrix.companion(Held.class, () -> new Held(new ConcurrentHashMap<>())).planes;
        return held.computeIfAbsent(plane, absent -> copy(matrix, plane, allocate(matrix.size())));
    }

    private DoubleBuffer copy(Dense matrix, Plane plane, DoubleBuffer to) {
        int size = matrix.size();
        if (plane == Plane.RE || plane == Plane.IM) {
            return to.put(0, plane == Plane.RE ? matrix.re() : matrix.im(), 0, size);
        }
        System.arraycopy(matrix.re(), 0, scratch(size), 0, size);
        Dense.addScaled(scratch, plane == Plane.SUM ? 1 : -1, matrix.im(), size);
        return to.put(0, scratch, 0, size);
    }

    private double[] scratch(int size) {
        if (scratch.length < size) {
            scratch = new double[size + size / 4];
        }
        return scratch;
    }

    private DoubleBuffer stage(int slot, int size) {
        if (stages[slot].capacity() < size) {
            stages[slot] = allocate(size + size / 4);
        }
        return stages[slot];
    }

    private static DoubleBuffer allocate(int size) {
        return ByteBuffer.allocateDirect(Math.multiplyExact(Double.BYTES, size))
                .order(ByteOrder.nativeOrder())
                .asDoubleBuffer();
    }
}
