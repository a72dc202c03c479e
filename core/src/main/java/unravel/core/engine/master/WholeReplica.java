package unravel.core.engine.master;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import unravel.api.strategy.NegativeRates;
import unravel.core.engine.Engine;
import unravel.core.engine.Estimator;
import unravel.core.engine.Job;
import unravel.core.engine.Meter;
import unravel.core.engine.Method;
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
        List<double[]> spectra = new ArrayList<>();
        Tally solved = ExactSolver.solve(job.problem(), job.states(), meter, (rho, k) -> spectra.add(spectrum(rho)));
        Tally tally = job.blankTally(this);
        for (int k = 0; k < spectra.size(); k++) {
            double[] numbers = DoubleStream.concat(Arrays.stream(solved.mean[k]), DoubleStream.of(1, solved.jumps[k]))
                    .toArray();
            Replicas.record(tally, k, dimension(), numbers, spectra.get(k), solved.states[k]);
            tally.rare[k] = new RareDraws().row();
        }
        return tally;
    }

    private double[] spectrum(Dense rho) {
        HermitianEigen eigen = new HermitianEigen().reset(rho).solve(false);
        return IntStream.range(0, dimension()).mapToDouble(eigen::value).toArray();
    }

    private int dimension() {
        return job.problem().model().dimension();
    }
}
