package unravel.core.engine.counts;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import unravel.core.integrate.Cancellation;
import unravel.core.statistics.Probes;
import unravel.core.statistics.Sampler;
import unravel.core.statistics.Streams;
import unravel.core.statistics.Tally;

/** Samples a finite ensemble by its occupation counts, so that the cost of a block does not depend on its size. */
public final class FiniteSampler implements Sampler {
    private final FiniteEnsemble ensemble;
    private final List<FiniteEnsemble.Interval> intervals;
    private final long seed;
    private final boolean states;
    private final int series;
    private final @Nullable Ensembles ensembles;

    /** [time][member][series]. */
    private final double[][][] values;

    private FiniteSampler(
            FiniteEnsemble ensemble,
            List<FiniteEnsemble.Interval> intervals,
            Probes probes,
            long seed,
            boolean states,
            @Nullable Ensembles ensembles) {
        this.intervals = intervals;
        this.ensemble = ensemble;
        this.seed = seed;
        this.states = states;
        this.series = probes.series();
        this.ensembles = ensembles;
        double[] times = ensemble.process.model().times();
        boolean constant =
                probes.all().stream().allMatch(probe -> probe.operator().isConstant());
        this.values = new double[times.length][ensemble.members.size()][];
        for (int k = 0; k < times.length; k++) {
            for (int member = 0; member < values[k].length; member++) {
                boolean known = constant && k > 0 && member >= ensemble.members.moving;
                values[k][member] = known ? values[0][member] : probes.measure(times[k], ensemble.state(k, member));
            }
        }
    }

    /** Independent members. Negative rates become the reverse jumps of an infinite ensemble. */
    public static FiniteSampler independent(FiniteEnsemble ensemble, Probes probes, long seed, boolean states) {
        if (!ensemble.hasNegativeRate()) {
            return new FiniteSampler(ensemble, ensemble.intervals, probes, seed, states, null);
        }
        requireOccupied(ensemble);
        return new FiniteSampler(ensemble, LimitingJumps.intervals(ensemble), probes, seed, states, null);
    }

    /** Members that pull each other back. The ensemble must have been built for reverse jumps. */
    public static FiniteSampler reverse(
            FiniteEnsemble ensemble, Probes probes, long seed, long trajectories, boolean states) {
        requireOccupied(ensemble);
        return new FiniteSampler(ensemble, ensemble.intervals, probes, seed, states, new Ensembles(trajectories));
    }

    /** The solution of the rate equation, as a tally of one trajectory without scatter. */
    public static Tally limit(FiniteEnsemble ensemble, Probes probes, boolean states) {
        return new FiniteSampler(ensemble, ensemble.intervals, probes, 0, states, null).follow(1, null, () -> false);
    }

    /** Refuses reverse jumps that would need an empty state even with infinitely many members. */
    public static void requireOccupied(FiniteEnsemble ensemble) {
        Occupations occupations = new Occupations(ensemble, 1, null);
        for (FiniteEnsemble.Interval interval : ensemble.intervals) {
            occupations.advance(interval);
            int member = occupations.overdrawn();
            if (member >= 0) {
                throw Ensembles.unoccupied(ensemble.process, interval.end, ensemble.state(0, member));
            }
        }
    }

    @Override
    public Kind kind() {
        return ensembles == null ? Kind.FINITE : Kind.REVERSE;
    }

    @Override
    public long firstIndex(long block) {
        return ensembles != null
                ? ensembles.firstIndex(block)
                : (long) (2048 * (StrictMath.pow(2, (double) block / 4) - 1));
    }

    @Override
    public Tally run(long block, long count, BooleanSupplier cancelled) {
        return follow(ensembles == null ? count : ensembles.size(block), Streams.of(seed, block), cancelled);
    }

    @Override
    public List<String> members() {
        return ensemble.names();
    }

    private Tally follow(long total, @Nullable SplittableRandom random, BooleanSupplier cancelled) {
        int dimension = states ? ensemble.process.model().dimension() : 0;
        Tally tally = new Tally(values.length, series, ensemble.members.size(), dimension);
        boolean independent = random != null && ensembles == null;
        tally.trajectories = total;
        tally.samples = independent ? total : 1;
        Occupations occupations = new Occupations(ensemble, total, random);
        for (FiniteEnsemble.Interval interval : intervals) {
            Cancellation.check(cancelled);
            occupations.advance(interval);
            if (ensembles != null && occupations.overdrawn() >= 0) {
                throw Ensembles.tooSmall(ensemble.process, interval.end, total);
            }
            if (interval.output >= 0) {
                record(interval.output, occupations, independent, tally);
            }
        }
        return tally;
    }

    private void record(int k, Occupations occupations, boolean independent, Tally tally) {
        double[] counts = occupations.counts;
        double total = (double) tally.trajectories;
        for (int s = 0; s < series; s++) {
            for (int member = 0; member < counts.length; member++) {
                tally.mean[k][s] += counts[member] / total * values[k][member][s];
            }
            for (int member = 0; independent && member < counts.length; member++) {
                double gap = values[k][member][s] - tally.mean[k][s];
                tally.scatter[k][s] += counts[member] * gap * gap;
            }
        }
        for (int member = 0; member < counts.length; member++) {
            tally.occupations[k][member] = counts[member];
            tally.addState(k, counts[member], ensemble.state(k, member));
        }
        tally.addMembers(k, total, 1, occupations.jumps);
    }
}
