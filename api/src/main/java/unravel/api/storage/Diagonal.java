package unravel.api.storage;

import java.util.Arrays;
import unravel.api.numerics.Dense;

/** A diagonal matrix, as one vector. */
public final class Diagonal extends Storage {
    private final double[] re;

    /** Empty for a real matrix. */
    private final double[] im;

    /** It keeps the arrays. {@code im} may be empty. */
    public Diagonal(double[] re, double[] im) {
        super(re.length);
        this.re = re;
        this.im = Arrays.stream(im).allMatch(part -> part == 0) ? new double[0] : im;
    }

    public double re(int level) {
        return re[level];
    }

    public double im(int level) {
        return im.length == 0 ? 0 : im[level];
    }

    @Override
    void addRow(int row, Row out) {
        out.add(row, re[row], im(row));
    }

    @Override
    public void addProduct(double real, double imaginary, Dense x, Dense out) {
        int width = x.columns();
        for (int j = 0; j < dimension; j++) {
            double a = real * re[j] - imaginary * im(j);
            Algebra.addRun(a, real * im(j) + imaginary * re[j], x, j * width, out, j * width, width, 1);
        }
    }

    @Override
    public void addProduct(double real, double imaginary, double[] xRe, double[] xIm, double[] outRe, double[] outIm) {
        for (int j = 0; j < dimension; j++) {
            double x = re[j] * xRe[j] - im(j) * xIm[j];
            double y = re[j] * xIm[j] + im(j) * xRe[j];
            outRe[j] += real * x - imaginary * y;
            outIm[j] += real * y + imaginary * x;
        }
    }

    @Override
    public Diagonal diagonal() {
        return this;
    }

    @Override
    public long bytes() {
        return 8L * (re.length + im.length);
    }
}
