package unravel.spark;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import unravel.api.InvalidInputException;
import unravel.api.strategy.NegativeRates;
import unravel.core.Settings;
import unravel.core.model.RunDefaults;

/** The flags of {@code unravel run} that make sense on Spark. */
@Command(
        name = "spark-submit [SPARK FLAGS] unravel-spark.jar",
        sortOptions = false,
        description = "Runs a model on Spark. The flags are those of 'unravel run'.",
        footer = "%nExample: spark-submit --master spark://HOST:7077 unravel-spark.jar model.yaml -n 1e8 --out run")
final class Flags {
    enum Format {
        JSON,
        CSV
    }

    @Parameters(paramLabel = "MODEL")
    Path model = Path.of("");

    @Option(names = "--set", paramLabel = "NAME=EXPR")
    Map<String, String> overrides = new LinkedHashMap<>();

    @Option(names = "--plugins", paramLabel = "DIR")
    List<Path> plugins = new ArrayList<>();

    @Option(names = "--strategy", paramLabel = "ID")
    Optional<String> strategy = Optional.empty();

    @Option(names = "--option", paramLabel = "KEY=VALUE")
    Map<String, String> options = new LinkedHashMap<>();

    @Option(names = "--negative", paramLabel = "fail|reverse|weight")
    Optional<NegativeRates> negative = Optional.empty();

    @Option(names = "-n", paramLabel = "N")
    Optional<BigDecimal> trajectories = Optional.empty();

    @Option(names = "--seed", paramLabel = "S")
    Optional<Long> seed = Optional.empty();

    @Option(
            names = "--threads",
            paramLabel = "K",
            description = "Tasks under way at once. At least the cluster's cores.")
    Optional<Integer> threads = Optional.empty();

    @Option(names = "--keep", paramLabel = "K")
    Optional<Integer> keep = Optional.empty();

    @Option(names = "--target-error", paramLabel = "E")
    Optional<Double> targetError = Optional.empty();

    @Option(names = "--timeout", paramLabel = "DURATION")
    Optional<String> timeout = Optional.empty();

    @Option(names = "--rtol", paramLabel = "R")
    Optional<Double> tolerance = Optional.empty();

    @Option(names = "--max-step", paramLabel = "H")
    Optional<Double> maxStep = Optional.empty();

    @Option(names = "--out", paramLabel = "DIR")
    Optional<Path> output = Optional.empty();

    @Option(names = "--resume")
    boolean resume;

    @Option(names = "--overwrite")
    boolean overwrite;

    @Option(names = "--exact")
    boolean exact;

    @Option(names = "--states")
    boolean states;

    @Option(names = "--no-check")
    boolean noCheck;

    @Option(names = "--format", paramLabel = "json|csv")
    Format format = Format.JSON;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true)
    boolean help;

    Settings settings() {
        Settings all = Settings.DEFAULT
                .withResume(resume)
                .withOverwrite(overwrite)
                .withExact(exact)
                .withStates(states)
                .withCheck(!noCheck);
        for (Map.Entry<String, String> option : options.entrySet()) {
            all = all.withOption(option.getKey(), option.getValue());
        }
        all = strategy.map(all::withStrategy).orElse(all);
        all = negative.map(all::withNegativeRates).orElse(all);
        all = trajectories.map(Flags::whole).map(all::withTrajectories).orElse(all);
        all = seed.map(all::withSeed).orElse(all);
        all = threads.map(all::withThreads).orElse(all);
        all = keep.map(all::withKeep).orElse(all);
        all = targetError.map(all::withTargetError).orElse(all);
        all = timeout.map(RunDefaults::duration).map(all::withTimeout).orElse(all);
        all = tolerance.map(all::withTolerance).orElse(all);
        all = maxStep.map(all::withMaxStep).orElse(all);
        return output.map(all::withOutput).orElse(all);
    }

    private static long whole(BigDecimal count) {
        try {
            return count.longValueExact();
        } catch (ArithmeticException fraction) {
            throw new InvalidInputException("-n must be a whole number, but is " + count, fraction);
        }
    }
}
