package unravel.core.blas;

import java.nio.DoubleBuffer;
import org.bytedeco.openblas.global.openblas_nolapack;
import unravel.numerics.Errand;
import unravel.numerics.Tuning;
import unravel.numerics.dense.Dense;
import unravel.numerics.dense.Dense.As;
import unravel.numerics.dense.Dense.Window;
import unravel.numerics.kernel.Sums;

/**
 * A complex product as real ones: one, two or four, by which factors are real. Where additions are cheap beside products,
 * three do for four, since Im(AB) = (A′ + A″)(B′ + B″) − A′B′ − A″B″.
 *
 * <p>The binding would copy a Java array into fresh memory at every call. So planes pass, a panel at a time, through native
 * buffers that this object keeps, unless they have a {@link NativeCopy}. One thread owns it.
 */
final class RealProducts {
    /** The most rows, columns and terms of one call. Each buffer then takes a few MB. */
    private static final int PANEL = 704;

    /** The real matrices A′, A″, A′ + A″ and A′ − A″. */
    private enum Plane {
        RE,
        IM,
        SUM,
        DIFFERENCE
    }

    /** A panel of a factor in native memory, whose rows lie so far apart. */
    private record Operand(DoubleBuffer at, int stride) {}

    private final DoubleBuffer[] stages = new DoubleBuffer[3];
    private final double[][] scratch = {{}, {}};

    /** As {@link Blas#addProduct}. */
    void add(double re, double im, Dense a, As asA, Dense b, As asB, Dense out, Window window) {
        int depth = a.columns(asA);
        for (int top = window.top(); top < window.bottom(); top += step(window.rows())) {
            for (int left = window.left(); left < window.right(); left += step(window.columns())) {
                Window panel = new Window(
                        top,
                        Math.min(window.bottom(), top + step(window.rows())),
                        left,
                        Math.min(window.right(), left + step(window.columns())));
                for (int first = 0; first < depth; first += step(depth)) {
                    Errand.check();
                    int end = Math.min(depth, first + step(depth));
                    Factor across = new Factor(a, asA, panel.top(), panel.bottom(), first, end);
                    addPanel(re, im, across, new Factor(b, asB, first, end, left, panel.right()), out, panel);
                }
            }
        }
    }

    private static int step(int length) {
        int panels = (length + PANEL - 1) / PANEL;
        return (length + panels - 1) / panels;
    }

    /** A part of a matrix, with the window in which it is stored. */
    private record Factor(Dense matrix, As as, Window stored) {
        Factor(Dense matrix, As as, int top, int bottom, int left, int right) {
            this(
                    matrix,
                    as,
                    as == As.PLAIN ? new Window(top, bottom, left, right) : new Window(left, right, top, bottom));
        }

        /** That of its imaginary part. */
        int sign() {
            return as == As.ADJOINT ? -1 : 1;
        }

        int columns() {
            return as == As.PLAIN ? stored.columns() : stored.rows();
        }

        Plane sum() {
            return as == As.ADJOINT ? Plane.DIFFERENCE : Plane.SUM;
        }

        int code() {
            return as == As.PLAIN ? openblas_nolapack.CblasNoTrans : openblas_nolapack.CblasTrans;
        }
    }

    private void addPanel(double re, double im, Factor a, Factor b, Dense out, Window panel) {
        boolean complex = !a.matrix.isReal() && !b.matrix.isReal();

        boolean three = complex
                && a.columns() >= Tuning.DENSE
                && (a.matrix.isFrozen() || panel.columns() >= Tuning.DENSE)
                && (b.matrix.isFrozen() || panel.rows() >= Tuning.DENSE);
        // With three products, the first two also enter the imaginary part, with the factor −i.
        double x = three ? im : 0;
        double y = three ? -re : 0;
        int both = a.sign() * b.sign();
        add(a, Plane.RE, b, Plane.RE, re + x, im + y, out, panel);
        if (complex) {
            add(a, Plane.IM, b, Plane.IM, both * (x - re), both * (y - im), out, panel);
        }
        if (three) {
            add(a, a.sum(), b, b.sum(), -im, re, out, panel);
            return;
        }
        if (!a.matrix.isReal()) {
            add(a, Plane.IM, b, Plane.RE, -im * a.sign(), re * a.sign(), out, panel);
        }
        if (!b.matrix.isReal()) {
            add(a, Plane.RE, b, Plane.IM, -im * b.sign(), re * b.sign(), out, panel);
        }
    }

    /** out += (re + i·im) times the product of two planes. */
    private void add(Factor a, Plane ofA, Factor b, Plane ofB, double re, double im, Dense out, Window panel) {
        Operand left = operand(a, ofA, 0);
        Operand right = operand(b, ofB, 1);
        int m = panel.rows();
        int n = panel.columns();
        DoubleBuffer product = stage(2, m * n);
        int order = openblas_nolapack.CblasRowMajor;
        int k = a.columns();
        openblas_nolapack.cblas_dgemm(
                order, a.code(), b.code(), m, n, k, 1, left.at, left.stride, right.at, right.stride, 0, product, n);
        // With the rows at their places in out, one vectorised loop adds each.
        int stride = panel.top() == 0 && panel.left() == 0 && out.columns() <= PANEL ? out.columns() : n;
        double[] numbers = scratch(0, out.offset() + m * stride);
        for (int row = 0, from = out.offset(); row < m; row++, from += stride) {
            int to = out.offset() + (panel.top() + row) * out.columns() + panel.left();
            product.get(row * n, numbers, from, n);
            Sums.addScaled(out.re(), to, re, numbers, from, n);
            Sums.addScaled(out.im(), to, im, numbers, from, n);
        }
    }

    private Operand operand(Factor factor, Plane plane, int slot) {
        Dense matrix = factor.matrix;
        Window part = factor.stored;
        DoubleBuffer held = NativeCopy.of(matrix, plane, room -> copy(matrix, matrix.whole(), plane, room));
        if (held == null) {
            return new Operand(copy(matrix, part, plane, stage(slot, part.rows() * part.columns())), part.columns());
        }
        int start = part.top() * matrix.columns() + part.left();
        return new Operand(held.slice(start, matrix.size() - start), matrix.columns());
    }

    private DoubleBuffer copy(Dense matrix, Window part, Plane plane, DoubleBuffer to) {
        int stride = part.columns();
        int run = stride == matrix.columns() ? Math.max(1, PANEL * Tuning.DENSE / stride) : 1;
        for (int row = 0; row < part.rows(); row += run) {
            int from = matrix.offset() + (part.top() + row) * matrix.columns() + part.left();
            int n = Math.min(run, part.rows() - row) * part.columns();
            if (plane == Plane.RE || plane == Plane.IM) {
                to.put(row * stride, plane == Plane.RE ? matrix.re() : matrix.im(), from, n);
            } else {
                System.arraycopy(matrix.re(), from, scratch(0, n), 0, n);
                System.arraycopy(matrix.im(), from, scratch(1, n), 0, n);
                Sums.addScaled(scratch[0], plane == Plane.SUM ? 1 : -1, scratch[1], n);
                to.put(row * stride, scratch[0], 0, n);
            }
        }
        return to;
    }

    private double[] scratch(int slot, int size) {
        if (scratch[slot].length < size) {
            scratch[slot] = new double[size + size / 4];
        }
        return scratch[slot];
    }

    private DoubleBuffer stage(int slot, int size) {
        if (stages[slot] == null || stages[slot].capacity() < size) {
            stages[slot] = NativeCopy.allocate(size + size / 4);
        }
        return stages[slot];
    }
}
