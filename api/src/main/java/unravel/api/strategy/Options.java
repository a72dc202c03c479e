package unravel.api.strategy;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import unravel.api.Ket;
import unravel.api.Operator;
import unravel.numerics.Figures;

/** Immutable values for a strategy's options. A getter gives nothing if the option is absent or of another type. */
public final class Options {
    public static final Options NONE = new Options(Map.of());

    private final Map<String, Object> values;

    private Options(Map<String, Object> values) {
        this.values = values;
    }

    /** One of the option's words. In a run of a model file it may also be an expression. */
    public Options with(String name, String text) {
        return put(name, text);
    }

    public Options with(String name, double number) {
        return put(name, number);
    }

    public Options with(String name, Operator operator) {
        return put(name, operator);
    }

    public Options with(String name, KetFunction function) {
        return put(name, function);
    }

    public Options with(String name, List<Ket> kets) {
        return put(name, kets.stream().map(Ket::copy).toArray(Ket[]::new));
    }

    /** The names that have a value, in alphabetical order. */
    public Set<String> names() {
        return Collections.unmodifiableSet(values.keySet());
    }

    public Optional<String> word(String name) {
        return get(name, String.class);
    }

    public Optional<Double> number(String name) {
        return get(name, Double.class);
    }

    public Optional<Operator> operator(String name) {
        return get(name, Operator.class);
    }

    public Optional<KetFunction> ketFunction(String name) {
        return get(name, KetFunction.class);
    }

    public Optional<List<Ket>> kets(String name) {
        return get(name, Ket[].class).map(List::of);
    }

    private <T> Optional<T> get(String name, Class<T> type) {
        return Optional.ofNullable(values.get(name)).filter(type::isInstance).map(type::cast);
    }

    private Options put(String name, Object value) {
        Map<String, Object> more = new TreeMap<>(values);
        more.put(name, value);
        return new Options(more);
    }

    /** As in {@code basis=x share=0.5}. A value that is neither text nor a number shows as three dots. */
    @Override
    public String toString() {
        return values.keySet().stream()
                .map(name -> name + "="
                        + word(name).or(() -> number(name).map(Figures::brief)).orElse("..."))
                .collect(Collectors.joining(" "));
    }
}
