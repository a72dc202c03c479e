package unravel.core.engine.rank;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import unravel.api.message.Message;
import unravel.api.message.Setting;
import unravel.core.engine.Estimator;
import unravel.core.statistics.RareDraws;
import unravel.core.statistics.Tally;
import unravel.numerics.Figures;
import unravel.numerics.kernel.Sums;

/** The estimator of a rank: a block is one replica of several state vectors, and is one sample of a ratio. */
public enum Replicas implements Estimator {
    RANK;

    static final int AMPLE_REPLICAS = 32;

    /** Beyond this Σ|w|/tr ρ the signs do not cancel. */
    static final double GROWN = 1.3;

    private static final int FEWEST_REPLICAS = 8;

    /** How many of a replica's weights a result shows. */
    private static final int SPECTRUM = 32;

    /**
     * Fills one time of a blank tally with one sample of a ratio: ρ = Σ wₖ|eₖ⟩⟨eₖ|, which counts as {@code rank} trajectories.
     *
     * @param numbers tr(Aρ) for each series, then tr ρ, then ∫ tr J[ρ] dt
     * @param state ρ as in {@link Tally#states}, or empty
     */
    public static void record(Tally tally, int k, int rank, double[] numbers, double[] weights, double[] state) {
        double[] rising = Arrays.stream(weights).map(Math::abs).sorted().toArray();
        double mass = Arrays.stream(rising).sum();
        tally.trajectories = rank;
        tally.samples = 1;
        tally.mean[k] = Arrays.copyOf(numbers, numbers.length - 1);
        tally.addMembers(k, rank, mass, rank * numbers[numbers.length - 1]);
        tally.weights[k] = rank * numbers[numbers.length - 2];
        // Σ|w|, and then the largest |w|.
        Arrays.setAll(
                tally.diagnostics[k], j -> rank * (j == 0 ? mass : j <= rising.length ? rising[rising.length - j] : 0));
        Sums.addScaled(tally.states[k], rank, state, state.length);
    }

    @Override
    public Optional<String> wholeBlocks() {
        return Optional.of("replicas run whole");
    }

    @Override
    public Tally blank(int times, int series, int members, int stateDimension, long block) {
        return new Tally(times, series + 1, members, stateDimension, true, 1 + (int) Math.min(SPECTRUM, block));
    }

    /** Replicas know what they drew rarely, and that is added to every bar. */
    @Override
    public double[] errorBars(Tally tally, int series, double range) {
        return IntStream.range(0, tally.mean.length)
                .mapToDouble(k -> Math.hypot(tally.standardError(k, series), unseen(tally, k) * range / 2))
                .toArray();
    }

    /** A replica takes in every jump at every step, so χ² bounds its variance, beside what it drew rarely. */
    @Override
    public double errorBound(Tally tally, int time, int series, double range, double size) {
        return Math.hypot(
                tally.standardError(time, series) * Math.sqrt(Estimator.caution(tally.samples)),
                size * unseen(tally, time));
    }

    /** Replicas that keep a rare part of ρ scatter very little too, so only rounding counts. */
    @Override
    public double flatness(Tally tally) {
        return 1e-14;
    }

    @Override
    public List<Message> warnings(Tally tally, IntToDoubleFunction times) {
        return Stream.of(growth(tally, times), fewReplicas(tally, FEWEST_REPLICAS), unrecorded(tally))
                .flatMap(Optional::stream)
                .toList();
    }

    @Override
    public Optional<Message> fewerThanUsual(Tally tally, long usualTrajectories) {
        return tally.samples < FEWEST_REPLICAS
                ? Optional.empty()
                : fewReplicas(tally, Math.min(AMPLE_REPLICAS, usualTrajectories * tally.samples / tally.trajectories));
    }

    @Override
    public Map<String, Object> figures(Tally tally, long block) {
        double[][] means = new double[tally.mean.length][];
        Arrays.setAll(
                means,
                k -> Arrays.stream(tally.diagnostics[k])
                        .map(sum -> sum / (double) tally.trajectories / tally.denominator(k))
                        .toArray());
        Map<String, Object> figures = new TreeMap<>(Map.of("rank", block, "replicas", tally.trajectories / block));
        figures.put(
                "absolute_weight",
                Arrays.stream(means).mapToDouble(row -> row[0]).toArray());
        Stream<double[]> spectrum = Arrays.stream(means).map(row -> Arrays.copyOfRange(row, 1, row.length));
        figures.put("spectrum", spectrum.toList());
        return figures;
    }

    private static double absoluteWeight(Tally tally, int time) {
        return tally.diagnostics[time][0] / (double) tally.trajectories / tally.denominator(time);
    }

    /** The error that rare draws may hide from the scatter of an observable of norm 1. */
    private static double unseen(Tally tally, int time) {
        return RareDraws.unseen(tally.rare[time]) / Math.abs(tally.denominator(time));
    }

    /** Whether the signs within the replicas of a rank fail to cancel. */
    private static Optional<Message> growth(Tally tally, IntToDoubleFunction times) {
        double[] sums = IntStream.range(0, tally.samples == 0 ? 0 : tally.mean.length)
                .mapToDouble(k -> Math.abs(absoluteWeight(tally, k)))
                .toArray();
        return IntStream.range(0, sums.length)
                .filter(k -> !(sums[k] <= GROWN))
                .mapToObj(k -> Message.of(
                                "the sum of |w| grows from t = {} on, up to {}: the rank is too small for the signs to cancel, or ρ has negative eigenvalues of its own. The errors grow with it, and their bars become unreliable",
                                Figures.brief(times.applyAsDouble(k)),
                                Figures.rough(Arrays.stream(sums).max().orElseThrow()))
                        .remedy(
                                "Try {} or more, or an earlier last time",
                                Setting.RANK.is(2 * tally.trajectories / tally.samples)))
                .findFirst();
    }

    private static Optional<Message> unrecorded(Tally tally) {
        long old = tally.samples - RareDraws.replicas(tally.rare[0]);
        return old == 0
                ? Optional.empty()
                : Optional.of(Message.of(
                                "{} of the {} replicas come from Unravel 1.1.0, which kept no record of what it drew rarely. With weak damping or a rare branch the error bars may be far too small",
                                old,
                                tally.samples)
                        .remedy("Run it anew if the model has either"));
    }

    /** Replicas scatter with heavy tails, so a few of them often understate their error. */
    private static Optional<Message> fewReplicas(Tally tally, long enough) {
        return tally.samples == 0 || tally.samples >= enough
                ? Optional.empty()
                : Optional.of(Message.of(
                                "the error bars rest on only {}",
                                tally.samples == 1 ? "1 replica" : tally.samples + " replicas")
                        .remedy(
                                "Use {} or more",
                                Setting.TRAJECTORIES.is(enough * tally.trajectories / tally.samples)));
    }
}
