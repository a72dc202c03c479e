package unravel.cli.command;

import java.nio.file.Path;
import java.time.Duration;
import unravel.api.strategy.NegativeRates;
import unravel.cli.terminal.Format;
import unravel.core.Settings;

/** The flags that several commands take, and those that become {@link Settings}. */
final class Flags {
    static final Flag<String> STRATEGY = Flag.of(
            "--strategy", "ID", "The unraveling; 'unravel strategies' lists them. Default: auto.", String::strip);
    static final Flag<Values.Assignment> OPTION = Flag.of(
                    "--option",
                    "KEY=VALUE",
                    "An option of the strategy. The value is an expression.",
                    Values::assignment)
            .repeated();
    static final Flag<NegativeRates> NEGATIVE = Flag.choice(
            "--negative",
            "At a negative jump rate: stop, jump in reverse, or carry a signed weight.",
            NegativeRates.values());
    static final Flag<Integer> RANK = Flag.of(
            "--rank",
            "R|auto",
            "In place of a strategy: replicas of R signed state vectors, among which the signs cancel.",
            Values::rank);
    static final Flag<Long> TRAJECTORIES = Flag.of(
                    "-n",
                    "N|inf",
                    "The number of trajectories; inf needs a finite ensemble. Default: 10000, or fewer with a rank.",
                    Values::count)
            .or("--trajectories");
    static final Flag<Long> SEED =
            Flag.of("--seed", "S", "Fixes every random number. Default: one is chosen and printed.", Values::seed);
    static final Flag<Integer> THREADS =
            Flag.of("--threads", "K", "Changes no result. Default: one for each core.", text -> Values.whole(text, 1));
    static final Flag<Boolean> EXACT = Flag.toggle("--exact", "Show the exact values beside the sampled ones.");
    static final Flag<Boolean> NO_CHECK = Flag.toggle("--no-check", "Skip the positivity check.");
    static final Flag<Integer> KEEP =
            Flag.of("--keep", "K", "Save K trajectories with their jumps. Needs --out.", text -> Values.whole(text, 0));
    static final Flag<Double> TARGET_ERROR = Flag.of(
            "--target-error", "E", "Run until every standard error is below E; -n is then the cap.", Values::positive);
    static final Flag<Duration> TIMEOUT = Flag.of(
            "--timeout",
            "DURATION",
            "Stop after this time, such as 90s or 1h30m, with any trajectories that are finished. The set-up counts.",
            Values::duration);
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
    static final Flag<Double> RTOL =
            Flag.of("--rtol", "R", "The integrator's relative error over the whole time span.", Values::positive);
    static final Flag<Double> MAX_STEP =
            Flag.of("--max-step", "H", "The integrator's longest step, in the model's unit of time.", Values::positive);
    static final Flag<Values.Assignment> SET = Flag.of(
                    "--set", "NAME=EXPR", "Override a name in the model's 'define'.", Values::assignment)
            .repeated();
    static final Flag<Path> PLUGINS = Flag.of(
                    "--plugins", "DIR", "Also load the strategy jars in this folder.", Values::path)
            .repeated();
    static final Flag<Format> FORMAT =
            Flag.choice("--format", "The form of the output. Default: table.", Format.values());

    private Flags() {}
}
