package unravel.core.engine.rank;

import unravel.numerics.dense.Columns;
import unravel.numerics.lowrank.Draw;

/**
 * Cuts a spectrum down to a few eigenvalues. The large ones stay as they are. Of the others, each sign gets its share of
 * the places and divides its sum equally among those that it draws. So the trace is kept exactly, and all else on average.
 *
 * @param rank the number of places; there is one more if a sign would have none, and a few for light tails
 * @param resolution fewer places are filled, if that gives no drawn eigenvalue more than this share of the trace
 */
record Thinning(int rank, double resolution) {
    /** An eigenvalue below this share of Σ|λ| is rounding. */
    private static final double ROUNDING = 4e-15;

    /** Draws from the eigenvalues. */
    Draw draw(double[] values, Lottery lottery) {
        double[] masses = significant(values);
        double[] below = new double[masses.length];
        double[] above = new double[masses.length];
        for (int k = 0; k < masses.length; k++) {
            (masses[k] < 0 ? below : above)[k] = masses[k];
        }
        double threshold = threshold(masses);
        double wanted = Draw.expected(above, threshold);
        int places = (int) Math.min(rank, Math.ceil(wanted + Draw.expected(below, threshold) - 1e-9));
        int positive = (int) Math.max(1, Math.round(wanted));
        Draw negative = lottery.draw(below, Math.max(1, places - positive), 0, 1);
        return negative.with(
                lottery.draw(above, Math.max(positive, places - negative.kept().length), Lottery.TAILS, 1));
    }

    /** Σ|λ|(c − |λ|) over the eigenvalues below the threshold c: about the mean square of the change in the operator. */
    double variance(double[] values) {
        double threshold = threshold(significant(values));
        double sum = 0;
        for (double value : values) {
            sum += Math.abs(value) * Math.max(0, threshold - Math.abs(value));
        }
        return sum;
    }

    private double threshold(double[] masses) {
        return Math.max(Draw.threshold(masses, rank), resolution * Math.abs(Columns.sum(masses)));
    }

    private static double[] significant(double[] values) {
        double total = Columns.mass(values);
        double[] masses = values.clone();
        for (int k = 0; k < masses.length; k++) {
            masses[k] = Math.abs(masses[k]) > ROUNDING * total ? masses[k] : 0;
        }
        return masses;
    }
}
