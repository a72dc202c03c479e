package unravel.core.engine.rank;

import java.util.stream.DoubleStream;
import unravel.api.Model;
import unravel.core.engine.Job;
import unravel.core.engine.Meter;
import unravel.core.engine.Problem;
import unravel.core.engine.master.ExactSolver;
import unravel.core.statistics.Tally;
import unravel.core.store.format.Legend;
import unravel.numerics.step.Accuracy;

/** Replicas of a model beside its exact solution. */
final class Comparison {
    /** What the integrators may add to a statistical error. */
    private static final double TOLERANCE = 1e-6;

    private final Problem problem;
    private final Legend legend;
    final Tally exact;

    Comparison(Model model) {
        problem = new Problem(model, Accuracy.DEFAULT);
        legend = new Legend(model, problem.probes());
        exact = ExactSolver.solve(problem, true, Meter.unlimited(), null);
    }

    RankPlan plan(int rank, long seed) {
        return RankMethod.choose(problem, rank, seed, Meter.unlimited()).chosen();
    }

    RankEngine engine(RankPlan plan, long seed, boolean states) {
        return new RankEngine(new Job(problem, new RankMethod(plan), seed, 1, states), plan);
    }

    /** The statistics that a run would report. */
    Tally run(RankPlan plan, long seed, int replicas, boolean states) {
        RankEngine engine = engine(plan, seed, states);
        Tally sum = engine.run(0, 1, Meter.unlimited());
        for (int index = 1; index < replicas; index++) {
            sum.merge(engine.run(index, 1, Meter.unlimited()));
        }
        return sum;
    }

    /** The deviations of every series after the first time, in units of the reported error. */
    double[] deviations(Tally tally) {
        DoubleStream.Builder all = DoubleStream.builder();
        for (int k = 1; k < exact.mean.length; k++) {
            for (int s = 0; s < exact.mean[k].length; s++) {
                all.add(error(tally, k, s) / Math.hypot(bar(tally, k, s), TOLERANCE));
            }
        }
        return all.build().toArray();
    }

    double error(Tally tally, int time, int series) {
        return tally.estimate(time, series) - exact.mean[time][series];
    }

    /** As a result reports it. */
    double bar(Tally tally, int time, int series) {
        return Replicas.RANK.errorBars(tally, series, legend.range(series))[time];
    }

    double largestError(Tally tally) {
        double largest = 0;
        for (int k = 1; k < exact.mean.length; k++) {
            for (int s = 0; s < exact.mean[k].length; s++) {
                largest = Math.max(largest, tally.standardError(k, s));
            }
        }
        return largest;
    }
}
