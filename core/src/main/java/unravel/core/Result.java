package unravel.core;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import unravel.api.InvalidInputException;
import unravel.api.Matrix;
import unravel.api.strategy.NegativeRates;

/**
 * What a run, a merge or the exact solver found. Immutable. Arrays run over the output times and are copies; those that
 * do not apply are empty. Only Unravel implements this interface and its parts, and later releases add methods to them.
 */
public interface Result {
    /** The model's title, or an empty string. */
    String name();

    /** The strategy that ran, which is never {@code auto}; {@code exact} for the exact solver, and {@code rank} for trajectories of a {@link #rank}. */
    String strategy();

    /** The strategy's options, as text. */
    Map<String, String> options();

    NegativeRates negativeRates();

    /** Whether the unraveling is known to have stayed positive: it ran without reverse jumps, and every weight is 1. */
    boolean isPositive();

    /** What {@code auto} chose, and why. */
    Optional<String> choice();

    /** Empty for the exact solver, and for a merge of runs with several seeds. */
    OptionalLong seed();

    /** The true count. Empty for the exact solver, and for infinitely many trajectories. */
    OptionalLong trajectories();

    /** The state vectors in each replica, for a run with trajectories of a rank. */
    default OptionalInt rank() {
        return OptionalInt.empty();
    }

    /** The independent samples of a run with a {@link #rank}. */
    default OptionalLong replicas() {
        return OptionalLong.empty();
    }

    /** With a {@link #rank}: the mean of Σ|w| over a replica's weights, which sum to 1. It grows if the rank is too small. */
    default double[] absoluteWeight() {
        return new double[0];
    }

    /** With a {@link #rank}: [time][k], the mean |w| of the k-th largest weight that replicas kept, for k below 32. */
    default double[][] spectrum() {
        return new double[0][];
    }

    Stop stop();

    /** The wall time of sampling or solving, summed over the parts of a run that was resumed or merged. */
    double seconds();

    double[] times();

    /** By name, in the model's order. */
    Map<String, Series> observables();

    /**
     * One of {@link #observables}.
     *
     * @throws InvalidInputException if the model has none of that name
     */
    default Series observable(String name) {
        Series series = observables().get(name);
        if (series == null) {
            throw new InvalidInputException("there is no observable '" + name + "', only "
                    + observables().keySet());
        }
        return series;
    }

    /** The mean number of jumps so far. */
    double[] jumps();

    /** (Σ weight)² / Σ weight²: the number of trajectories if there are no weights, which may be infinite. */
    double[] effectiveSamples();

    /** The fraction of the trajectories in each state of a finite ensemble. */
    Map<String, double[]> occupations();

    /** The Shannon entropy of the occupations, in bits. */
    double[] entropy();

    /** ρ(t), if the settings asked for it. */
    List<Matrix> states();

    /** The trajectories that the settings asked to keep. */
    List<Trajectory> kept();

    List<String> notes();

    /** Reasons to distrust the numbers. */
    List<String> warnings();

    /** Writes the text of {@code result.json}, and leaves the writer open. */
    void writeJson(Writer out) throws IOException;

    /** Writes the text of {@code result.csv}, and leaves the writer open. */
    void writeCsv(Writer out) throws IOException;

    /** Writes {@link #states} as a NumPy array of complex numbers, with the shape (times, d, d). */
    void writeStates(Path file) throws IOException;
}
