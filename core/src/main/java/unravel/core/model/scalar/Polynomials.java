package unravel.core.model.scalar;

import java.util.Arrays;
import java.util.List;
import unravel.core.model.source.Place;
import unravel.numerics.Rising;

/**
 * Σ aⱼ((x − centre)·scale)ʲ, from rows [start, breaks, centre, scale, a₀, a₁, …]. A row holds from its start to the
 * next, the first also before and the last for ever. A start is a knot only if its {@code breaks} is not 0.
 */
@SuppressWarnings("ArrayRecordComponent")
public record Polynomials(double[] starts, double[] knots, double[][] rows) implements Spline {
    private static final int FIRST = 4;

    /** The real part, and the imaginary part unless it is 0. They keep the arrays. */
    public static List<Spline> of(String name, double[][][] parts) {
        double[][] re = parts[0];
        double[][] im = parts[1];
        if (re.length == 0 || re[0].length <= FIRST) {
            throw Place.named(name)
                    .error("piecewise needs rows of the form [start, breaks, centre, scale, a0, a1, ...]");
        }
        double[] starts = new double[re.length];
        double[] knots = new double[re.length];
        int count = 0;
        boolean complex = false;
        for (int k = 0; k < re.length; k++) {
            starts[k] = re[k][0] + 0.0;
            if (!(k == 0 || starts[k] > starts[k - 1])) {
                throw Place.named(name).error("the starts must rise, but that of row " + k + " does not");
            }
            if (re[k][1] != 0) {
                knots[count++] = starts[k];
            }
            for (int j = FIRST; j < im[k].length; j++) {
                complex |= Math.abs(im[k][j]) > 0;
            }
            System.arraycopy(re[k], 0, im[k], 0, FIRST);
        }
        Polynomials real = new Polynomials(starts, Arrays.copyOf(knots, count), re);
        return complex ? List.of(real, new Polynomials(starts, real.knots, im)) : List.of(real);
    }

    @Override
    public RealRange covered() {
        return RealRange.ALL;
    }

    @Override
    public double at(double x) {
        double[] row = row(x);
        double u = (x - row[2]) * row[3];
        double sum = 0;
        for (int j = row.length - 1; j >= FIRST; j--) {
            sum = sum * u + row[j];
        }
        return sum;
    }

    @Override
    public double[] polynomial(double x) {
        double[] row = row(x);
        return Arrays.copyOfRange(row, 2, row.length);
    }

    @Override
    public RealRange bounds(double from, double to) {
        return RealRange.ALL;
    }

    private double[] row(double x) {
        return rows[Math.max(0, Rising.countUpTo(starts, x) - 1)];
    }
}
