package unravel.core.model.syntax;

import java.util.ArrayList;
import java.util.List;
import unravel.api.Complex;
import unravel.api.InvalidInputException;
import unravel.core.model.source.Place;
import unravel.core.model.source.Yaml;

/** An expression as it was written. Each part keeps its place. */
public sealed interface Expression {
    Place place();

    /** The expressions directly inside this one. */
    default List<Expression> parts() {
        List<Expression> parts = new ArrayList<>();
        if (this instanceof Call call) {
            parts.addAll(call.arguments());
        } else if (this instanceof Literal literal) {
            parts.addAll(literal.items());
        } else if (this instanceof Power power) {
            parts.addAll(List.of(power.base(), power.exponent()));
        } else if (this instanceof Loop loop) {
            parts.addAll(List.of(loop.range().from(), loop.range().to(), loop.body()));
        }
        for (Operand operand : this instanceof Sum sum
                ? sum.terms()
                : this instanceof Product product ? product.factors() : List.<Operand>of()) {
            parts.add(operand.expression());
        }
        return parts;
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

    record Sum(Place place, List<Operand> terms) implements Expression {}

    record Product(Place place, List<Operand> factors) implements Expression {}

    record Power(Place place, Expression base, Expression exponent) implements Expression {}

    /** A list in square brackets. */
    record Literal(Place place, List<Expression> items) implements Expression {}

    /** {@code name = from..to}. */
    record Range(Place place, String name, Expression from, Expression to) {}

    /** {@code sum(...)} or {@code prod(...)} over one range. */
    record Loop(Place place, boolean product, Range range, Expression body) implements Expression {}

    /** A function: {@code w -> body}, which has an arrow, or a definition with arguments. */
    record Lambda(Place place, List<String> parameters, Expression body, boolean arrow) implements Expression {}

    /** The expression in a YAML value. A YAML list is a list in square brackets. */
    static Expression of(Yaml value) {
        if (value instanceof Yaml.Sequence sequence) {
            List<Expression> items = new ArrayList<>();
            for (Yaml item : sequence.items()) {
                items.add(of(item));
            }
            return new Literal(sequence.place(), items);
        }
        return new Parser(value.text("an expression")).whole();
    }

    /** The ranges of a {@code for}, the outermost first. */
    static List<Range> ranges(Yaml value) {
        if (value instanceof Yaml.Sequence sequence) {
            List<Range> ranges = new ArrayList<>();
            for (Yaml item : sequence.items()) {
                ranges.addAll(ranges(item));
            }
            return ranges;
        }
        return new Parser(value.text("a range such as 'k = 0..3'")).ranges();
    }
}
