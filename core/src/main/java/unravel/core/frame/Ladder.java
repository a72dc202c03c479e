package unravel.core.frame;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import unravel.api.Matrix;
import unravel.numerics.dense.HermitianEigen;

/**
 * Fits a ladder Fⱼ = c + Σ nⱼω to the energies of the levels, so that every entry of some matrices changes F by one of a
 * few frequencies ω, or not at all. The gaps that the entries bridge are sorted into groups, and each group is one ω. Levels
 * that no entries link have their own c.
 */
final class Ladder {
    private static final int BINS = 64;

    /** The counts n of the frequencies are packed into one long, with this many bits each. */
    private static final int BITS = 16;

    private static final int MOST = Long.SIZE / BITS;

    private final double[] energies;
    private final List<Matrix> matrices;

    /** A forest of the linked levels, with each one's counts less those of its parent. */
    private final int[] parent;

    private final long[] counts;

    /** By the bin of a gap: its frequency, or −1 for a gap that F leaves out. */
    private final int[] groups = new int[BINS + 1];

    private final double[] frequencies = new double[MOST];
    private double widest = Double.MIN_NORMAL;

    private Ladder(double[] energies, List<Matrix> matrices) {
        this.energies = energies;
        this.matrices = matrices;
        this.parent = new int[energies.length];
        this.counts = new long[energies.length];
        Arrays.setAll(parent, level -> level);
        Arrays.fill(groups, -1);
    }

    /** The F that no entry changes. */
    static double[] conserved(double[] energies, List<Matrix> matrices) {
        return new Ladder(energies, matrices).fit();
    }

    /** The F that follows the gaps, unless they fall into too many groups or into none. */
    static Optional<double[]> resonant(double[] energies, List<Matrix> matrices) {
        Ladder ladder = new Ladder(energies, matrices);
        return ladder.groupGaps() ? Optional.of(ladder.fit()) : Optional.empty();
    }

    private boolean groupGaps() {
        visit((row, column, re, im) -> widest = Math.max(widest, gap(row, column)));
        double[] sums = new double[BINS + 1];
        double[] found = new double[BINS + 1];
        visit((row, column, re, im) -> {
            sums[bin(row, column)] += gap(row, column);
            found[bin(row, column)]++;
        });
        int group = -1;
        double members = 0;
        for (int bin = 1; bin <= BINS; bin++) {
            if (found[bin] > 0) {
                if (bin > 1 && found[bin - 1] == 0) {
                    group++;
                    members = 0;
                }
                if (group == MOST) {
                    return false;
                }
                groups[bin] = group;
                if (group >= 0) {
                    members += found[bin];
                    frequencies[group] += (sums[bin] - found[bin] * frequencies[group]) / members;
                }
            }
        }
        return group >= 0;
    }

    private double[] fit() {
        HermitianEigen loops = new HermitianEigen().reset(MOST);
        visit((row, column, re, im) -> link(row, column, loops));
        double[] allowed = withoutLoops(loops.solve(true));
        double[] ladder = new double[energies.length];
        double[] low = new double[energies.length];
        double[] high = new double[energies.length];
        Arrays.fill(low, Double.POSITIVE_INFINITY);
        Arrays.fill(high, Double.NEGATIVE_INFINITY);
        for (int level = 0; level < ladder.length; level++) {
            int root = root(level);
            for (int k = 0; k < MOST; k++) {
                ladder[level] += count(counts[level], k) * allowed[k];
            }
            low[root] = Math.min(low[root], energies[level] - ladder[level]);
            high[root] = Math.max(high[root], energies[level] - ladder[level]);
        }
        Arrays.setAll(ladder, level -> ladder[level] + (low[parent[level]] + high[parent[level]]) / 2);
        return ladder;
    }

    /** Joins two levels. If they are linked already, the frequencies round that loop must add up to zero. */
    private void link(int row, int column, HermitianEigen loops) {
        int group = groups[bin(row, column)];
        long step = group < 0 ? 0 : (energies[row] > energies[column] ? 1L : -1L) << (BITS * group);
        int upper = root(row);
        int lower = root(column);
        long excess = step + counts[column] - counts[row];
        if (upper != lower) {
            parent[upper] = lower;
            counts[upper] = excess;
        } else if (excess != 0) {
            for (int k = 0; k < MOST * MOST; k++) {
                loops.add(k / MOST, k % MOST, count(excess, k / MOST) * count(excess, k % MOST), 0);
            }
        }
    }

    /** The nearest frequencies that add up to zero round every loop. */
    private double[] withoutLoops(HermitianEigen loops) {
        double[] allowed = frequencies.clone();
        for (int k = 0; k < MOST; k++) {
            double part = 0;
            for (int j = 0; j < MOST && loops.value(k) > 1e-12 * loops.value(MOST - 1); j++) {
                part += loops.vectorRe(k, j) * frequencies[j];
            }
            for (int j = 0; j < MOST; j++) {
                allowed[j] -= part * loops.vectorRe(k, j);
            }
        }
        return allowed;
    }

    /** Also makes the root the parent of every level on the way. */
    private int root(int level) {
        int root = level;
        long total = 0;
        for (; parent[root] != root; root = parent[root]) {
            total += counts[root];
        }
        for (int at = level; at != root; ) {
            int next = parent[at];
            long rest = total - counts[at];
            parent[at] = root;
            counts[at] = total;
            total = rest;
            at = next;
        }
        return root;
    }

    private static double count(long packed, int k) {
        long rest = packed;
        for (int j = 0; j < k; j++) {
            rest = (rest - (short) rest) >> BITS;
        }
        return (short) rest;
    }

    private void visit(Matrix.EntryVisitor visitor) {
        matrices.forEach(matrix -> matrix.forEach(visitor));
    }

    private double gap(int row, int column) {
        return Math.abs(energies[row] - energies[column]);
    }

    private int bin(int row, int column) {
        return (int) Math.min(BINS, BINS * gap(row, column) / widest);
    }
}
