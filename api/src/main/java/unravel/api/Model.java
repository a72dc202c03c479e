package unravel.api;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The master equation dρ/dt = −i[H, ρ] + Σ γₐ(LₐρLₐ† − {Lₐ†Lₐ, ρ}/2), with its initial state, the times at which
 * results are wanted and the observables. Immutable, and valid once built.
 */
public final class Model {
    private final String name;
    private final Space space;
    private final Equation equation;
    private final Operator hamiltonian;
    private final List<Channel> channels;
    private final InitialState initial;
    private final double[] times;
    private final Map<String, Operator> observables;
    private final List<Integer> oscillators;
    private final List<String> notes;
    private final Timeline timeline;

    Model(
            ModelBuilder parts,
            Equation equation,
            Operator hamiltonian,
            List<Channel> channels,
            InitialState initial,
            Map<String, Operator> observables,
            Timeline timeline) {
        this.name = parts.name;
        this.space = parts.space;
        this.equation = equation;
        this.hamiltonian = hamiltonian;
        this.channels = channels;
        this.initial = initial;
        this.times = parts.times;
        this.observables = Collections.unmodifiableMap(new LinkedHashMap<>(observables));
        this.oscillators = List.copyOf(parts.oscillators);
        this.notes = List.copyOf(parts.notes);
        this.timeline = timeline;
    }

    public static ModelBuilder builder(Space space) {
        return new ModelBuilder(space);
    }

    /** The title, or an empty string. */
    public String name() {
        return name;
    }

    public Space space() {
        return space;
    }

    public int dimension() {
        return space.dimension();
    }

    /** The same master equation with its cross terms kept as pairs, which is cheaper to apply. */
    public Equation equation() {
        return equation;
    }

    /** H, with the part that cross terms add to it. */
    public Operator hamiltonian() {
        return hamiltonian;
    }

    /** The plain channels, then two with opposite rates for each cross term. */
    public List<Channel> channels() {
        return channels;
    }

    /** K = H − (i/2) Σ γₐLₐ†Lₐ, built anew at each call. */
    public Operator effectiveHamiltonian() {
        return equation.effectiveHamiltonian();
    }

    /** The state at {@link #start}. */
    public InitialState initial() {
        return initial;
    }

    /** The times of the results, rising. */
    public double[] times() {
        return times.clone();
    }

    public double start() {
        return times[0];
    }

    public double end() {
        return times[times.length - 1];
    }

    /** By name, in the order given. */
    public Map<String, Operator> observables() {
        return observables;
    }

    /** The subsystems that are truncated oscillators. A run warns when the top level of one fills up. */
    public List<Integer> oscillators() {
        return oscillators;
    }

    /** What was repaired or assumed in the input, such as rounding noise in a matrix. Every result repeats these. */
    public List<String> notes() {
        return notes;
    }

    /** Where the coefficients are smooth, and where rates are negative. */
    public Timeline timeline() {
        return timeline;
    }
}
