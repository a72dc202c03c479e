package unravel.core.engine.rank;

import java.util.function.Function;
import unravel.api.numerics.Backends;
import unravel.api.numerics.Dense;
import unravel.api.numerics.Dense.As;
import unravel.api.numerics.HermitianEigen;
import unravel.api.storage.Full;
import unravel.api.storage.Storage;
import unravel.core.engine.Meter;

/**
 * Counts work in the seconds that a typical core would take, so that a choice made by it can be repeated anywhere. Every
 * large operation passes here, and so is also a chance to stop.
 *
 * @param rough whether dense algebra may be done in single precision, which takes half the time
 */
record Work(Meter meter, boolean rough) {
    /** A real multiplication and addition within a dense product. */
    private static final double DENSE = 6e-11;

    /** A complex one in a loop of our own. */
    private static final double LOOP = 1.5e-9;

    private static final double CALL = 5e-7;

    Work(Meter meter) {
        this(meter, false);
    }

    /** The same count, for work that needs all digits. */
    Work precise() {
        return new Work(meter);
    }

    /** Overwrites {@code out} with A·B. */
    Dense product(Dense a, As asA, Dense b, As asB, Dense out) {
        return addProduct(
                a, asA, b, asB, out.reshape(a.rows(asA), b.columns(asB)).clear());
    }

    /** out += A·B. */
    Dense addProduct(Dense a, As asA, Dense b, As asB, Dense out) {
        dense(a, b.columns(asB));
        loops(b.size() + (double) out.size());
        if (!rough || out.size() == 0 || a.size() == 0) {
            return out.addProduct(1, a, asA, b, asB);
        }
        Backends.fastest().rough().addProduct(1, a, asA, b, asB, out);
        return out;
    }

    /** out += (re + i·im)·A·x. */
    void addProduct(double re, double im, Storage a, Dense x, Dense out) {
        if (a instanceof Full && rough) {
            out.add(re, im, product(a.dense(), As.PLAIN, x, As.PLAIN, new Dense(0, 0)));
            return;
        }
        if (a instanceof Full) {
            dense(a.dense(), x.columns());
            loops(2.0 * x.size());
        } else {
            loops((a.entries() + (double) x.rows()) * (x.columns() + 2));
        }
        a.addProduct(re, im, x, out);
    }

    /** A narrow product waits for memory, about as long as for six more columns. */
    private void dense(Dense a, int columns) {
        meter.spend(DENSE * (a.isReal() || rough ? 2 : 3.5) * a.size() * (columns + 6));
    }

    void loops(double count) {
        meter.spend(CALL + LOOP * count);
    }

    /** As {@link unravel.api.numerics.Blas#eigenvectors}. */
    Dense eigenvectors(Dense matrix, Function<double[], int[]> choice) {
        double size = matrix.rows();
        meter.spend(size * size * (1e-7 + 3e-10 * size) / (rough ? 2 : 1));
        return rough
                ? Backends.fastest().rough().eigenvectors(matrix, choice)
                : HermitianEigen.eigenvectors(matrix, choice);
    }
}
