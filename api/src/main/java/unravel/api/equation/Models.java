package unravel.api.equation;

import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import unravel.api.Model;
import unravel.api.Timeline;
import unravel.numerics.Segments;

/** Lets Unravel's own modules reach the parts of a {@link Model} that its public methods do not show. */
public final class Models {
    /** The model's own methods of these names. */
    public record Access(
            Function<Model, Equation> equation,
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
