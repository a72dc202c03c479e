package unravel.core.statistics;

import unravel.api.Ket;

/**
 * The mergeable statistics of some trajectories. Its size does not depend on their number. Arrays run over the output
 * times first, and belong to the tally. A series is one real quantity of {@code Probes}.
 */
public final class Tally {
    /** The number of trajectories. */
    public long trajectories;

    /** The number of independent samples: trajectories, or whole ensembles where members are correlated. */
    public long samples;

    /** [time][series]: the mean of weight × value over trajectories. */
    public final double[][] mean;

    /** [time][series]: Σ nₛ(xₛ − mean)² over samples s, where xₛ is the mean of a sample's nₛ trajectories. */
    public final double[][] scatter;

    /** [time]: the total number of jumps so far. */
    public final double[] jumps;

    /** [time]: Σ weight. */
    public final double[] weights;

    /** [time]: Σ weight². */
    public final double[] squaredWeights;

    /** [time]: the largest |weight|. */
    public final double[] largestWeight;

    /** [time][member]: the counts of a finite ensemble. */
    public final double[][] occupations;

    /** [time][2(row·d + column) + part]: Σ weight·|ψ⟩⟨ψ|, real and imaginary parts; rows are empty unless asked for. */
    public final double[][] states;

    /** An empty tally. {@code stateDimension} is 0 unless ρ(t) is wanted. */
    public Tally(int times, int series, int members, int stateDimension) {
        mean = new double[times][series];
        scatter = new double[times][series];
        jumps = new double[times];
        weights = new double[times];
        squaredWeights = new double[times];
        largestWeight = new double[times];
        occupations = new double[times][members];
        states = new double[times][2 * stateDimension * stateDimension];
    }

    /** Adds another tally of the same shape, by Chan's rule. The order of merging affects only the last bits. */
    public void merge(Tally other) {
        if (other.trajectories == 0) {
            return;
        }
        double share = (double) other.trajectories / (trajectories + other.trajectories);
        for (int k = 0; k < jumps.length; k++) {
            for (int s = 0; s < mean[k].length; s++) {
                double gap = other.mean[k][s] - mean[k][s];
                scatter[k][s] += other.scatter[k][s] + gap * gap * (double) trajectories * share;
                mean[k][s] += gap * share;
            }
            largestWeight[k] = Math.max(largestWeight[k], other.largestWeight[k]);
            add(other.occupations[k], occupations[k]);
            add(other.states[k], states[k]);
        }
        add(other.jumps, jumps);
        add(other.weights, weights);
        add(other.squaredWeights, squaredWeights);
        trajectories += other.trajectories;
        samples += other.samples;
    }

    /** Counts members of one weight at an output time, with the jumps that they have made together. */
    public void addMembers(int time, double count, double weight, double jumpsSoFar) {
        jumps[time] += jumpsSoFar;
        weights[time] += count * weight;
        squaredWeights[time] += count * weight * weight;
        if (Math.abs(weight) > largestWeight[time]) {
            largestWeight[time] = Math.abs(weight);
        }
    }

    /** Adds weight·|ψ⟩⟨ψ| for a unit vector, if ρ(t) is wanted. */
    public void addState(int time, double weight, Ket psi) {
        double[] rho = states[time];
        for (int j = 0, entry = 0; entry < rho.length; j++) {
            for (int l = 0; l < psi.dimension(); l++) {
                rho[entry++] += weight * (psi.re(j) * psi.re(l) + psi.im(j) * psi.im(l));
                rho[entry++] += weight * (psi.im(j) * psi.re(l) - psi.re(j) * psi.im(l));
            }
        }
    }

    /** The standard error of a mean; NaN with fewer than two samples. */
    public double standardError(int time, int series) {
        return samples < 2
                ? Double.NaN
                : Math.sqrt(scatter[time][series] / (double) (samples - 1) / (double) trajectories);
    }

    /** (Σ weight)² / Σ weight². */
    public double effectiveSamples(int time) {
        return trajectories == 0 ? 0 : weights[time] * (weights[time] / squaredWeights[time]);
    }

    private static void add(double[] from, double[] to) {
        for (int j = 0; j < to.length; j++) {
            to[j] += from[j];
        }
    }
}
