package unravel.core.store;

import com.google.common.base.Suppliers;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import unravel.api.Bath;
import unravel.api.Channel;
import unravel.api.Coefficient;
import unravel.api.InitialState;
import unravel.api.InvalidInputException;
import unravel.api.Ket;
import unravel.api.KetBuffer;
import unravel.api.Model;
import unravel.api.ModelBuilder;
import unravel.api.Operator;
import unravel.api.Timeline;
import unravel.api.equation.Models;
import unravel.api.strategy.KetFunction;
import unravel.api.strategy.Options;
import unravel.core.model.bath.CoupledBaths;
import unravel.core.model.scalar.Guarded;
import unravel.core.store.format.Json;

/**
 * Tells models apart by their numbers, not by their text. Each part is reduced to a sum with pseudo-random weights, and
 * two sums match if they differ by no more than rounding. So a comment does not matter, nor does a machine whose sine
 * differs in the last bit, and a model that was built in Java has a fingerprint too.
 */
public final class Fingerprint {
    /** For a run that is never compared with another. */
    public static final Fingerprint NONE = new Fingerprint();

    private static final double ROUNDING = 1e-13;
    private static final int SAMPLES = 257;

    /** By the name of a part: Σ wx and Σ |wx| for each of its items, such as a term of an operator. */
    private final Map<String, double[]> parts = new LinkedHashMap<>();

    /** What version 1.0 would have made of the same model. One that was read from a file has none. */
    private Supplier<Optional<Fingerprint>> asFirstReleased = Optional::empty;

    private Fingerprint() {}

    /** The fingerprint of a model with the compiled options of a strategy. */
    public static Fingerprint of(Model whole, Options options) {
        Fingerprint print =
                of(whole, options, Models.uncoupled(whole).timeline().samples(SAMPLES));
        print.asFirstReleased = Suppliers.memoize(() -> Guarded.unrepaired(() ->
                firstTimeline(Models.uncoupled(whole)).map(timeline -> of(whole, options, timeline.samples(SAMPLES)))));
        return print;
    }

    /** Version 1.0 did not cut at the sign changes of a rate that an earlier jump operator has as a coefficient. */
    private static Optional<Timeline> firstTimeline(Model model) {
        ModelBuilder builder = Model.builder(model.space())
                .hamiltonian(model.hamiltonian())
                .initial(model.initial())
                .times(model.times());
        Set<Coefficient> inOperators = new HashSet<>();
        for (Channel channel : model.channels()) {
            builder.channel(
                    channel.operator(), inOperators.contains(channel.rate()) ? Coefficient.ONE : channel.rate());
            channel.operator().terms().forEach(term -> inOperators.add(term.coefficient()));
        }
        try {
            return Optional.of(builder.build().timeline());
        } catch (InvalidInputException refusedThen) {
            return Optional.empty();
        }
    }

    private static Fingerprint of(Model whole, Options options, double[] samples) {
        // What baths add depends on eigenvectors, which differ between machines. So baths count by their inputs.
        Model model = Models.uncoupled(whole);
        Fingerprint print = new Fingerprint();
        print.add(
                "the model's dimensions",
                sum(IntStream.range(0, model.space().subsystems()).mapToDouble(model.space()::levels)));
        print.add("the model's times", sum(Arrays.stream(model.times())));
        print.add("the model's Hamiltonian", sums(model.hamiltonian(), samples));
        print.add("the model's jump operators", each(model.channels(), channel -> sums(channel.operator(), samples)));
        print.add("the model's rates", each(model.channels(), channel -> sum(channel.rate(), samples)));
        print.add("the model's initial state", sum(model.initial()));
        print.add(
                "the model's observables",
                each(model.observables().values(), operator -> sums(operator, model.times())));
        CoupledBaths.of(whole)
                .ifPresent(coupled -> print.add("the model's baths", each(coupled.baths(), bath -> sums(bath, model))));
        for (String name : options.names()) {
            print.add("the option " + name, option(model, options, name, samples));
        }
        return print;
    }

    public static Fingerprint read(Json json) {
        Fingerprint print = new Fingerprint();
        json.keys().forEach(part -> print.parts.put(part, json.numbers(part)));
        return print;
    }

    public Map<String, double[]> toJson() {
        return parts;
    }

    /** The first part in which the two differ. */
    public Optional<String> difference(Fingerprint other) {
        return firstMismatch(other).filter(part -> !wasOnce(other) && !other.wasOnce(this));
    }

    private boolean wasOnce(Fingerprint saved) {
        return asFirstReleased
                .get()
                .filter(old -> old.firstMismatch(saved).isEmpty())
                .isPresent();
    }

    private Optional<String> firstMismatch(Fingerprint other) {
        return Stream.concat(parts.keySet().stream(), other.parts.keySet().stream())
                .filter(part -> !match(parts.get(part), other.parts.get(part)))
                .findFirst();
    }

    private void add(String part, DoubleStream sums) {
        parts.put(part, sums.toArray());
    }

    private static boolean match(double @Nullable [] one, double @Nullable [] other) {
        if (one == null || other == null || one.length != other.length) {
            return false;
        }
        for (int j = 0; j < one.length; j += 2) {
            if (Math.abs(one[j] - other[j]) > ROUNDING * one[j + 1]) {
                return false;
            }
        }
        return true;
    }

    private static DoubleStream option(Model model, Options options, String name, double[] samples) {
        return options.word(name)
                .map(word -> sum(word.chars().asDoubleStream()))
                .or(() -> options.number(name).map(number -> sum(DoubleStream.of(number))))
                .or(() -> options.operator(name).map(operator -> sums(operator, samples)))
                .or(() -> options.kets(name).map(kets -> each(kets, ket -> sum(amplitudes(ket)))))
                .or(() -> options.ketFunction(name).map(function -> sum(function, model)))
                .orElseThrow();
    }

    private static DoubleStream sums(Bath bath, Model model) {
        double[] once = {model.start()};
        DoubleStream choices = DoubleStream.of(
                bath.approximation().name().hashCode(),
                bath.hasLambShift() ? 1 : 0,
                bath.temperature().orElse(-1),
                bath.secularCutoff().orElse(-1));
        DoubleStream operators = each(
                Stream.concat(Stream.of(bath.coupling()), bath.reference().stream())
                        .toList(),
                operator -> sums(operator, once));
        double unit = 1 / (model.end() - model.start());
        DoubleStream octaves = each(IntStream.range(-4, 28).boxed().toList(), k -> sum(bath, Math.scalb(unit, k)));
        return Stream.of(
                        choices.flatMap(x -> sum(DoubleStream.of(x))),
                        sum(Arrays.stream(bath.breakPoints())),
                        operators,
                        octaves)
                .flatMapToDouble(sums -> sums);
    }

    /** The bath's function over one octave. Its formula may lose digits, so the sums match more loosely than others. */
    private static DoubleStream sum(Bath bath, double lowest) {
        double[] sums = sum(IntStream.range(0, SAMPLES)
                        .mapToDouble(j -> lowest * (1 + (j + 0.37) / SAMPLES))
                        .flatMap(w -> bath.temperature().isPresent() ? DoubleStream.of(w) : DoubleStream.of(w, -w))
                        .map(bath.function()))
                .toArray();
        return DoubleStream.of(sums[0], 1e4 * sums[1] + 1e-280);
    }

    /** The function at a generic state, at 33 times, before and after a jump. */
    private static DoubleStream sum(KetFunction function, Model model) {
        KetBuffer value = new KetBuffer(model.dimension());
        for (int j = 0; j < model.dimension(); j++) {
            value.set(j, weight(2L * j), j == 0 ? 0 : weight(2L * j + 1));
        }
        Ket psi = value.normalised();
        return each(IntStream.range(0, 66).boxed().toList(), k -> {
            int step = k / 2;
            try {
                function.evaluate(
                        model.start() + (model.end() - model.start()) * (step + 0.5) / 33,
                        psi,
                        k % 2 == 1,
                        value.clear());
            } catch (InvalidInputException undefinedHere) {
                value.clear();
            }
            return sum(amplitudes(value));
        });
    }

    /** ⟨u|ρ|u⟩ for two generic vectors, which does not depend on how ρ was decomposed. */
    private static DoubleStream sum(InitialState initial) {
        return each(List.of(0L, 1L << 40), offset -> {
            KetBuffer probe = new KetBuffer(initial.dimension());
            for (int j = 0; j < initial.dimension(); j++) {
                probe.set(j, weight(offset + 2L * j) - 1.5, weight(offset + 2L * j + 1) - 1.5);
            }
            double value = initial.components().stream()
                    .mapToDouble(
                            part -> part.probability() * probe.dot(part.ket()).absSquared())
                    .sum();
            return DoubleStream.of(value, 100 * Math.sqrt(probe.normSquared()));
        });
    }

    private static DoubleStream sums(Operator operator, double[] times) {
        return DoubleStream.concat(sum(DoubleStream.of(operator.terms().size())), each(operator.terms(), term -> {
            double[] sums = new double[2];
            term.matrix().forEach((row, column, re, im) -> {
                long place = 2 * ((long) row * operator.dimension() + column);
                accumulate(sums, place, re);
                accumulate(sums, place + 1, im);
            });
            return DoubleStream.concat(Arrays.stream(sums), sum(term.coefficient(), times));
        }));
    }

    private static DoubleStream sum(Coefficient coefficient, double[] times) {
        return sum(Arrays.stream(times)
                .limit(coefficient.isConstant() ? 1 : times.length)
                .flatMap(time -> DoubleStream.of(coefficient.re(time), coefficient.im(time))));
    }

    private static DoubleStream amplitudes(Ket ket) {
        return IntStream.range(0, 2 * ket.dimension()).mapToDouble(j -> j % 2 == 0 ? ket.re(j / 2) : ket.im(j / 2));
    }

    private static DoubleStream sum(DoubleStream values) {
        double[] sums = new double[2];
        double[] all = values.toArray();
        for (int j = 0; j < all.length; j++) {
            accumulate(sums, j, all[j]);
        }
        return Arrays.stream(sums);
    }

    private static <T> DoubleStream each(Collection<T> items, Function<T, DoubleStream> sums) {
        return items.stream().flatMapToDouble(sums);
    }

    private static void accumulate(double[] sums, long place, double value) {
        if (Double.isFinite(value)) {
            sums[0] += weight(place) * value;
            sums[1] += weight(place) * Math.abs(value);
        }
    }

    /** From 1 to 2, by the finaliser of SplitMix64. Saved runs depend on it. */
    private static double weight(long place) {
        long z = (place + 1) * 0x9e3779b97f4a7c15L;
        z = (z ^ (z >>> 30)) * 0xbf58476d1ce4e5b9L;
        z = (z ^ (z >>> 27)) * 0x94d049bb133111ebL;
        return 1 + ((z ^ (z >>> 31)) >>> 11) * 0x1p-53;
    }
}
