package unravel.core.model;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import unravel.api.InvalidInputException;
import unravel.api.Operator;

/**
 * What is wanted of a model beside its observables: counters for its steady state, and correlations with their spectra. Immutable.
 *
 * <pre>{@code
 * Quantities.NONE.withCounter("photons", Map.of("light", 1.0)).withCorrelation("g1", id, sp, sm).withFrequencies(-1, 0, 1)
 * }</pre>
 */
public final class Quantities {
    public static final Quantities NONE = new Quantities(Map.of(), Map.of(), new double[0], OptionalDouble.empty());

    /** ⟨left(0) later(τ) right(0)⟩. */
    public record Correlation(Operator left, Operator later, Operator right) {}

    private final Map<String, Map<String, Double>> counters;
    private final Map<String, Correlation> correlations;
    private final double[] frequencies;
    private final OptionalDouble period;

    private Quantities(
            Map<String, Map<String, Double>> counters,
            Map<String, Correlation> correlations,
            double[] frequencies,
            OptionalDouble period) {
        this.counters = counters;
        this.correlations = correlations;
        this.frequencies = frequencies;
        this.period = period;
    }

    /** Counts with a weight for each name. A channel counts its jumps, and a bath the energy that it takes. */
    public Quantities withCounter(String label, Map<String, Double> weights) {
        require(weights.values().stream().allMatch(Double::isFinite), "the weights of a counter must be finite");
        return new Quantities(
                with(counters, label, Collections.unmodifiableMap(new TreeMap<>(weights))),
                correlations,
                frequencies,
                period);
    }

    /** Give the identity for a factor that is absent. */
    public Quantities withCorrelation(String label, Operator left, Operator later, Operator right) {
        return new Quantities(
                counters, with(correlations, label, new Correlation(left, later, right)), frequencies, period);
    }

    /** The angular frequencies at which each correlation gets its spectrum. */
    public Quantities withFrequencies(double... values) {
        require(Arrays.stream(values).allMatch(Double::isFinite), "frequencies must be finite");
        return new Quantities(counters, correlations, values.clone(), period);
    }

    /** The period of everything that depends on time. The steady state is then the limit cycle. */
    public Quantities withPeriod(double length) {
        require(length > 0 && Double.isFinite(length), "a period must be positive and finite");
        return new Quantities(counters, correlations, frequencies, OptionalDouble.of(length));
    }

    public Map<String, Map<String, Double>> counters() {
        return counters;
    }

    public Map<String, Correlation> correlations() {
        return correlations;
    }

    public double[] frequencies() {
        return frequencies.clone();
    }

    public OptionalDouble period() {
        return period;
    }

    private static <T> Map<String, T> with(Map<String, T> known, String label, T value) {
        Map<String, T> all = new LinkedHashMap<>(known);
        require(all.putIfAbsent(label, value) == null, "'" + label + "' is given twice. Rename one");
        return Collections.unmodifiableMap(all);
    }

    private static void require(boolean holds, String rule) {
        if (!holds) {
            throw new InvalidInputException(rule);
        }
    }
}
