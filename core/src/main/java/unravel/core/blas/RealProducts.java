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

    /** A real matrix re·A′ + im·A″. */
    private enum Plane {
        RE(1, 0),
        IM(0, 1),
        SUM(1, 1),
        DIFFERENCE(1, -1);

        final int re;
        final int im;

        Plane(int re, int im) {
            this.re = re;
            this.im = im;
        }
    }

    /** A panel of a factor in native memory, whose rows lie so far apart. */
    private record Operand(DoubleBuffer numbers, int stride) {}

    private final DoubleBuffer[] stages = {allocate(1), allocate(1), allocate(1)};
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
                    addPanel(
                            re,
                            im,
                            new Factor(a, asA, panel.top(), panel.bottom(), first, end),
                            new Factor(b, asB, first, end, left, panel.right()),
                            out,
                            panel);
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

        int code() {
            return as == As.PLAIN ? openblas_nolapack.CblasNoTrans : openblas_nolapack.CblasTrans;
        }
    }

    private void addPanel(double re, double im, Factor a, Factor b, Dense out, Window panel) {
        boolean complex = !a.matrix.isReal() && !b.matrix.isReal();
        if (!b.matrix.isReal() && b.as == As.PLAIN && panel.columns() < Tuning.DENSE) {
            addSideBySide(re, im, a, b, out, panel);
            return;
        }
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
            add(
                    a,
                    a.sign() < 0 ? Plane.DIFFERENCE : Plane.SUM,
                    b,
                    b.sign() < 0 ? Plane.DIFFERENCE : Plane.SUM,
                    -im,
                    re,
                    out,
                    panel);
            return;
        }
        if (!a.matrix.isReal()) {
            add(a, Plane.IM, b, Plane.RE, -im * a.sign(), re * a.sign(), out, panel);
        }
        if (!b.matrix.isReal()) {
            add(a, Plane.RE, b, Plane.IM, -im * b.sign(), re * b.sign(), out, panel);
        }
    }

    /** A narrow product waits for A. This reads each of its planes once, by taking B as a real matrix with its two planes side by side. */
    private void addSideBySide(double re, double im, Factor a, Factor b, Dense out, Window panel) {
        int n = panel.columns();
        DoubleBuffer right = stage(1, 2 * n * b.stored.rows());
        copy(b.matrix, b.stored, Plane.RE, right, 0, 2 * n);
        copy(b.matrix, b.stored, Plane.IM, right, n, 2 * n);
        for (int part = 0; part < (a.matrix.isReal() ? 1 : 2); part++) {
            double[] product = multiply(
                    a,
                    operand(a, part == 0 ? Plane.RE : Plane.IM, 0),
                    b,
                    new Operand(right, 2 * n),
                    panel.rows(),
                    2 * n,
                    0,
                    2 * n);
            double x = part == 0 ? re : -im * a.sign();
            double y = part == 0 ? im : re * a.sign();
            accumulate(x, y, product, 0, 2 * n, out, panel);
            accumulate(-y, x, product, n, 2 * n, out, panel);
        }
    }

    /** out += (re + i·im) times the product of two planes. */
    private void add(Factor a, Plane ofA, Factor b, Plane ofB, double re, double im, Dense out, Window panel) {
        // With the rows as far apart as those of out, one vectorised loop adds them all.
        int stride = panel.top() == 0 && panel.left() == 0 && out.columns() <= PANEL ? out.columns() : panel.columns();
        accumulate(
                re,
                im,
                multiply(
                        a,
                        operand(a, ofA, 0),
                        b,
                        operand(b, ofB, 1),
                        panel.rows(),
                        panel.columns(),
                        out.offset(),
                        stride),
                out.offset(),
                stride,
                out,
                panel);
    }

    /** The product lies in the scratch space from the place {@code at} on. */
    private double[] multiply(
            Factor a, Operand left, Factor b, Operand right, int rows, int columns, int at, int stride) {
        DoubleBuffer product = stage(2, rows * columns);
        openblas_nolapack.cblas_dgemm(
                openblas_nolapack.CblasRowMajor,
                a.code(),
                b.code(),
                rows,
                columns,
                a.columns(),
                1,
                left.numbers,
                left.stride,
                right.numbers,
                right.stride,
                0,
                product,
                columns);
        double[] numbers = scratch(0, at + rows * stride);
        for (int row = 0, run = stride == columns ? rows : 1; row < rows; row += run) {
            product.get(row * columns, numbers, at + row * stride, run * columns);
        }
        return numbers;
    }

    private static void accumulate(
            double re, double im, double[] product, int from, int stride, Dense out, Window panel) {
        int n = panel.columns();
        for (int row = 0; row < panel.rows(); row++) {
            int to = out.offset() + (panel.top() + row) * out.columns() + panel.left();
            Sums.addScaled(out.re(), to, re, product, from + row * stride, n);
            Sums.addScaled(out.im(), to, im, product, from + row * stride, n);
        }
    }

    private Operand operand(Factor factor, Plane plane, int slot) {
        Dense matrix = factor.matrix;
        Window part = factor.stored;
        DoubleBuffer held = NativeCopy.of(
                matrix,
                plane,
                Double.BYTES * (long) matrix.size(),
                bytes -> copy(matrix, matrix.whole(), plane, bytes.asDoubleBuffer(), 0, matrix.columns()));
        if (held == null) {
            return new Operand(
                    copy(matrix, part, plane, stage(slot, part.rows() * part.columns()), 0, part.columns()),
                    part.columns());
        }
        int start = part.top() * matrix.columns() + part.left();
        return new Operand(held.slice(start, matrix.size() - start), matrix.columns());
    }

    private DoubleBuffer copy(Dense matrix, Window part, Plane plane, DoubleBuffer to, int place, int stride) {
        int run = part.columns() == matrix.columns() && stride == matrix.columns()
                ? Math.max(1, PANEL * Tuning.DENSE / stride)
                : 1;
        for (int row = 0; row < part.rows(); row += run) {
            int from = matrix.offset() + (part.top() + row) * matrix.columns() + part.left();
            int n = Math.min(run, part.rows() - row) * part.columns();
            if (plane.re == 0 || plane.im == 0) {
                to.put(place + row * stride, plane.im == 0 ? matrix.re() : matrix.im(), from, n);
            } else {
                System.arraycopy(matrix.re(), from, scratch(0, n), 0, n);
                System.arraycopy(matrix.im(), from, scratch(1, n), 0, n);
                Sums.addScaled(scratch[0], plane.im, scratch[1], n);
                to.put(place + row * stride, scratch[0], 0, n);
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
        if (stages[slot].capacity() < size) {
            stages[slot] = allocate(size + size / 4);
        }
        return stages[slot];
    }

    private static DoubleBuffer allocate(int size) {
        return NativeCopy.allocate(Double.BYTES * (long) size).asDoubleBuffer();
    }
}
