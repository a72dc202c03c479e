package unravel.api;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import unravel.api.equation.Environment;
import unravel.api.equation.Equation;
import unravel.api.equation.Models;

/**
 * The master equation dρ/dt = −i[H, ρ] + Σ γₐ(LₐρLₐ† − {Lₐ†Lₐ, ρ}/2), with its initial state, the times at which
 * results are wanted and the observables. Immutable, and valid once built.
 */
public final class Model {
    static {
        Models.grant(new Models.Access(
                model -> model.dynamics.equation,
                model -> model.dynamics.stated,
                Model::observing,
                model -> Optional.ofNullable(model.environment),
                Model::uncoupled,
                Model::coupledTo,
                timeline -> timeline.segments));
    }

    private final String name;
    private final Space space;
    private final Dynamics dynamics;
    private final InitialState initial;
    private final double[] times;
    private final Map<String, Operator> observables;
    private final List<Integer> oscillators;
    private final List<String> notes;
    private final @Nullable Model uncoupled;
    private final @Nullable Environment environment;

    Model(ModelBuilder parts, Dynamics dynamics, InitialState initial, Map<String, Operator> observables) {
        this.name = parts.name;
        this.space = parts.space;
        this.dynamics = dynamics;
        this.initial = initial;
        this.times = parts.times;
        this.observables = Collections.unmodifiableMap(new LinkedHashMap<>(observables));
        this.oscillators = List.copyOf(parts.oscillators);
        this.notes = List.copyOf(parts.notes);
        this.uncoupled = null;
        this.environment = null;
    }

    private Model(
            Model like,
            Map<String, Operator> observables,
            double[] times,
            Dynamics dynamics,
            @Nullable Model uncoupled,
            @Nullable Environment environment) {
        this.name = like.name;
        this.space = like.space;
        this.dynamics = dynamics;
        this.initial = like.initial;
        this.times = times;
        this.observables = observables;
        this.oscillators = like.oscillators;
        this.notes = Stream.concat(
                        like.notes.stream(), environment == null ? Stream.empty() : environment.notes().stream())
                .distinct()
                .toList();
        this.uncoupled = uncoupled;
        this.environment = environment;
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

    /** H, with the part that cross terms add to it. */
    public Operator hamiltonian() {
        return dynamics.hamiltonian();
    }

    /** The plain channels, then two with opposite rates for each cross term. */
    public List<Channel> channels() {
        return dynamics.channels();
    }

    /** K = H − (i/2) Σ γₐLₐ†Lₐ, built anew at each call. */
    public Operator effectiveHamiltonian() {
        return dynamics.equation.effectiveHamiltonian();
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
        return dynamics.timeline;
    }

    /** The same model with results at other times. The first and the last must stay. */
    public Model withTimes(double[] rising) {
        double[] checked = builder(space).times(rising).times;
        if (checked[0] != start() || checked[checked.length - 1] != end()) {
            throw new InvalidInputException("the new times must begin and end with those of the model");
        }
        Model system = uncoupled == null ? null : uncoupled.withTimes(checked);
        return new Model(this, observables, checked, dynamics, system, environment);
    }

    private Model observing(Map<String, Operator> others) {
        Map<String, Operator> all = Collections.unmodifiableMap(new LinkedHashMap<>(others));
        return new Model(this, all, times, dynamics, uncoupled == null ? null : uncoupled.observing(all), environment);
    }

    private Model coupledTo(Environment other) {
        Model system = uncoupled();
        Equation sum = system.dynamics.equation.plus(other.equation());
        return new Model(system, observables, times, new Dynamics(sum, start(), end()), system, other);
    }

    private Model uncoupled() {
        return uncoupled == null ? this : uncoupled;
    }
}
