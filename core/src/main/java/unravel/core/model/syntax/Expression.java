package unravel.core.model.syntax;

import java.util.ArrayList;
import java.util.List;
import unravel.api.Complex;
import unravel.core.model.source.Place;
import unravel.core.model.source.Yaml;

/** An expression as it was written. Each part keeps its place. */
public sealed interface Expression {
    Place place();

    record Numeral(Place place, Complex value) implements Expression {}

    /** Text in quotes. */
    record Quoted(Place place, String text) implements Expression {}

    record Name(Place place, String name) implements Expression {}

    record Call(Place place, String name, List<Expression> arguments) implements Expression {}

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
