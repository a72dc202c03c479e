package unravel.core.engine.rank;

import unravel.api.numerics.Dense;
import unravel.api.numerics.Dense.As;
import unravel.api.storage.Full;
import unravel.api.storage.Storage;
import unravel.core.engine.Meter;

/**
 * Counts work in the seconds that a typical core would take, so that a choice made by it can be repeated anywhere. Every
 * large operation passes here, and so is also a chance to stop.
 */
record Work(Meter meter) {
    /** A real multiplication and addition within a dense product. */
    private static final double DENSE = 6e-11;

    /** A complex one in a loop of our own. */
    private static final double LOOP = 1.5e-9;

    private static final double CALL = 5e-7;

    /** Overwrites {@code out} with A·B. */
    Dense product(Dense a, As asA, Dense b, As asB, Dense out) {
        return addProduct(
                a, asA, b, asB, out.reshape(a.rows(asA), b.columns(asB)).clear());
    }

    /** out += A·B. */
    Dense addProduct(Dense a, As asA, Dense b, As asB, Dense out) {
        dense(a, b.columns(asB));
        loops(b.size() + (double) out.size());
        return out.addProduct(1, a, asA, b, asB);
    }

    /** out += (re + i·im)·A·x. */
    void addProduct(double re, double im, Storage a, Dense x, Dense out) {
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
        meter.spend(DENSE * (a.isReal() ? 2 : 3.5) * a.size() * (columns + 6));
    }

    void loops(double count) {
        meter.spend(CALL + LOOP * count);
    }

    void diagonalisation(double size) {
        meter.spend(size * size * (1e-7 + 3e-10 * size));
    }
}
