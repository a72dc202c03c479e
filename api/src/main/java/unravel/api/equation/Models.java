package unravel.api.equation;

import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import unravel.api.Channel;
import unravel.api.CrossTerm;
import unravel.api.Model;
import unravel.api.ModelBuilder;
import unravel.api.Operator;
import unravel.api.Timeline;
import unravel.numerics.Segments;

/** Lets Unravel's own modules reach the parts of a {@link Model} that its public methods do not show. */
public final class Models {
    /** The model's own methods of these names. */
    public record Access(
            Function<Model, Equation> equation,
            Function<Model, Equation> stated,
            BiFunction<Model, Map<String, Operator>, Model> observing,
            Function<Model, Optional<Environment>> environment,
            UnaryOperator<Model> uncoupled,
            BiFunction<Model, Environment, Model> coupledTo,
            Function<Timeline, Segments> segments) {}

    private static volatile @Nullable Access access;

    private Models() {}

    /** Called once, by {@link Model} as it is initialised, and so before there is any model to ask about. */
    public static void grant(Access given) {
        access = given;
    }

    /** The master equation with its cross terms kept as pairs, which is cheaper to apply than their channels. */
    public static Equation equation(Model model) {
        return access().equation.apply(model);
    }

    /** The same before any cross term became a channel and a part of H, so that each term is whole under its name. */
    public static Equation stated(Model model) {
        return access().stated.apply(model);
    }

    /** The model with other observables, which are not checked. */
    public static Model observing(Model model, Map<String, Operator> observables) {
        return access().observing.apply(model, observables);
    }

    /** A builder with the model's equation and nothing else but its space, after this change to every operator. */
    public static ModelBuilder builder(Model model, UnaryOperator<Operator> change) {
        Equation equation = equation(model);
        ModelBuilder builder = Model.builder(model.space()).name(model.name());
        for (Channel c : equation.channels()) {
            builder.channel(new Channel(c.name(), change.apply(c.operator()), c.rate()));
        }
        for (CrossTerm x : equation.crossTerms()) {
            builder.crossTerm(new CrossTerm(x.name(), change.apply(x.operator()), change.apply(x.with()), x.rate()));
        }
        return builder.hamiltonian(change.apply(equation.hamiltonian()));
    }

    public static Optional<Environment> environment(Model model) {
        return access().environment.apply(model);
    }

    /** The model without its environment. */
    public static Model uncoupled(Model model) {
        return access().uncoupled.apply(model);
    }

    /** The model with the terms of an environment added, in place of those of any earlier one. */
    public static Model coupledTo(Model model, Environment environment) {
        return access().coupledTo.apply(model, environment);
    }

    /** The cuts of a timeline, as the steppers take them. */
    public static Segments segments(Timeline timeline) {
        return access().segments.apply(timeline);
    }

    private static Access access() {
        return Objects.requireNonNull(access);
    }
}
