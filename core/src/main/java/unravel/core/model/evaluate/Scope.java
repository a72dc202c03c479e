package unravel.core.model.evaluate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import unravel.api.InvalidInputException;
import unravel.api.Operator;
import unravel.api.Space;
import unravel.core.model.data.Abscissa;
import unravel.core.model.data.DataFiles;
import unravel.core.model.data.NpyReader;
import unravel.core.model.data.StoredArray;
import unravel.core.model.scalar.Formulas;
import unravel.core.model.scalar.Interpolation;
import unravel.core.model.scalar.Polynomials;
import unravel.core.model.scalar.Spline;
import unravel.core.model.scalar.Value;
import unravel.core.model.syntax.Expression;
import unravel.core.model.syntax.Vocabulary;

/**
 * The names, the space, the time span and the files of one model. A definition is evaluated when it is first needed, so
 * the space may depend on some and others on the space. One thread at a time may use a scope.
 */
public final class Scope {
    private record Definition(int position, Expression expression) {}

    /** Makes flow(O, name), once the equation is known. */
    public interface Flows {
        Set<String> names();

        Operator of(Expression operator, Bindings frame, String name);
    }

    @Nullable
    Flows flows;

    final Evaluator evaluator = new Evaluator(new Formulas(), rows -> rows);
    private final Map<String, Definition> definitions = new LinkedHashMap<>();
    private final Map<String, Value> values = new HashMap<>();
    private final DataFiles files;
    final Fermions fermions;
    private final Map<List<Object>, List<Spline>> splines = new HashMap<>();
    private final Set<String> filesRead = new TreeSet<>();
    private final Set<Integer> oscillators = new TreeSet<>();

    /** The built-in flow, and the definitions that use it. */
    private final Set<String> waiting = new HashSet<>(Set.of("flow"));

    private @Nullable Space space;

    /** The definitions are in order: each may use those before it. */
    public Scope(Map<String, Expression> definitions, DataFiles files) {
        this(definitions, files, new Fermions(null));
    }

    private Scope(Map<String, Expression> definitions, DataFiles files, Fermions fermions) {
        this.fermions = fermions;
        this.files = files;
        definitions.forEach((name, e) -> this.definitions.put(name, new Definition(this.definitions.size(), e)));
        definitions.forEach((name, e) -> {
            if (needsFlows(e)) {
                waiting.add(name);
            } else {
                waiting.remove(name);
            }
        });
    }

    /** A fresh scope in which the model must be read again, if this reading took a spin for a fermion mode. */
    public Optional<Scope> corrected() {
        Fermions modes = fermions.corrected();
        if (modes == null) {
            return Optional.empty();
        }
        Map<String, Expression> expressions = new LinkedHashMap<>();
        definitions.forEach((name, definition) -> expressions.put(name, definition.expression));
        return Optional.of(new Scope(expressions, files, modes));
    }

    /** What an expression outside {@code define} and outside any loop can see. */
    public Bindings top() {
        return new Bindings(this, definitions.size(), false);
    }

    public void setSpace(Space space) {
        this.space = space;
    }

    public void setSpan(double start, double end) {
        evaluator.algebra.formulas.span(start, end);
    }

    public void setFlows(Flows known) {
        flows = known;
    }

    /** Whether an expression must wait for {@link #setFlows}, by itself or through a definition. */
    public boolean needsFlows(Expression e) {
        return waiting.stream().anyMatch(e::mentions);
    }

    /** Evaluates every definition that need not wait, so that a mistake in one that is not used is reported too. */
    public void evaluateDefinitions() {
        for (String name : definitions.keySet()) {
            if (function(name, top()) == null && (flows != null || !waiting.contains(name))) {
                defined(name, top());
            }
        }
    }

    /** The defined names, in order. */
    public List<String> names() {
        return new ArrayList<>(definitions.keySet());
    }

    /** The paths that load() and table() have been given. */
    public Set<String> filesRead() {
        return new TreeSet<>(filesRead);
    }

    /** The subsystems on which a, adag, displace or coherent has been used. */
    public Set<Integer> oscillators() {
        return new TreeSet<>(oscillators);
    }

    Space space() {
        if (space == null) {
            throw new InvalidInputException("'dims' must be made of numbers, but it depends on this operator or state");
        }
        return space;
    }

    void markOscillator(int subsystem) {
        oscillators.add(subsystem);
    }

    StoredArray array(String path) {
        StoredArray array = files.array(path);
        filesRead.add(path);
        return array;
    }

    /** The real part of a table's column, and the imaginary part if there is one. */
    List<Spline> table(String path, Object column, Abscissa axis, String method) {
        return splines(
                path,
                List.of(path, column, axis, method),
                () -> Interpolation.of(files.table(path, column, axis), method));
    }

    /** The same for the polynomials in a file. */
    List<Spline> polynomials(String path) {
        return splines(path, List.of(path), () -> Polynomials.of(path, NpyReader.rows(path, files.bytes(path))));
    }

    private List<Spline> splines(String path, List<Object> key, Supplier<List<Spline>> read) {
        List<Spline> parts = splines.computeIfAbsent(key, absent -> read.get());
        filesRead.add(path);
        return parts;
    }

    /** Whether the name is a loop index, an argument or a visible definition. */
    boolean knows(String name, Bindings frame) {
        return frame.local(name) != null || visible(name, frame) != null;
    }

    @Nullable
    Value defined(String name, Bindings frame) {
        Definition definition = visible(name, frame);
        if (definition == null) {
            return null;
        }
        if (!values.containsKey(name)) {
            values.put(name, evaluator.value(definition.expression, above(definition)));
        }
        return values.get(name);
    }

    /** The definition with arguments that this name stands for, perhaps through other names. */
    Calls.@Nullable Callee function(String name, Bindings frame) {
        Definition definition = frame.local(name) == null ? visible(name, frame) : null;
        while (definition != null && definition.expression instanceof Expression.Name other) {
            definition = visible(other.name(), above(definition));
        }
        return definition != null && definition.expression instanceof Expression.Lambda function
                ? new Calls.Callee(function, definition.position)
                : null;
    }

    /** The expression itself or, if it is only a defined name, what that stands for; with the frame to read it in. */
    Map.Entry<Expression, Bindings> resolved(Expression e) {
        Map.Entry<Expression, Bindings> found = Map.entry(e, top());
        while (found.getKey() instanceof Expression.Name name) {
            Definition definition = visible(name.name(), found.getValue());
            if (definition == null) {
                break;
            }
            found = Map.entry(definition.expression, above(definition));
        }
        return found;
    }

    /** Refuses to call a name that stands for a value. */
    void requireNotHidden(String name, Bindings frame) {
        if (knows(name, frame)) {
            boolean hides = Vocabulary.LOCAL_OPERATORS.contains(name) || Vocabulary.isFunction(name);
            throw new InvalidInputException("'" + name + "' is given a value in this model, so it takes no arguments. "
                    + (hides ? "It hides the built-in: rename it" : "Write it alone, or with * before the bracket"));
        }
    }

    InvalidInputException unknown(String name, boolean called, Bindings frame) {
        if (definitions.containsKey(name)) {
            return new InvalidInputException(
                    "a definition may use only those above it, and '" + name + "' is not above this one. Move it up");
        }
        List<String> names = called ? new ArrayList<>() : frame.localNames();
        for (String defined : names().subList(0, frame.visible())) {
            if (!called || function(defined, frame) != null) {
                names.add(defined);
            }
        }
        return new InvalidInputException(Vocabulary.onUnknown(name, called, names));
    }

    private @Nullable Definition visible(String name, Bindings frame) {
        Definition definition = definitions.get(name);
        return definition != null && definition.position < frame.visible() ? definition : null;
    }

    /** What a definition can see. */
    private Bindings above(Definition definition) {
        return new Bindings(this, definition.position, false);
    }
}
