package unravel.core.batch;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import unravel.api.Complex;
import unravel.api.Ket;
import unravel.api.KetBuffer;

/** One lane, whose real parts make row 0 and whose imaginary parts make row 1. */
final class SingleBatch extends Batch {
    private final KetBuffer ket;
    private double[] weights = new double[0];

    SingleBatch(int dimension, boolean weighted) {
        super(allocate(dimension, weighted), 2, 0, 1);
        ket = KetBuffer.over(rows[0], rows[1]);
    }

    private static double[][] allocate(int dimension, boolean weighted) {
        double[][] rows = {new double[dimension], new double[dimension], new double[1]};
        return Arrays.copyOf(rows, weighted ? 3 : 2);
    }

    private static KetBuffer ketOf(Batch batch) {
        return ((SingleBatch) batch).ket;
    }

    @Override
    int length(int row, int n) {
        return rows[row].length;
    }

    @Override
    void sumRow(int row, Batch[] terms, double[][] byLane, int n) {
        if (weights.length != terms.length) {
            weights = new double[terms.length];
        }
        for (int j = 0; j < weights.length; j++) {
            weights[j] = byLane[j][0];
        }
        combineRow(row, null, weights, terms, n);
    }

    @Override
    public void scale(double[] factor, int n) {
        ket.scale(factor[0]);
        growth()[0] = rows.length > amplitudeRows ? growth()[0] * factor[0] : 0;
    }

    @Override
    void add(double[] re, double @Nullable [] im, Batch x, int[] amplitudes, int n) {
        ket.add(re[0], im == null ? 0 : im[0], ketOf(x));
    }

    @Override
    void normSquared(int[] amplitudes, double[] out, int n) {
        out[0] = ket.normSquared();
    }

    @Override
    void dot(Batch other, int[] amplitudes, double[] re, double @Nullable [] im, int n) {
        Complex product = ket.dot(ketOf(other));
        re[0] = product.re();
        if (im != null) {
            im[0] = product.im();
        }
    }

    @Override
    public void read(int lane, KetBuffer out) {
        out.set(ket);
    }

    @Override
    public void write(int lane, Ket psi) {
        ket.set(psi);
    }

    @Override
    public void clear(int lane) {
        ket.clear();
        growth()[0] = 0;
    }

    @Override
    public void copy(int lane, Batch source, int sourceLane) {
        ket.set(ketOf(source));
        growth()[0] = source.growth()[0];
    }

    @Override
    void copyScaled(int lane, double factor, Batch x, int[] amplitudes) {
        ket.set(ketOf(x)).scale(factor);
    }

    @Override
    public void gather(Batch source, int[] lanes, int count) {
        copy(0, source, 0);
    }
}
