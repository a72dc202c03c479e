package unravel.numerics.kernel;

/** Complex numbers, as a table of their real parts and one of their imaginary parts, each row by row. */
public class Planes {
    protected int columns;
    protected double[] re;
    protected double[] im;

    protected Planes(int columns, double[] re, double[] im) {
        this.columns = columns;
        this.re = re;
        this.im = im;
    }

    public final int columns() {
        return columns;
    }

    /** The live plane of real parts. */
    public final double[] re() {
        return re;
    }

    /** The live plane of imaginary parts, which is empty for a real matrix. */
    public final double[] im() {
        return im;
    }
}
