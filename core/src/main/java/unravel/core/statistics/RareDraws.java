package unravel.core.statistics;

/**
 * What a replica left to chance, by how small the chance was. A part of ρ that is drawn with the probability p is
 * missing from the mean of N replicas, and from their scatter too, unless Np is several. This record says how much can be
 * missing in that way, for any N. Its rows add up over replicas.
 */
public final class RareDraws {
    /** Class k holds the parts with a probability below 2⁻ᵏ. */
    private static final int CLASSES = 20;

    /** The number of replicas, the mass in each class, and that mass times the largest weight that a draw would give it. */
    public static final int WIDTH = 1 + 2 * CLASSES;

    /** Of what is expected this often, two or more are seen in all but 3 runs of 1,000. */
    private static final double COMMON = 8;

    private final double[] masses = new double[CLASSES];
    private final double[] weights = new double[CLASSES];

    /** Notes a part of ρ that had this chance to be kept, whether it was or not. */
    public void note(double mass, double probability) {
        if (probability > 0 && probability < 1) {
            int k = Math.min(CLASSES - 1, -1 - Math.getExponent(probability));
            masses[k] += Math.abs(mass);
            weights[k] = Math.max(weights[k], Math.abs(mass) / probability);
        }
    }

    /** The record so far. */
    public double[] row() {
        double[] row = new double[WIDTH];
        row[0] = 1;
        double mass = 0;
        double weight = 0;
        for (int k = CLASSES - 1; k >= 0; k--) {
            mass += masses[k];
            weight = Math.max(weight, weights[k]);
            row[1 + k] = mass;
            row[1 + CLASSES + k] = mass * weight;
        }
        return row;
    }

    /** The number of replicas whose rows were added up. Those of release 1.1.0 kept none. */
    public static long replicas(double[] sums) {
        return sums.length == 0 ? 0 : Math.round(sums[0]);
    }

    /**
     * The error that rare parts add to the mean of ρ, in the trace norm: what two more draws would add to the scatter,
     * but no more than there is of such parts.
     */
    public static double unseen(double[] sums) {
        double count = (double) replicas(sums);
        if (count == 0) {
            return 0;
        }
        int k = Math.max(0, Math.min(CLASSES - 1, Math.getExponent(count / COMMON)));
        double mass = sums[1 + k];
        return mass > 0 ? Math.min(mass, Math.sqrt(ErrorBars.UNSEEN) * sums[1 + CLASSES + k] / mass) / count : 0;
    }
}
