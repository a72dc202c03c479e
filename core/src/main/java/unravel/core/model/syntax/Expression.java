package unravel.core.model.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;
import unravel.api.Complex;
import unravel.api.InvalidInputException;
import unravel.core.model.source.Place;
import unravel.core.model.source.Written;
import unravel.core.model.source.Yaml;

/** An expression as it was written. Each part keeps its place. */
public sealed interface Expression extends Written {
    /** Whether the name occurs anywhere in it. */
    default boolean mentions(String name) {
        if (this instanceof Call call) {
            return call.name.equals(name) || mention(call.arguments, name);
        } else if (this instanceof Literal literal) {
            return mention(literal.items, name);
        } else if (this instanceof Chain chain) {
            return mention(chain.operands.stream().map(Operand::expression).toList(), name);
        } else if (this instanceof Power power) {
            return mention(List.of(power.base, power.exponent), name);
        } else if (this instanceof Loop loop) {
            return mention(List.of(loop.range.from, loop.range.to, loop.body), name);
        }
        return this instanceof Lambda function
                ? function.body.mentions(name)
                : this instanceof Name own && own.name.equals(name);
    }

    private static boolean mention(List<Expression> parts, String name) {
        return parts.stream().anyMatch(part -> part.mentions(name));
    }

    record Numeral(Place place, Complex value) implements Expression {}

    /** Text in quotes. */
    record Quoted(Place place, String text) implements Expression {}

    record Name(Place place, String name) implements Expression {}

    record Call(Place place, String name, List<Expression> arguments) implements Expression {
        /** The error for a wrong number of arguments. */
        public InvalidInputException miswritten(String example) {
            int count = arguments.size();
            return new InvalidInputException(name + " is written " + example + ", but here it has " + count
                    + (count == 1 ? " argument" : " arguments"));
        }
    }

    /** A part of a sum or product. An inverted one is subtracted, or divided by. */
    record Operand(Expression expression, boolean inverted) {}

    /** A sum or a product, written out. */
    record Chain(Place place, boolean product, List<Operand> operands) implements Expression {}

    record Power(Place place, Expression base, Expression exponent) implements Expression {}

    /** A list in square brackets. */
    record Literal(Place place, List<Expression> items) implements Expression {}

    /** {@code name = from..to}. */
    record Range(Place place, String name, Expression from, Expression to) implements Written {}

    /** {@code sum(...)} or {@code prod(...)} over one range. */
    record Loop(Place place, boolean product, Range range, Expression body) implements Expression {}

    /** A function: {@code w -> body}, which has an arrow, or a definition with arguments. */
    record Lambda(Place place, List<String> parameters, Expression body, boolean arrow) implements Expression {}

    /** The expression in a YAML value. A YAML list is a list in square brackets. */
    static Expression of(Yaml value) {
        if (value instanceof Yaml.Sequence sequence) {
            return new Literal(
                    sequence.place(),
                    sequence.items().stream().map(Expression::of).toList());
        }
        return new Parser(value.text("an expression")).whole();
    }

    /** The expression under a key; null if there is none. */
    static @Nullable Expression optional(Yaml.Mapping entry, String key) {
        Yaml value = entry.get(key);
        return value == null ? null : of(value);
    }

    /** The ranges of a {@code for}, the outermost first. Without one there are none. */
    static List<Range> ranges(@Nullable Yaml value) {
        if (value instanceof Yaml.Sequence sequence) {
            return sequence.items().stream()
                    .flatMap(item -> ranges(item).stream())
                    .toList();
        }
        return value == null ? List.of() : new Parser(value.text("a range such as 'k = 0..3'")).ranges();
    }
}
