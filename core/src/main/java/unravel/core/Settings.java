package unravel.core;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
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
    public static final Settings DEFAULT = new Settings();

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

    private final SettingValues values;

    private Settings() {
        values = new SettingValues();
    }

    private Settings(Settings original, Consumer<SettingValues> change) {
        values = original.values.copy();
        change.accept(values);
    }

    /** The id of an installed strategy, or {@code auto}, the default. */
    public Settings withStrategy(String id) {
        return new Settings(this, next -> next.strategy = id);
    }

    /** Replaces all of the strategy's options. */
    public Settings withOptions(Options options) {
        return new Settings(this, next -> next.options = options);
    }

    /** Sets one option to one of its words or, in a run of a model file, to an expression. */
    public Settings withOption(String name, String text) {
        return withOptions(values.options.with(name, text));
    }

    public Settings withOption(String name, double number) {
        return withOptions(values.options.with(name, number));
    }

    /** What to do at a negative jump rate. By default, what the strategy declares. */
    public Settings withNegativeRates(NegativeRates policy) {
        return new Settings(this, next -> next.negativeRates = policy);
    }

    /**
     * Runs trajectories of this rank in place of a strategy: each replica is a sum of about so many signed state vectors, among
     * which the signs cancel. The number of trajectories still counts state vectors.
     */
    public Settings withRank(int rank) {
        require(rank >= 1 && rank <= MAX_RANK, Setting.RANK, "must be from 1 to " + MAX_RANK + ", or auto", rank);
        return new Settings(this, next -> next.rank = rank);
    }

    /** As {@link #withRank}, with the rank that a trial run finds best. */
    public Settings withAutomaticRank() {
        return new Settings(this, next -> next.rank = AUTOMATIC_RANK);
    }

    /** Undoes {@link #withRank}. */
    public Settings withoutRank() {
        return new Settings(this, next -> next.rank = null);
    }

    /** How many trajectories: by default 10,000, or fewer with a rank. With a target error it is the cap, and there is none by default. */
    public Settings withTrajectories(long count) {
        require(count >= 1 && count <= MAX_TRAJECTORIES, Setting.TRAJECTORIES, "must be from 1 to 1e15, or inf", count);
        return new Settings(this, next -> next.trajectories = count);
    }

    /** Solves the rate equation of a finite ensemble, which has no noise. */
    public Settings withInfiniteTrajectories() {
        return new Settings(this, next -> next.trajectories = INFINITE);
    }

    /** Fixes every random number. By default a seed below 2⁵³ is chosen and reported. */
    public Settings withSeed(long seed) {
        return new Settings(this, next -> next.seed = seed);
    }

    /** How many blocks run at once: by default one for each core. It changes no result. */
    public Settings withThreads(int count) {
        require(count >= 1 && count <= MAX_THREADS, Setting.THREADS, "must be from 1 to " + MAX_THREADS, count);
        return new Settings(this, next -> next.threads = count);
    }

    /** Also integrates the master equation itself, for {@link Series#exact}. */
    public Settings withExact(boolean wanted) {
        return new Settings(this, next -> next.exact = wanted);
    }

    /** Whether the positivity check comes first, as it does by default. */
    public Settings withCheck(boolean wanted) {
        return new Settings(this, next -> next.check = wanted);
    }

    /** Records this many trajectories for {@link Result#kept}. By default none, or five in a saved run of a small model. */
    public Settings withKeep(int count) {
        require(count >= 0, Setting.KEEP, "must not be negative", count);
        return new Settings(this, next -> next.keep = count);
    }

    /** Also records the state vectors of the kept trajectories, for {@link Trajectory#kets}. They are not saved. */
    public Settings withKeptKets(boolean wanted) {
        return new Settings(this, next -> next.keptKets = wanted);
    }

    /** Stops as soon as every standard error is, with confidence, below this. */
    public Settings withTargetError(double error) {
        require(error > 0 && Double.isFinite(error), Setting.TARGET_ERROR, "must be positive and finite", error);
        return new Settings(this, next -> next.targetError = error);
    }

    /** Stops after this time, with the trajectories that are finished. */
    public Settings withTimeout(Duration limit) {
        require(!limit.isNegative() && !limit.isZero(), Setting.TIMEOUT, "must be positive", limit.toSeconds() + " s");
        return new Settings(this, next -> next.timeout = limit);
    }

    /** Runs one of {@code count} shards, counted from 0. All of them need the same seed. */
    public Settings withShard(int index, int count) {
        return new Settings(this, next -> next.shard = new Shard(index, count));
    }

    /** Saves the run in this folder, at intervals and at the end. */
    public Settings withOutput(Path folder) {
        return new Settings(this, next -> next.output = folder);
    }

    /** Continues or extends the run in the output folder, if there is one. */
    public Settings withResume(boolean wanted) {
        return new Settings(this, next -> next.resume = wanted);
    }

    /** Replaces the results in the output folder. */
    public Settings withOverwrite(boolean allowed) {
        return new Settings(this, next -> next.overwrite = allowed);
    }

    /** Lets a merge go on although shards are missing. */
    public Settings withPartial(boolean allowed) {
        return new Settings(this, next -> next.partial = allowed);
    }

    /** Also averages ρ(t), for {@link Result#states}. */
    public Settings withStates(boolean wanted) {
        return new Settings(this, next -> next.states = wanted);
    }

    /** The relative error of a state that all steps together may add up to. */
    public Settings withTolerance(double relative) {
        require(relative >= 1e-14 && relative <= 0.1, Setting.TOLERANCE, "must be from 1e-14 to 0.1", relative);
        return new Settings(this, next -> next.tolerance = relative);
    }

    /** The longest step, in the model's unit of time. */
    public Settings withMaxStep(double step) {
        require(step > 0, Setting.MAX_STEP, "must be positive", step);
        return new Settings(this, next -> next.maxStep = step);
    }

    /** Runs the blocks elsewhere, with as many requests under way as there are threads. */
    public Settings withCluster(Cluster cluster) {
        return new Settings(this, next -> next.cluster = cluster);
    }

    public Options options() {
        return values.options;
    }

    public Optional<Shard> shard() {
        return Optional.ofNullable(values.shard);
    }

    public Optional<String> strategy() {
        return Optional.ofNullable(values.strategy);
    }

    public Optional<NegativeRates> negativeRates() {
        return Optional.ofNullable(values.negativeRates);
    }

    public Optional<Integer> rank() {
        return Optional.ofNullable(values.rank);
    }

    public Optional<Long> trajectories() {
        return Optional.ofNullable(values.trajectories);
    }

    public Optional<Long> seed() {
        return Optional.ofNullable(values.seed);
    }

    public Optional<Integer> threads() {
        return Optional.ofNullable(values.threads);
    }

    public boolean exact() {
        return values.exact;
    }

    public boolean check() {
        return values.check;
    }

    public Optional<Integer> keep() {
        return Optional.ofNullable(values.keep);
    }

    public boolean keptKets() {
        return values.keptKets;
    }

    public Optional<Double> targetError() {
        return Optional.ofNullable(values.targetError);
    }

    public Optional<Duration> timeout() {
        return Optional.ofNullable(values.timeout);
    }

    public Optional<Path> output() {
        return Optional.ofNullable(values.output);
    }

    public boolean resume() {
        return values.resume;
    }

    public boolean overwrite() {
        return values.overwrite;
    }

    public boolean partial() {
        return values.partial;
    }

    public boolean states() {
        return values.states;
    }

    public Optional<Double> tolerance() {
        return Optional.ofNullable(values.tolerance);
    }

    public Optional<Double> maxStep() {
        return Optional.ofNullable(values.maxStep);
    }

    public Optional<Cluster> cluster() {
        return Optional.ofNullable(values.cluster);
    }

    private static void require(boolean holds, Setting setting, String rule, Object value) {
        if (!holds) {
            throw Message.of("{} {}, but is {}", setting, rule, value).invalidInput();
        }
    }
}
