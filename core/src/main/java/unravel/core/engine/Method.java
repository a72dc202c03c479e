package unravel.core.engine;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import unravel.api.message.Term;
import unravel.api.strategy.NegativeRates;
import unravel.api.strategy.Options;

/** How a model is to be computed. Each engine knows the types of method that it serves. */
public interface Method {
    long DEFAULT_TRAJECTORIES = 10_000;

    /** What a result calls it. */
    String strategy();

    default Options options() {
        return Options.NONE;
    }

    default NegativeRates policy() {
        return NegativeRates.FAIL;
    }

    /** Whether its trajectories should need no weights, whatever the policy allows. */
    default boolean expectPositive() {
        return false;
    }

    /** Numbers that were chosen for this run, and that are saved so that it can go on without choosing again. */
    default List<Double> plan() {
        return List.of();
    }

    /** The size of a run that names none. */
    default long defaultTrajectories() {
        return DEFAULT_TRAJECTORIES;
    }

    /** How many independent samples an error must rest on before it can meet a target. */
    default int fewestSamples() {
        return 32;
    }

    /** What to tell the user, or an empty string. */
    default String note() {
        return "";
    }

    /** What a trial run has shown, if the method had one. */
    default Optional<Prospect> prospect() {
        return Optional.empty();
    }

    /**
     * What a method promises, in the counted seconds of a typical core.
     *
     * @param setting the one that asks for the method
     * @param seconds those of one trajectory
     * @param secondsTo those until the noisiest observable has an error, in units of its norm
     * @param growth the largest sum of |weights|
     */
    record Prospect(Term setting, double seconds, DoubleUnaryOperator secondsTo, double growth) {}
}
