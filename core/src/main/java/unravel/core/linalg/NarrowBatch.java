package unravel.core.linalg;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import unravel.api.Complex;
import unravel.api.Ket;
import unravel.api.KetBuffer;

/** A few large states. Row 2l holds the real parts of lane l, and row 2l + 1 its imaginary parts. */
final class NarrowBatch extends Batch {
    private final KetBuffer[] kets;
    private double[] weights = new double[0];

    NarrowBatch(int dimension, int lanes, boolean weighted) {
        super(allocate(dimension, lanes, weighted), 2 * lanes, 0, lanes);
        kets = new KetBuffer[lanes];
        Arrays.setAll(kets, l -> KetBuffer.over(rows[2 * l], rows[2 * l + 1]));
    }

    private static double[][] allocate(int dimension, int lanes, boolean weighted) {
        double[][] rows = new double[2 * lanes + (weighted ? 1 : 0)][];
        Arrays.setAll(rows, row -> new double[row < 2 * lanes ? dimension : lanes]);
        return rows;
    }

    private static KetBuffer ketOf(Batch batch, int lane) {
        return ((NarrowBatch) batch).kets[lane];
    }

    @Override
    int length(int row, int n) {
        return row == amplitudeRows ? n : row < 2 * n ? rows[row].length : 0;
    }

    @Override
    void sumRow(int row, Batch[] terms, double[][] byLane, int n) {
        if (row == amplitudeRows) {
            Arrays.fill(rows[row], 0);
            for (int j = 0; j < terms.length; j++) {
                Rows.addProduct(rows[row], byLane[j], terms[j].rows[row], n);
            }
        } else if (row < 2 * n) {
            if (weights.length != terms.length) {
                weights = new double[terms.length];
            }
            for (int j = 0; j < weights.length; j++) {
                weights[j] = byLane[j][row / 2];
            }
            combineRow(row, null, weights, terms, n);
        }
    }

    @Override
    public void scale(double[] factor, int n) {
        for (int l = 0; l < n; l++) {
            kets[l].scale(factor[l]);
        }
        if (rows.length > amplitudeRows) {
            Rows.multiply(growth(), factor, n);
        }
    }

    @Override
    void add(double[] re, double @Nullable [] im, Batch x, int[] amplitudes, int n) {
        for (int l = 0; l < n; l++) {
            if (im != null) {
                kets[l].add(re[l], im[l], ketOf(x, l));
            } else {
                Rows.addOne(rows[2 * l], re[l], x.rows[2 * l]);
                Rows.addOne(rows[2 * l + 1], re[l], x.rows[2 * l + 1]);
            }
        }
    }

    @Override
    void normSquared(int[] amplitudes, double[] out, int n) {
        for (int l = 0; l < n; l++) {
            out[l] = kets[l].normSquared();
        }
    }

    @Override
    void dot(Batch other, int[] amplitudes, double[] re, double @Nullable [] im, int n) {
        for (int l = 0; l < n; l++) {
            Complex product = kets[l].dot(ketOf(other, l));
            re[l] = product.re();
            if (im != null) {
                im[l] = product.im();
            }
        }
    }

    @Override
    public void read(int lane, KetBuffer out) {
        out.set(kets[lane]);
    }

    @Override
    public void write(int lane, Ket psi) {
        kets[lane].set(psi);
    }

    @Override
    public void clear(int lane) {
        kets[lane].clear();
        growth()[lane] = 0;
    }

    @Override
    public void copy(int lane, Batch source, int sourceLane) {
        kets[lane].set(ketOf(source, sourceLane));
        growth()[lane] = source.growth()[sourceLane];
    }

    @Override
    void copyScaled(int lane, double factor, Batch x, int[] amplitudes) {
        kets[lane].set(ketOf(x, lane)).scale(factor);
    }

    @Override
    public void gather(Batch source, int[] lanes, int count) {
        for (int l = 0; l < count; l++) {
            copy(l, source, lanes[l]);
        }
    }
}
