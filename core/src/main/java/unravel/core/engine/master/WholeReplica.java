package unravel.core.engine.master;

import java.util.Arrays;
import unravel.api.strategy.NegativeRates;
import unravel.core.engine.Engine;
import unravel.core.engine.Estimator;
import unravel.core.engine.Job;
import unravel.core.engine.Meter;
import unravel.core.engine.Method;
import unravel.core.engine.Problem;
import unravel.core.engine.rank.Replicas;
import unravel.core.statistics.RareDraws;
import unravel.core.statistics.Tally;
import unravel.numerics.dense.Dense;
import unravel.numerics.dense.HermitianEigen;

/**
 * The exact solution where a run would have taken a rank. It is reported as one replica that holds all of ρ, so that the
 * result has every figure that a rank gives, and can be resumed and merged like one.
 */
public record WholeReplica(Job job) implements Engine {
    /** Asks for this engine. */
    public static final Method METHOD = new Method() {
        @Override
        public String strategy() {
            return ExactEngines.METHOD.strategy();
        }

        @Override
        public NegativeRates policy() {
            return NegativeRates.WEIGHT;
        }
    };

    @Override
    public Estimator estimator() {
        return Replicas.RANK;
    }

    @Override
    public long firstIndex(long block) {
        return block * dimension();
    }

    @Override
    public Tally run(long block, long count, Meter meter) {
        Problem problem = job.problem();
        int times = problem.model().times().length;
        double[][] health = new double[times][];
        Tally solved = new ExactSolver()
                .solve(
                        problem.model(),
                        problem.probes(),
                        problem.accuracy(),
                        job.states(),
                        meter,
                        (rho, k) -> health[k] = health(rho));
        double[] ones = new double[times];
        Arrays.fill(ones, 1);
        double[][] chances = new double[times][];
        Arrays.fill(chances, new RareDraws().row());
        return Replicas.tally(dimension(), solved.mean, ones, solved.jumps, health, chances, solved.states);
    }

    private double[] health(Dense rho) {
        HermitianEigen eigen = new HermitianEigen().reset(rho).solve(false);
        double[] weights = new double[dimension()];
        Arrays.setAll(weights, eigen::value);
        return Replicas.health(weights, dimension());
    }

    private int dimension() {
        return job.problem().model().dimension();
    }
}
