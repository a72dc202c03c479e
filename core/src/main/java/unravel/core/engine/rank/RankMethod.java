package unravel.core.engine.rank;

import java.util.Arrays;
import java.util.List;
import unravel.api.strategy.NegativeRates;
import unravel.core.engine.Meter;
import unravel.core.engine.Method;
import unravel.core.engine.Problem;

/** Trajectories of a rank, with the plan that a trial run gave. */
public record RankMethod(RankPlan chosen) implements Method {
    private static final int FEWEST_REPLICAS = 10;
    private static final int USUAL_REPLICAS = 16;
    private static final int AMPLE_REPLICAS = 32;

    /** What a run of no given size aims at, in units of an observable's norm. */
    private static final double USUAL_ERROR = 5e-4;

    /** The counted work that a run of no given size may take, and that which may go into confirming an error. */
    private static final double RUN_SECONDS = 10;

    private static final double SPARE_SECONDS = 1;
    private static final double LONG_REPLICA_SECONDS = 60;

    /**
     * Makes the trial run.
     *
     * @param rank 0 to have it chosen too
     */
    public static RankMethod choose(Problem problem, int rank, long seed) {
        return choose(problem, rank, seed, Meter.unlimited());
    }

    /** The same under a meter, which counts the work in the seconds of a typical core and may cancel it. */
    public static RankMethod choose(Problem problem, int rank, long seed, Meter meter) {
        return new RankMethod(new Pilot(Setup.of(problem), seed, meter).plan(rank));
    }

    /** Reads what {@link #plan} gave. */
    public static RankMethod of(List<Double> plan) {
        return new RankMethod(
                RankPlan.of(plan.stream().mapToDouble(Double::doubleValue).toArray()));
    }

    /** The counted work until the noisiest observable has this error, in units of its norm. */
    public double secondsTo(double error) {
        return chosen.seconds() * Math.max(FEWEST_REPLICAS, chosen.variance() / (error * error));
    }

    @Override
    public String strategy() {
        return "rank";
    }

    @Override
    public NegativeRates policy() {
        return NegativeRates.WEIGHT;
    }

    @Override
    public List<Double> plan() {
        return Arrays.stream(chosen.toArray()).boxed().toList();
    }

    @Override
    public long defaultTrajectories() {
        double enough = Math.max(AMPLE_REPLICAS, chosen.variance() / (USUAL_ERROR * USUAL_ERROR));
        double affordable = Math.min(
                Math.min(enough, RUN_SECONDS / chosen.seconds()), (double) DEFAULT_TRAJECTORIES / chosen.rank());
        return chosen.rank()
                * (long) Math.max(
                        chosen.seconds() > LONG_REPLICA_SECONDS ? FEWEST_REPLICAS : USUAL_REPLICAS, affordable);
    }

    @Override
    public int fewestSamples() {
        return (int) Math.max(FEWEST_REPLICAS, Math.min(AMPLE_REPLICAS, SPARE_SECONDS / chosen.seconds()));
    }
}
