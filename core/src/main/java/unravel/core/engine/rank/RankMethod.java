package unravel.core.engine.rank;

import java.util.List;
import java.util.Optional;
import unravel.api.message.Setting;
import unravel.api.strategy.NegativeRates;
import unravel.core.engine.Meter;
import unravel.core.engine.Method;
import unravel.core.engine.Problem;

/** Trajectories of a rank, with the plan that a trial run gave. */
record RankMethod(RankPlan chosen) implements Method {
    private static final int FEWEST_REPLICAS = 10;
    private static final int USUAL_REPLICAS = 16;
    static final String NAME = "rank";

    /** What a run of no given size aims at, in units of an observable's norm. */
    private static final double USUAL_ERROR = 5e-4;

    /** The counted work that a run of no given size may take, and that which may go into confirming an error. */
    private static final double RUN_SECONDS = 10;

    private static final double SPARE_SECONDS = 1;
    private static final double LONG_REPLICA_SECONDS = 60;

    /**
     * Makes the trial run, under a meter that counts its work in seconds and may cancel it.
     *
     * @param rank 0 to have it chosen too
     */
    static RankMethod choose(Problem problem, int rank, long seed, Meter meter) {
        return new RankMethod(new Planner(Setup.of(problem), seed, meter).plan(rank));
    }

    @Override
    public Optional<Prospect> prospect() {
        return Optional.of(new Prospect(
                Setting.RANK.is(chosen.rank()),
                chosen.seconds() / chosen.rank(),
                error -> chosen.seconds() * Math.max(FEWEST_REPLICAS, chosen.variance() / (error * error)),
                chosen.growth()));
    }

    @Override
    public String strategy() {
        return NAME;
    }

    @Override
    public NegativeRates policy() {
        return NegativeRates.WEIGHT;
    }

    @Override
    public List<Double> plan() {
        return chosen.numbers();
    }

    @Override
    public long defaultTrajectories() {
        double enough = Math.max(Replicas.AMPLE_REPLICAS, chosen.variance() / (USUAL_ERROR * USUAL_ERROR));
        double affordable = Math.min(
                Math.min(enough, RUN_SECONDS / chosen.seconds()), (double) DEFAULT_TRAJECTORIES / chosen.rank());
        return chosen.rank()
                * (long) Math.max(
                        chosen.seconds() > LONG_REPLICA_SECONDS ? FEWEST_REPLICAS : USUAL_REPLICAS, affordable);
    }

    @Override
    public int fewestSamples() {
        return (int) Math.max(FEWEST_REPLICAS, Math.min(Replicas.AMPLE_REPLICAS, SPARE_SECONDS / chosen.seconds()));
    }
}
