package unravel.core.engine.counts;

import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import unravel.api.message.Message;
import unravel.core.engine.Engine;
import unravel.core.engine.Estimator;
import unravel.core.engine.Job;
import unravel.core.engine.JumpMethod;
import unravel.core.engine.Meter;
import unravel.core.engine.Trajectories;
import unravel.core.engine.reverse.Ensembles;
import unravel.core.statistics.Probes;
import unravel.core.statistics.Streams;
import unravel.core.statistics.Tally;

/** Samples a finite ensemble by its occupation counts, so that the cost of a block does not depend on its size. */
final class FiniteEngine implements Engine {
    private final FiniteEnsemble ensemble;
    private final List<FiniteEnsemble.Interval> intervals;
    private final Job job;

    private final int series;
    private final @Nullable Ensembles ensembles;

    /** [time][member][series]. */
    private final double[][][] values;

    /** @param ensembles for members that pull each other back; without it they are independent */
    FiniteEngine(
            Job job, FiniteEnsemble ensemble, List<FiniteEnsemble.Interval> intervals, @Nullable Ensembles ensembles) {
        Probes probes = job.problem().probes();
        this.intervals = intervals;
        this.ensemble = ensemble;
        this.job = job;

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

    @Override
    public Estimator estimator() {
        return ensembles == null ? Trajectories.FINITE : Trajectories.REVERSE;
    }

    @Override
    public long firstIndex(long block) {
        return ensembles != null
                ? ensembles.firstIndex(block)
                : (long) (2048 * (StrictMath.pow(2, (double) block / 4) - 1));
    }

    @Override
    public Tally run(long block, long count, Meter meter) {
        return follow(ensembles == null ? count : ensembles.size(block), Streams.of(job.seed(), block), meter);
    }

    @Override
    public List<String> members() {
        return ensemble.names();
    }

    @Override
    public Optional<Message> caveat(long trajectories) {
        return ensembles == null ? Optional.empty() : job.problem().missedPath((JumpMethod) job.method(), trajectories);
    }

    /** With no random stream, the solution of the rate equation. */
    Tally follow(long total, @Nullable SplittableRandom random, Meter meter) {
        int dimension = job.states() ? ensemble.process.model().dimension() : 0;
        Tally tally = new Tally(values.length, series, ensemble.members.size(), dimension);
        boolean independent = random != null && ensembles == null;
        tally.trajectories = total;
        tally.samples = independent ? total : 1;
        Occupations occupations = new Occupations(ensemble, total, random);
        for (FiniteEnsemble.Interval interval : intervals) {
            meter.check();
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
