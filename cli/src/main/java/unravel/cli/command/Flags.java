package unravel.cli.command;

import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import unravel.api.message.Setting;
import unravel.api.strategy.NegativeRates;
import unravel.cli.terminal.FlagWording;
import unravel.cli.terminal.Format;
import unravel.core.Settings;

/** The flags that several commands take, and those that become {@link Settings}. */
final class Flags {
    /** The flags whose values go into the {@link SettingTable}. */
    static final Map<Setting, Flag<?>> VALUED = new EnumMap<>(Setting.class);

    static final Flag<String> STRATEGY = valued(
            Setting.STRATEGY, "ID", String::strip, "The unraveling; 'unravel strategies' lists them. Default: auto.");
    static final Flag<Values.Assignment> OPTION = Flag.of(
                    "--option",
                    "KEY=VALUE",
                    "An option of the strategy. The value is an expression.",
                    Values::assignment)
            .repeated();
    static final Flag<NegativeRates> NEGATIVE = valued(
            Setting.NEGATIVE_RATES,
            Flag.choice(
                    "--negative",
                    "At a negative jump rate: stop, jump in reverse, or carry a signed weight.",
                    NegativeRates.values()));
    static final Flag<Integer> RANK = valued(
            Setting.RANK,
            "R|auto",
            Values::rank,
            "In place of a strategy: replicas of R signed state vectors, among which the signs cancel.");
    static final Flag<Long> TRAJECTORIES = valued(
                    Setting.TRAJECTORIES,
                    "N|inf",
                    Values::count,
                    "The number of trajectories; inf needs a finite ensemble. Default: 10000, or fewer with a rank.")
            .or("--trajectories");
    static final Flag<Long> SEED =
            valued(Setting.SEED, "S", Values::seed, "Fixes every random number. Default: one is chosen and printed.");
    static final Flag<Integer> THREADS = valued(
            Setting.THREADS, "K", text -> Values.whole(text, 1), "Changes no result. Default: one for each core.");
    static final Flag<Boolean> EXACT = Flag.toggle("--exact", "Show the exact values beside the sampled ones.");
    static final Flag<Boolean> NO_CHECK = Flag.toggle("--no-check", "Skip the positivity check.");
    static final Flag<Integer> KEEP = valued(
            Setting.KEEP, "K", text -> Values.whole(text, 0), "Save K trajectories with their jumps. Needs --out.");
    static final Flag<Double> TARGET_ERROR = valued(
            Setting.TARGET_ERROR,
            "E",
            Values::positive,
            "Run until every standard error is below E; -n is then the cap.");
    static final Flag<Duration> TIMEOUT = valued(
            Setting.TIMEOUT,
            "DURATION",
            Values::duration,
            "Stop after this time, such as 90s or 1h30m, with any trajectories that are finished. The set-up counts.");
    static final Flag<Settings.Shard> SHARD = Flag.of(
            "--shard",
            "I/N",
            "Run part I, from 0, of N parts that share one --seed. 'unravel merge' joins them.",
            Values::shard);
    static final Flag<Path> OUT =
            Flag.of("--out", "DIR", "Save the results, the model and report.html in this folder.", Values::path);
    static final Flag<Boolean> RESUME =
            Flag.toggle("--resume", "Continue the run in --out, or extend it to a larger -n.");
    static final Flag<Boolean> OVERWRITE = Flag.toggle("--overwrite", "Replace the results in --out.");
    static final Flag<Boolean> PARTIAL = Flag.toggle("--partial", "Go on although shards are missing.");
    static final Flag<Boolean> STATES =
            Flag.toggle("--states", "Save the density matrices as states.npy. Needs --out.");
    static final Flag<Double> RTOL = valued(
            Setting.TOLERANCE, "R", Values::positive, "The integrator's relative error over the whole time span.");
    static final Flag<Double> MAX_STEP = valued(
            Setting.MAX_STEP, "H", Values::positive, "The integrator's longest step, in the model's unit of time.");
    static final Flag<Values.Assignment> SET = Flag.of(
                    "--set", "NAME=EXPR", "Override a name in the model's 'define'.", Values::assignment)
            .repeated();
    static final Flag<Path> PLUGINS = Flag.of(
                    "--plugins", "DIR", "Also load the strategy jars in this folder.", Values::path)
            .repeated();
    static final Flag<Format> FORMAT =
            Flag.choice("--format", "The form of the output. Default: table.", Format.values());

    /** The flags that say how to sample. */
    static final List<Flag<?>> SAMPLING =
            List.of(STRATEGY, OPTION, NEGATIVE, RANK, TRAJECTORIES, SEED, THREADS, TARGET_ERROR, NO_CHECK);

    /** Those that say how long to work, and where to put the result. */
    static final List<Flag<?>> SOLVING = List.of(THREADS, NO_CHECK, TIMEOUT, OUT, OVERWRITE, STATES);

    /** The flags that end the list of every command that integrates. */
    private static final List<Flag<?>> INTEGRATING = List.of(RTOL, MAX_STEP, SET, PLUGINS, FORMAT);

    /** Those of a command that saves no run. */
    static final List<Flag<?>> STUDYING = List.of(THREADS, TIMEOUT, OUT, OVERWRITE);

    static final List<Flag<?>> SAVING = List.of(EXACT, TIMEOUT, SHARD, OUT, RESUME, OVERWRITE, KEEP, STATES);

    private Flags() {}

    /** These, and then those of {@link #INTEGRATING}. */
    static List<Flag<?>> list(List<Flag<?>> first, List<Flag<?>> second) {
        return Stream.of(first, second, INTEGRATING).flatMap(List::stream).toList();
    }

    private static <T> Flag<T> valued(Setting setting, String label, Function<String, T> reader, String description) {
        return valued(setting, Flag.of(FlagWording.FLAGS.word(setting), label, description, reader));
    }

    private static <T> Flag<T> valued(Setting setting, Flag<T> flag) {
        VALUED.put(setting, flag);
        return flag;
    }
}
