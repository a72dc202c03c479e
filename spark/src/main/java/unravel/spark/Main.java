package unravel.spark;

import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.CancellationException;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import picocli.CommandLine;
import unravel.api.CannotUnravelException;
import unravel.api.InvalidInputException;
import unravel.core.Monitor;
import unravel.core.Result;
import unravel.core.Settings;
import unravel.core.Unravel;
import unravel.core.UnsavedResultException;
import unravel.core.model.ModelFile;

/** The driver that {@code spark-submit} starts. Its exit statuses are those of {@code unravel run}. */
public final class Main {
    /** Executors may still be on their way when the context is made, so its parallelism is only a lower bound. */
    private static final int FEWEST_TASKS = 64;

    private static final int MOST_TASKS = 4096;

    private static final Monitor STANDARD_ERROR = new Monitor() {
        @Override
        public void note(String line) {
            System.err.println(line);
        }

        @Override
        public void warning(String line) {
            System.err.println("warning: " + line);
        }
    };

    private Main() {}

    public static void main(String[] arguments) throws IOException {
        Flags flags = new Flags();
        try {
            CommandLine line = new CommandLine(flags)
                    .setCaseInsensitiveEnumValuesAllowed(true)
                    .setExpandAtFiles(false);
            if (!CommandLine.printHelpIfRequested(line.parseArgs(arguments))) {
                print(run(flags), flags.format);
            }
        } catch (CommandLine.ParameterException | InvalidInputException bad) {
            fail(2, bad);
        } catch (CannotUnravelException refusal) {
            fail(3, refusal);
        } catch (CancellationException early) {
            fail(130, early);
        } catch (UnsavedResultException unsaved) {
            print(unsaved.result(), flags.format);
            fail(2, unsaved);
        }
    }

    private static Result run(Flags flags) {
        Settings settings = flags.settings();
        ModelFile model = ModelFile.read(flags.model, flags.overrides);
        Unravel unravel = Unravel.create(flags.plugins);
        unravel.pluginProblems().forEach(STANDARD_ERROR::warning);
        SparkConf configuration = new SparkConf()
                .setAppName(("Unravel " + model.model().name()).strip())
                .setIfMissing("spark.log.level", "WARN");
        try (JavaSparkContext spark = new JavaSparkContext(configuration)) {
            int tasks = settings.threads()
                    .orElse(Math.min(MOST_TASKS, Math.max(FEWEST_TASKS, 2 * spark.defaultParallelism())));
            return unravel.run(
                    model,
                    settings.withThreads(tasks).withCluster(new SparkCluster(spark, model, flags.plugins)),
                    STANDARD_ERROR);
        }
    }

    private static void print(Result result, Flags.Format format) throws IOException {
        Writer out = new OutputStreamWriter(System.out, StandardCharsets.UTF_8);
        if (format == Flags.Format.CSV) {
            result.writeCsv(out);
        } else {
            result.writeJson(out);
        }
        out.flush();
    }

    private static void fail(int status, RuntimeException cause) {
        System.err.println("error: " + cause.getMessage());
        System.exit(status);
    }
}
