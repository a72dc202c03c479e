package unravel.positivity.scan;

import unravel.numerics.Errand;

/** A bound on work, counted in multiplications and not in seconds, so that every machine stops at the same place. */
public final class Budget {
    /** Ends the calculation that overspent. */
    public static final class Exhausted extends RuntimeException {
        private static final long serialVersionUID = 1;

        Exhausted() {
            super(null, null, false, false);
        }
    }

    private double left;

    public Budget(double work) {
        left = work;
    }

    public double left() {
        return left;
    }

    /** Takes this much, and throws {@link Exhausted} if it is not there. */
    public void spend(double work) {
        Errand.check();
        require(work);
        left -= work;
    }

    /** Throws {@link Exhausted} unless this much is left. Call it before starting what could not finish. */
    public void require(double work) {
        if (work > left) {
            throw new Exhausted();
        }
    }
}
