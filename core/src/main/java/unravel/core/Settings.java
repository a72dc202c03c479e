package unravel.core;

import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import unravel.api.InvalidInputException;
import unravel.api.message.Message;
import unravel.api.message.Setting;
import unravel.api.strategy.NegativeRates;
import unravel.api.strategy.Options;

/**
 * How to run a model: one wither for each setting. Immutable. What is left unset comes from the run
 * that is resumed, then from the model file's {@code run:} section, then from the defaults. A wither refuses a value out
 * of range with {@link InvalidInputException}.
 */
public final class Settings {
    /** Nothing set. */
    public static final Settings DEFAULT = new Settings(new EnumMap<>(Setting.class));

    /** The value of {@link #trajectories} after {@link #withInfiniteTrajectories}. */
    public static final long INFINITE = Long.MAX_VALUE;

    /** The value of {@link #rank} after {@link #withAutomaticRank}. */
    public static final int AUTOMATIC_RANK = 0;

    private static final int MAX_RANK = 1 << 16;
    private static final long MAX_TRAJECTORIES = 1_000_000_000_000_000L;
    private static final int MAX_THREADS = 4096;
    private static final int MAX_SHARDS = 1_000_000;

    /** The part of a run that holds the blocks whose number leaves the remainder {@code index} on division by {@code count}. */
    public record Shard(int index, int count) {
        public Shard {
            require(
                    count >= 1 && count <= MAX_SHARDS && index >= 0 && index < count,
                    Setting.SHARD,
                    "I/N needs 0 <= I < N <= " + MAX_SHARDS,
                    index + "/" + count);
        }

        @Override
        public String toString() {
            return index + "/" + count;
        }
    }

    private final Map<Setting, Object> values;

    private Settings(Map<Setting, Object> values) {
        this.values = values;
    }

    /** The id of an installed strategy, or {@code auto}, the default. */
    public Settings withStrategy(String id) {
        return with(Setting.STRATEGY, id);
    }

    /** Replaces all of the strategy's options. */
    public Settings withOptions(Options options) {
        return with(Setting.OPTION, options);
    }

    /** Sets one option to one of its words or, in a run of a model file, to an expression. */
    public Settings withOption(String name, String text) {
        return withOptions(options().with(name, text));
    }

    public Settings withOption(String name, double number) {
        return withOptions(options().with(name, number));
    }

    /** What to do at a negative jump rate. By default, what the strategy declares. */
    public Settings withNegativeRates(NegativeRates policy) {
        return with(Setting.NEGATIVE_RATES, policy);
    }

    /**
     * Runs trajectories of this rank in place of a strategy: each replica is a sum of about so many signed state vectors, among
     * which the signs cancel. The number of trajectories still counts state vectors.
     */
    public Settings withRank(int rank) {
        require(rank >= 1 && rank <= MAX_RANK, Setting.RANK, "must be from 1 to " + MAX_RANK + ", or auto", rank);
        return with(Setting.RANK, rank);
    }

    /** As {@link #withRank}, with the rank that a trial run finds best. */
    public Settings withAutomaticRank() {
        return with(Setting.RANK, AUTOMATIC_RANK);
    }

    /** Undoes {@link #withRank}. */
    public Settings withoutRank() {
        return with(Setting.RANK, null);
    }

    /** How many trajectories: by default 10,000, or fewer with a rank. With a target error it is the cap, and there is none by default. */
    public Settings withTrajectories(long count) {
        require(count >= 1 && count <= MAX_TRAJECTORIES, Setting.TRAJECTORIES, "must be from 1 to 1e15, or inf", count);
        return with(Setting.TRAJECTORIES, count);
    }

    /** Solves the rate equation of a finite ensemble, which has no noise. */
    public Settings withInfiniteTrajectories() {
        return with(Setting.TRAJECTORIES, INFINITE);
    }

    /** Fixes every random number. By default a seed below 2⁵³ is chosen and reported. */
    public Settings withSeed(long seed) {
        return with(Setting.SEED, seed);
    }

    /** How many blocks run at once: by default one for each core. It changes no result. */
    public Settings withThreads(int count) {
        require(count >= 1 && count <= MAX_THREADS, Setting.THREADS, "must be from 1 to " + MAX_THREADS, count);
        return with(Setting.THREADS, count);
    }

    /** Also integrates the master equation itself, for {@link Series#exact}. */
    public Settings withExact(boolean wanted) {
        return with(Setting.EXACT, wanted);
    }

    /** Whether the positivity check comes first, as it does by default. */
    public Settings withCheck(boolean wanted) {
        return with(Setting.NO_CHECK, !wanted);
    }

    /** Records this many trajectories for {@link Result#kept}. By default none, or five in a saved run of a small model. */
    public Settings withKeep(int count) {
        require(count >= 0, Setting.KEEP, "must not be negative", count);
        return with(Setting.KEEP, count);
    }

    /** Also records the state vectors of the kept trajectories, for {@link Trajectory#kets}. They are not saved. */
    public Settings withKeptKets(boolean wanted) {
        return with(Setting.KEPT_KETS, wanted);
    }

    /** Stops as soon as every standard error is, with confidence, below this. */
    public Settings withTargetError(double error) {
        require(error > 0 && Double.isFinite(error), Setting.TARGET_ERROR, "must be positive and finite", error);
        return with(Setting.TARGET_ERROR, error);
    }

    /** Stops after this time, with the trajectories that are finished. */
    public Settings withTimeout(Duration limit) {
        require(!limit.isNegative() && !limit.isZero(), Setting.TIMEOUT, "must be positive", limit.toSeconds() + " s");
        return with(Setting.TIMEOUT, limit);
    }

    /** Runs one of {@code count} shards, counted from 0. All of them need the same seed. */
    public Settings withShard(int index, int count) {
        return with(Setting.SHARD, new Shard(index, count));
    }

    /** Saves the run in this folder, at intervals and at the end. */
    public Settings withOutput(Path folder) {
        return with(Setting.OUTPUT, folder);
    }

    /** Continues or extends the run in the output folder, if there is one. */
    public Settings withResume(boolean wanted) {
        return with(Setting.RESUME, wanted);
    }

    /** Replaces the results in the output folder. */
    public Settings withOverwrite(boolean allowed) {
        return with(Setting.OVERWRITE, allowed);
    }

    /** Lets a merge go on although shards are missing. */
    public Settings withPartial(boolean allowed) {
        return with(Setting.PARTIAL, allowed);
    }

    /** Also averages ρ(t), for {@link Result#states}. */
    public Settings withStates(boolean wanted) {
        return with(Setting.STATES, wanted);
    }

    /** The relative error of a state that all steps together may add up to. */
    public Settings withTolerance(double relative) {
        require(relative >= 1e-14 && relative <= 0.1, Setting.TOLERANCE, "must be from 1e-14 to 0.1", relative);
        return with(Setting.TOLERANCE, relative);
    }

    /** The longest step, in the model's unit of time. */
    public Settings withMaxStep(double step) {
        require(step > 0, Setting.MAX_STEP, "must be positive", step);
        return with(Setting.MAX_STEP, step);
    }

    /** Runs the blocks elsewhere, with as many requests under way as there are threads. */
    public Settings withCluster(Cluster cluster) {
        return with(Setting.CLUSTER, cluster);
    }

    public Options options() {
        return get(Setting.OPTION, Options.class).orElse(Options.NONE);
    }

    public Optional<Shard> shard() {
        return get(Setting.SHARD, Shard.class);
    }

    public Optional<String> strategy() {
        return get(Setting.STRATEGY, String.class);
    }

    public Optional<NegativeRates> negativeRates() {
        return get(Setting.NEGATIVE_RATES, NegativeRates.class);
    }

    public Optional<Integer> rank() {
        return get(Setting.RANK, Integer.class);
    }

    public Optional<Long> trajectories() {
        return get(Setting.TRAJECTORIES, Long.class);
    }

    public Optional<Long> seed() {
        return get(Setting.SEED, Long.class);
    }

    public Optional<Integer> threads() {
        return get(Setting.THREADS, Integer.class);
    }

    public boolean exact() {
        return isOn(Setting.EXACT);
    }

    public boolean check() {
        return !isOn(Setting.NO_CHECK);
    }

    public Optional<Integer> keep() {
        return get(Setting.KEEP, Integer.class);
    }

    public boolean keptKets() {
        return isOn(Setting.KEPT_KETS);
    }

    public Optional<Double> targetError() {
        return get(Setting.TARGET_ERROR, Double.class);
    }

    public Optional<Duration> timeout() {
        return get(Setting.TIMEOUT, Duration.class);
    }

    public Optional<Path> output() {
        return get(Setting.OUTPUT, Path.class);
    }

    public boolean resume() {
        return isOn(Setting.RESUME);
    }

    public boolean overwrite() {
        return isOn(Setting.OVERWRITE);
    }

    public boolean partial() {
        return isOn(Setting.PARTIAL);
    }

    public boolean states() {
        return isOn(Setting.STATES);
    }

    public Optional<Double> tolerance() {
        return get(Setting.TOLERANCE, Double.class);
    }

    public Optional<Double> maxStep() {
        return get(Setting.MAX_STEP, Double.class);
    }

    public Optional<Cluster> cluster() {
        return get(Setting.CLUSTER, Cluster.class);
    }

    private Settings with(Setting setting, @Nullable Object value) {
        Map<Setting, Object> next = new EnumMap<>(values);
        next.compute(setting, (key, old) -> value);
        return new Settings(next);
    }

    private <T> Optional<T> get(Setting setting, Class<T> type) {
        return Optional.ofNullable(values.get(setting)).map(type::cast);
    }

    private boolean isOn(Setting setting) {
        return get(setting, Boolean.class).orElse(false);
    }

    private static void require(boolean holds, Setting setting, String rule, Object value) {
        if (!holds) {
            throw Message.of("{} {}, but is {}", setting, rule, value).invalidInput();
        }
    }
}
