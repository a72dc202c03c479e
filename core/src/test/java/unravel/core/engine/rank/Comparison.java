package unravel.core.engine.rank;

import java.util.stream.DoubleStream;
import unravel.api.Model;
import unravel.core.engine.Meter;
import unravel.core.engine.master.ExactSolver;
import unravel.core.integrate.Accuracy;
import unravel.core.statistics.Probes;
import unravel.core.statistics.Tally;

/** Replicas of a model beside its exact solution. */
final class Comparison {
    /** What the integrators may add to a statistical error. */
    private static final double TOLERANCE = 1e-6;

    final RankEngine engine;
    final Tally exact;

    Comparison(Model model) {
        Probes probes = new Probes(model);
        engine = new RankEngine(model, probes, Accuracy.DEFAULT);
        exact = new ExactSolver().solve(model, probes, Accuracy.DEFAULT, true, Meter.unlimited());
    }

    /** The statistics that a run would report. */
    Tally run(RankPlan plan, long seed, int replicas, boolean states) {
        Tally sum = tally(plan, seed, 0, states);
        for (int index = 1; index < replicas; index++) {
            sum.merge(tally(plan, seed, index, states));
        }
        return sum;
    }

    private Tally tally(RankPlan plan, long seed, int index, boolean states) {
        Replica replica = engine.run(plan, seed, index, states, Meter.unlimited());
        double[][] health = DoubleStream.of(replica.absoluteWeight())
                .mapToObj(weight -> new double[] {weight})
                .toArray(double[][]::new);
        return Tally.ofReplica(
                plan.rank(), replica.values(), replica.trace(), replica.jumps(), health, replica.states());
    }

    /** The deviations of every series after the first time, in units of the reported error. */
    double[] deviations(Tally tally) {
        DoubleStream.Builder all = DoubleStream.builder();
        for (int k = 1; k < exact.mean.length; k++) {
            for (int s = 0; s < exact.mean[k].length; s++) {
                all.add((tally.estimate(k, s) - exact.mean[k][s]) / Math.hypot(tally.standardError(k, s), TOLERANCE));
            }
        }
        return all.build().toArray();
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
