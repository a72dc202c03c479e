package unravel.numerics.solve;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.hipparchus.complex.Complex;
import unravel.numerics.dense.Columns;
import unravel.numerics.dense.Dense;
import unravel.numerics.kernel.Kernel;

/** The restarted method of least residuals for AX = Y, with a preconditioner M on the right. A and M are regular only on operators of trace 0, so it keeps all its vectors there. One thread owns it. */
final class Gmres {
    /** One cycle trusts its own account of the residual over so many digits. */
    private static final double DEPTH = 1e-11;

    /** It has stalled if so many steps gain less than a twentieth. */
    private static final int PATIENCE = 30;

    /** All steps so far. */
    int steps;

    private final int dimension;
    private final int room;
    private final DoubleConsumer progress;
    private final List<Dense> basis = new ArrayList<>();
    private final Dense image;
    private final Dense before;
    private final double[] partial = new double[Kernel.LANES];

    /**
     * @param room the most vectors of a cycle
     * @param progress hears at each step which share of the digits has been gained, and may throw to stop the work
     */
    Gmres(int dimension, int room, DoubleConsumer progress) {
        this.dimension = dimension;
        this.room = room;
        this.progress = progress;
        this.image = new Dense(dimension, dimension);
        this.before = new Dense(dimension, dimension);
    }

    /** ‖Y − AX‖. It leaves that difference in the first vector. */
    double residual(OperatorMap a, Dense y, Dense x, boolean hermitian) {
        return Columns.norm(Operators.withoutTrace(
                a.apply(x, hermitian, vector(0)).scale(-1).add(1, 0, y)));
    }

    /** Improves X until its residual, which it returns, is within the target; or until it stalls or has used up its steps. */
    double solve(OperatorMap a, OperatorMap m, Dense y, Dense x, boolean hermitian, double target, int budget) {
        int last = steps + budget;
        double first = residual(a, y, x, hermitian);
        double residual = first;
        DoubleConsumer report = now ->
                progress.accept(Math.min(1, Math.log(first / now) / Math.log(first / Math.max(target, DEPTH * first))));
        for (boolean gaining = true; gaining && residual > target && steps < last; ) {
            before.set(x);
            double goal = Math.max(target / 2, DEPTH * residual);
            x.add(
                    1,
                    0,
                    m.apply(cycle(a, m, hermitian, goal, Math.min(room, last - steps), report), hermitian, vector(0)));
            double next = residual(a, y, x, hermitian);
            gaining = next < 0.8 * residual;
            if (next < residual) {
                residual = next;
            } else {
                x.set(before);
            }
        }
        return residual;
    }

    /** The U in the Krylov space of the first vector R for which R − AMU is least. */
    private Dense cycle(OperatorMap a, OperatorMap m, boolean hermitian, double goal, int most, DoubleConsumer report) {
        double[] left = new double[most + 1];
        Complex[] target = new Complex[most + 1];
        Complex[][] triangle = new Complex[most][];
        Complex[] cos = new Complex[most];
        double[] sin = new double[most];
        left[0] = Columns.norm(vector(0));
        target[0] = new Complex(left[0]);
        vector(0).scale(1 / left[0]);
        int k = 0;
        for (; k < most && left[k] > goal && !(k >= PATIENCE && left[k] > 0.95 * left[k - PATIENCE]); k++, steps++) {
            Dense next = a.apply(m.apply(vector(k), hermitian, image), hermitian, vector(k + 1));
            Complex[] column = orthogonalise(next, k + 1, hermitian);
            double length = Columns.norm(Operators.withoutTrace(next));
            for (int j = 0; j < k; j++) {
                Complex upper = cos[j].conjugate().multiply(column[j]).add(column[j + 1].multiply(sin[j]));
                column[j + 1] = cos[j].multiply(column[j + 1]).subtract(column[j].multiply(sin[j]));
                column[j] = upper;
            }
            double pivot = Math.hypot(column[k].norm(), length);
            if (!(pivot > 0 && Double.isFinite(pivot))) {
                break;
            }
            cos[k] = column[k].divide(pivot);
            sin[k] = length / pivot;
            column[k] = new Complex(pivot);
            triangle[k] = column;
            target[k + 1] = target[k].multiply(-sin[k]);
            target[k] = cos[k].conjugate().multiply(target[k]);
            left[k + 1] = left[k] * sin[k];
            next.scale(length > 0 ? 1 / length : 0);
            report.accept(left[k + 1]);
        }
        image.clear();
        for (int j = k - 1; j >= 0; j--) {
            Complex share = target[j].divide(triangle[j][j].getReal());
            for (int l = 0; l < j; l++) {
                target[l] = target[l].subtract(triangle[j][l].multiply(share));
            }
            image.add(share.getReal(), share.getImaginary(), vector(j));
        }
        return image;
    }

    /** Takes the first vectors out of another, and returns how much of each it held. */
    private Complex[] orthogonalise(Dense next, int count, boolean hermitian) {
        Complex[] shares = new Complex[count];
        for (int j = 0; j < count; j++) {
            double re = Columns.overlap(vector(j), next, false, 0, next.size(), partial);
            double im = hermitian ? 0 : Columns.overlap(vector(j), next, true, 0, next.size(), partial);
            next.add(-re, -im, vector(j));
            shares[j] = new Complex(re, im);
        }
        return shares;
    }

    private Dense vector(int k) {
        if (k == basis.size()) {
            basis.add(new Dense(dimension, dimension));
        }
        return basis.get(k);
    }
}
