package unravel.numerics.storage;

import java.util.Arrays;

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

    public static Diagonal identity(int dimension) {
        double[] ones = new double[dimension];
        Arrays.fill(ones, 1);
        return new Diagonal(ones, new double[0]);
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
