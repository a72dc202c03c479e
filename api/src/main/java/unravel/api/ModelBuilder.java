package unravel.api;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import unravel.api.equation.Equation;
import unravel.api.equation.Rounding;
import unravel.api.message.FaultyPart;
import unravel.api.message.FaultyPart.Kind;
import unravel.numerics.Figures;

/** Collects the parts of a {@link Model}. The initial state and the times are required. */
public final class ModelBuilder {
    private static final int MAX_TIMES = 1_000_001;

    final Space space;
    private final List<Channel> channels = new ArrayList<>();
    private final List<CrossTerm> crossTerms = new ArrayList<>();
    final Set<Integer> oscillators = new TreeSet<>();
    final Set<String> notes = new LinkedHashSet<>();
    String name = "";
    private Operator hamiltonian;
    double[] times = new double[0];
    private final Map<String, Operator> observables = new LinkedHashMap<>();
    private @Nullable InitialState initial;

    ModelBuilder(Space space) {
        this.space = space;
        this.hamiltonian = Operator.zero(space.dimension());
    }

    public ModelBuilder name(String title) {
        name = title;
        return this;
    }

    public ModelBuilder hamiltonian(Operator operator) {
        hamiltonian = checked("the Hamiltonian", operator);
        return this;
    }

    public ModelBuilder channel(Channel channel) {
        checked("the operator of channel " + (channels.size() + 1), channel.operator());
        channels.add(channel);
        return this;
    }

    /** A channel with the constant rate γ. */
    public ModelBuilder channel(Operator operator, double rate) {
        return channel(operator, Coefficient.constant(rate));
    }

    /** A channel with the rate γ(t). */
    public ModelBuilder channel(Operator operator, DoubleUnaryOperator rate) {
        return channel(operator, Coefficient.of(rate));
    }

    /** A channel with the rate γ(t), which may declare break points. */
    public ModelBuilder channel(Operator operator, Coefficient rate) {
        return channel(new Channel("L" + (channels.size() + 1), operator, rate));
    }

    public ModelBuilder crossTerm(CrossTerm term) {
        checked("the operator of the cross term " + term.name(), term.operator());
        checked("the second operator of the cross term " + term.name(), term.with());
        crossTerms.add(term);
        return this;
    }

    /** The cross term c(BρA† − A†Bρ) + h.c., with B = {@code operator} and A = {@code with}. */
    public ModelBuilder crossTerm(Operator operator, Operator with, Coefficient rate) {
        return crossTerm(new CrossTerm("X" + (crossTerms.size() + 1), operator, with, rate));
    }

    public ModelBuilder initial(Ket psi) {
        return initial(InitialState.of(psi));
    }

    public ModelBuilder initial(InitialState state) {
        requireDimension("the initial state", state.dimension());
        initial = state;
        return this;
    }

    /** Equally spaced times, both ends included. */
    public ModelBuilder times(double from, double to, int points) {
        requireCount(points);
        double[] grid = new double[points];
        Arrays.setAll(grid, k -> k == points - 1 ? to : from + (to - from) * k / (points - 1));
        return times(grid);
    }

    /** Rising times. The initial state holds at the first. */
    public ModelBuilder times(double[] rising) {
        requireCount(rising.length);
        for (int k = 1; k < rising.length; k++) {
            if (!(rising[k] > rising[k - 1]) || !Double.isFinite(rising[k] - rising[0])) {
                throw new InvalidInputException("times must be finite and increasing, but " + Figures.brief(rising[k])
                        + " follows " + Figures.brief(rising[k - 1]));
            }
        }
        times = rising.clone();
        return this;
    }

    /** Asks for ⟨A⟩ at every time. A qubit with no observable gets x, y and z. */
    public ModelBuilder observe(String label, Operator operator) {
        if (observables.putIfAbsent(label, checked("the observable '" + label + "'", operator)) != null) {
            throw new InvalidInputException("the observable '" + label + "' is given twice. Rename one");
        }
        return this;
    }

    /** Marks a subsystem as a truncated oscillator. */
    public ModelBuilder oscillator(int subsystem) {
        if (space.levels(subsystem) > 2) {
            oscillators.add(subsystem);
        }
        return this;
    }

    /** Adds a line to {@link Model#notes}. */
    public ModelBuilder note(String line) {
        notes.add(line);
        return this;
    }

    /**
     * Scans the coefficients and builds the model. An H that is Hermitian but for rounding is replaced by its Hermitian
     * part, with a note.
     *
     * @throws InvalidInputException if a part is missing, H is not Hermitian, a rate is not real, or a coefficient is
     *     not finite
     */
    public Model build() {
        if (initial == null || times.length == 0) {
            throw new InvalidInputException("a model needs " + (initial == null ? "an initial state" : "times"));
        }
        Map<String, Operator> observed = new LinkedHashMap<>(observables);
        if (observed.isEmpty() && space.dimension() == 2) {
            observed.put("x", space.sx(0));
            observed.put("y", space.sy(0));
            observed.put("z", space.sz(0));
        }
        observed.forEach((label, operator) ->
                FaultyPart.blaming(Kind.OBSERVABLE, 0, label, () -> requireFiniteAtOutputs(label, operator)));
        Dynamics dynamics =
                new Dynamics(new Equation(hamiltonian, channels, crossTerms), times[0], times[times.length - 1]);
        String remedy = "Add the conjugate of each term, as in x + dag(x), and write losses as channels";
        Supplier<Operator> repair =
                () -> Rounding.hermitian(hamiltonian, dynamics.timeline, "the Hamiltonian", remedy, notes::add);
        Operator repaired = FaultyPart.blaming(Kind.HAMILTONIAN, 0, "", repair);
        if (!repaired.equals(hamiltonian)) {
            return hamiltonian(repaired).build();
        }
        notes.addAll(initial.notes);
        observed.forEach((label, operator) -> Rounding.ofObservable(operator, times, "the observable '" + label + "'")
                .ifPresent(notes::add));
        return new Model(this, dynamics, initial, observed);
    }

    private void requireFiniteAtOutputs(String label, Operator operator) {
        for (Operator.Term term : operator.terms()) {
            for (int k = 0; k < times.length && !term.coefficient().isConstant(); k++) {
                if (!Double.isFinite(term.coefficient().at(times[k]).abs())) {
                    throw new InvalidInputException("the observable '" + label + "' must be finite, but is not at t = "
                            + Figures.brief(times[k]));
                }
            }
        }
    }

    private Operator checked(String what, Operator operator) {
        requireDimension(what, operator.dimension());
        for (Operator.Term term : operator.terms()) {
            if (!Double.isFinite(term.matrix().normBound())) {
                throw new InvalidInputException(what + " must be finite, but has an entry that is NaN or infinite");
            }
        }
        return operator;
    }

    private void requireDimension(String what, int dimension) {
        if (dimension != space.dimension()) {
            throw new InvalidInputException(
                    what + " has the dimension " + dimension + ", but the space has " + space.dimension());
        }
    }

    private static void requireCount(int points) {
        if (points < 2 || points > MAX_TIMES) {
            throw new InvalidInputException("there must be 2 to " + MAX_TIMES + " times, but there are " + points);
        }
    }
}
