package unravel.spark;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.core.config.Configurator;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import unravel.core.Result;
import unravel.core.Settings;
import unravel.core.model.ModelFile;

/** The driver that {@code spark-submit} starts. It is {@code unravel run}, with the same flags, messages and statuses. */
public final class Main {
    /** Executors may still be on their way when the context is made, so its parallelism is only a lower bound. */
    private static final int FEWEST_TASKS = 64;

    private static final int MOST_TASKS = 4096;

    private Main() {}

    public static void main(String[] arguments) {
        List<String> words = new ArrayList<>(List.of(arguments));
        // Here the log is Spark's, and not Logback.
        boolean verbose = words.remove("--verbose");
        if (words.stream().noneMatch(word -> word.matches("--format(=.*)?"))) {
            words.add(0, "--format=json");
        }
        words.add(0, "run");
        unravel.cli.Main.start(
                words.toArray(String[]::new),
                (model, plugins, settings, run) -> onSpark(model, plugins, settings, run, verbose));
    }

    private static Result onSpark(
            ModelFile model, List<Path> plugins, Settings settings, Function<Settings, Result> run, boolean verbose) {
        SparkConf configuration = new SparkConf()
                .setAppName(("Unravel " + model.model().name()).strip())
                .setIfMissing("spark.log.level", "WARN");
        try (JavaSparkContext spark = new JavaSparkContext(configuration)) {
            if (verbose) {
                Configurator.setLevel("unravel", Level.DEBUG);
            }
            int tasks = settings.threads()
                    .orElse(Math.min(MOST_TASKS, Math.max(FEWEST_TASKS, 2 * spark.defaultParallelism())));
            return run.apply(settings.withThreads(tasks).withCluster(new SparkCluster(spark, model, plugins)));
        }
    }
}
