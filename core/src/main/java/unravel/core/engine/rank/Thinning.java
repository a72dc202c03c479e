package unravel.core.engine.rank;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Cuts a spectrum down to a few eigenvalues. The large ones stay as they are. Of the others, each sign gets its share of
 * the places and divides its sum equally among those that it draws. So the trace is kept exactly, and all else on average.
 *
 * @param rank the number of places; there is one more if a sign would have none, and one if the tail would be rare
 * @param resolution fewer places are filled, if that gives no drawn eigenvalue more than this share of the trace
 */
record Thinning(int rank, double resolution) {
    /** An eigenvalue below this share of Σ|λ| is rounding. */
    private static final double ROUNDING = 4e-15;

    /** A part that is drawn less often than this may be missed by all of a few replicas, and so by their scatter too. */
    private static final double RARE = 0.25;

    /** Draws from eigenvalues that rise. */
    Draw draw(double[] values, SplittableRandom random) {
        double[] masses = significant(values);
        int negative = 0;
        while (negative < masses.length && values[negative] < 0) {
            negative++;
        }
        double[] below = Arrays.copyOf(masses, negative);
        double[] above = Arrays.copyOfRange(masses, negative, masses.length);
        double threshold = threshold(masses);
        double wanted = Draw.expected(above, threshold);
        int places = (int) Math.min(rank, Math.ceil(wanted + Draw.expected(below, threshold) - 1e-9));
        int positive = (int) Math.max(1, Math.round(wanted));
        Draw first = Draw.of(below, Math.max(1, places - positive), random);
        positive = Math.max(positive, places - first.kept().length);
        Draw second = Draw.of(above, places == rank && isRare(above, positive) ? positive + 1 : positive, random);
        int count = first.kept().length;
        int[] kept = Arrays.copyOf(first.kept(), count + second.kept().length);
        double[] probabilities = Arrays.copyOf(first.probabilities(), kept.length);
        for (int k = count; k < kept.length; k++) {
            kept[k] = negative + second.kept()[k - count];
            probabilities[k] = second.probabilities()[k - count];
        }
        return new Draw(kept, probabilities);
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

    /** Whether so many places would nearly always go to the largest of these rising masses. */
    private static boolean isRare(double[] masses, int places) {
        double tail = Columns.sum(Arrays.copyOf(masses, Math.max(0, masses.length - places)));
        return tail < RARE * Draw.threshold(masses, places);
    }

    private double threshold(double[] masses) {
        return Math.max(Draw.threshold(masses, rank), resolution * Math.abs(Columns.sum(masses)));
    }

    private static double[] significant(double[] values) {
        double total = 0;
        for (double value : values) {
            total += Math.abs(value);
        }
        double[] masses = values.clone();
        for (int k = 0; k < masses.length; k++) {
            masses[k] = Math.abs(masses[k]) > ROUNDING * total ? masses[k] : 0;
        }
        return masses;
    }
}
