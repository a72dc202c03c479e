package unravel.core.statistics;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import unravel.api.Ket;
import unravel.numerics.kernel.Sums;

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

    /**
     * [time][series]: Σ nₛ(xₛ − mean)(Tₛ − mean T), where estimates are ratios; otherwise rows are empty. The denominator
     * T = tr ρ is then one more series, the last.
     */
    public final double[][] cross;

    /** [time]: sums over trajectories of what the engine says about its own health; rows may be empty. */
    public final double[][] diagnostics;

    /** [time]: for a ratio, the sum of the replicas' {@link RareDraws}; otherwise rows are empty. */
    public final double[][] rare;

    /** An empty tally. {@code stateDimension} is 0 unless ρ(t) is wanted. */
    public Tally(int times, int series, int members, int stateDimension) {
        this(times, series, members, stateDimension, false, 0);
    }

    /** @param series with the denominator of a ratio */
    public Tally(int times, int series, int members, int stateDimension, boolean ratio, int width) {
        mean = new double[times][series];
        scatter = new double[times][series];
        jumps = new double[times];
        weights = new double[times];
        squaredWeights = new double[times];
        largestWeight = new double[times];
        occupations = new double[times][members];
        states = new double[times][2 * stateDimension * stateDimension];
        cross = new double[times][ratio ? series : 0];
        diagnostics = new double[times][width];
        rare = new double[times][ratio ? RareDraws.WIDTH : 0];
    }

    /** An empty tally of this shape. */
    public Tally blank() {
        return new Tally(
                mean.length, mean[0].length, occupations[0].length, stateDimension(), isRatio(), diagnostics[0].length);
    }

    /** A new tally of this one and then the other. */
    public Tally plus(Tally other) {
        Tally sum = blank();
        sum.merge(this);
        sum.merge(other);
        return sum;
    }

    public boolean isRatio() {
        return cross[0].length > 0;
    }

    public int stateDimension() {
        return (int) Math.round(Math.sqrt(states[0].length / 2.0));
    }

    /** Adds another tally of the same shape, by Chan's rule. The order of merging affects only the last bits. */
    public void merge(Tally other) {
        if (other.trajectories == 0) {
            return;
        }
        double share = (double) other.trajectories / (trajectories + other.trajectories);
        for (int k = 0; k < jumps.length; k++) {
            for (int s = 0, last = cross[k].length - 1; s <= last; s++) {
                double gaps = (other.mean[k][s] - mean[k][s]) * (other.mean[k][last] - mean[k][last]);
                cross[k][s] += other.cross[k][s] + gaps * (double) trajectories * share;
            }
            for (int s = 0; s < mean[k].length; s++) {
                double gap = other.mean[k][s] - mean[k][s];
                scatter[k][s] += other.scatter[k][s] + gap * gap * (double) trajectories * share;
                mean[k][s] += gap * share;
            }
            largestWeight[k] = Math.max(largestWeight[k], other.largestWeight[k]);
            add(other.occupations[k], occupations[k]);
            add(other.states[k], states[k]);
            add(other.diagnostics[k], diagnostics[k]);
            add(other.rare[k], rare[k]);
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

    /** What means and states are divided by: the mean of tr ρ for a ratio, and otherwise 1. */
    public double denominator(int time) {
        return isRatio() ? mean[time][mean[time].length - 1] : 1;
    }

    public double estimate(int time, int series) {
        return mean[time][series] / denominator(time);
    }

    /** The standard error of an estimate; NaN with fewer than two samples. That of a ratio r is that of x − rT, over T. */
    public double standardError(int time, int series) {
        double squares = scatter[time][series];
        if (isRatio()) {
            double ratio = estimate(time, series);
            squares = Math.max(
                    0, squares - ratio * (2 * cross[time][series] - ratio * cross[time][cross[time].length - 1]));
        }
        return samples < 2
                ? Double.NaN
                : Math.sqrt(squares / (double) (samples - 1) / (double) trajectories) / Math.abs(denominator(time));
    }

    /** Whether some weight differs from 1 at this output time. */
    public boolean isWeighted(int time) {
        double count = (double) trajectories;
        return !(Math.abs(weights[time] - count) <= 1e-9 * count
                && Math.abs(squaredWeights[time] - count) <= 1e-9 * count);
    }

    /** (Σ weight)² / Σ weight². */
    public double effectiveSamples(int time) {
        return trajectories == 0 ? 0 : weights[time] * (weights[time] / squaredWeights[time]);
    }

    /** −Σ p log₂ p, for the shares p that these counts have of a total. */
    public static double entropy(double[] counts, double total) {
        DoubleStream shares = Arrays.stream(counts).map(count -> count / total);
        return Math.max(
                0, shares.reduce(0, (sum, p) -> p <= 0 ? sum : sum - p * StrictMath.log(p)) / StrictMath.log(2));
    }

    private static void add(double[] from, double[] to) {
        Sums.addScaled(to, 1, from, to.length);
    }
}
