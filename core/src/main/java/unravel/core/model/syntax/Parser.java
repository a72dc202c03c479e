package unravel.core.model.syntax;

import java.util.ArrayList;
import java.util.List;
import unravel.api.Complex;
import unravel.api.InvalidInputException;
import unravel.core.model.source.Limits;
import unravel.core.model.source.Place;
import unravel.core.model.source.Spelling;
import unravel.core.model.source.Yaml;
import unravel.core.model.syntax.Expression.Operand;
import unravel.core.model.syntax.Expression.Range;

/**
 * The grammar, by recursive descent:
 *
 * <pre>
 * whole   = [name "-&gt;"] sum
 * sum     = product {("+" | "-") product}
 * product = signed {("*" | "/") signed}
 * signed  = ("+" | "-") signed | atom [("^" | "**") signed]
 * atom    = number | text | name | name "(" {range ","} list ")" | "(" sum ")" | "[" list "]"
 * range   = name "=" sum ".." sum
 * </pre>
 */
final class Parser {
    private final Lexer lexer;
    private int depth;

    Parser(Yaml.Text source) {
        this(source, false);
    }

    Parser(Yaml.Text source, boolean hidden) {
        this.lexer = new Lexer(source, hidden);
    }

    /** A key of {@code define}: a name, perhaps with parameters in brackets. */
    Signature signature() {
        Place place = lexer.place();
        String name = definedName();
        Vocabulary.requireFree(name, place);
        List<String> parameters = new ArrayList<>();
        if (lexer.accept("(")) {
            do {
                parameters.add(parameter(parameters));
            } while (lexer.accept(","));
            expect(")");
        }
        if (lexer.kind() != Lexer.Kind.END) {
            throw notAName();
        }
        return new Signature(name, parameters);
    }

    private String parameter(List<String> earlier) {
        Place place = lexer.place();
        String name = definedName();
        if (!name.equals("t")) {
            Vocabulary.requireFree(name, place);
        }
        if (earlier.contains(name)) {
            throw place.error("the argument '" + name + "' is named twice. Rename one");
        }
        return name;
    }

    private String definedName() {
        if (lexer.kind() != Lexer.Kind.NAME) {
            throw notAName();
        }
        return Spelling.canonical(lexer.take());
    }

    private InvalidInputException notAName() {
        return lexer.error("a name is a letter and then letters, digits or _, but here is " + found()
                + ". Write a definition as 'gamma: exp(-t)', or with arguments as 'f(x, y): x*y'");
    }

    Expression whole() {
        Place place = lexer.place();
        List<String> parameters = lexer.atNameBefore("->") ? List.of(parameter(List.of())) : List.of();
        if (!parameters.isEmpty()) {
            expect("->");
        }
        Expression body = sum();
        requireEnd();
        return parameters.isEmpty() ? body : new Expression.Lambda(place, parameters, body, true);
    }

    List<Range> ranges() {
        List<Range> ranges = new ArrayList<>();
        do {
            ranges.add(range());
        } while (lexer.accept(","));
        requireEnd();
        return ranges;
    }

    private Expression sum() {
        return chain(false, "+", "-");
    }

    private Expression chain(boolean product, String plain, String inverse) {
        Place place = lexer.place();
        List<Operand> operands = new ArrayList<>();
        boolean inverted = false;
        do {
            operands.add(new Operand(product ? signed() : chain(true, "*", "/"), inverted));
            inverted = lexer.accept(inverse);
        } while (inverted || lexer.accept(plain));
        return operands.size() == 1 ? operands.get(0).expression() : new Expression.Chain(place, product, operands);
    }

    private Expression signed() {
        Place place = lexer.place();
        descend();
        Expression result;
        if (lexer.accept("-")) {
            result = new Expression.Chain(place, false, List.of(new Operand(signed(), true)));
        } else if (lexer.accept("+")) {
            result = signed();
        } else {
            result = atom();
            if (lexer.accept("^") || lexer.accept("**")) {
                result = new Expression.Power(place, result, signed());
            }
        }
        depth--;
        return result;
    }

    private Expression atom() {
        Place place = lexer.place();
        if (lexer.kind() == Lexer.Kind.NUMBER) {
            return numeral(place, lexer.take());
        }
        if (lexer.kind() == Lexer.Kind.QUOTED) {
            String token = lexer.take();
            return new Expression.Quoted(place, token.substring(1, token.length() - 1));
        }
        if (lexer.kind() == Lexer.Kind.NAME) {
            String name = Spelling.canonical(lexer.take());
            if (!lexer.accept("(")) {
                return new Expression.Name(place, name);
            }
            boolean loop = name.equals("sum") || name.equals("prod");
            return loop && lexer.atNameBefore("=")
                    ? loop(place, name.equals("prod"))
                    : new Expression.Call(place, name, list(")"));
        }
        if (lexer.accept("[")) {
            return new Expression.Literal(place, list("]"));
        }
        if (!lexer.accept("(")) {
            throw unexpected("a number, a name or a bracket");
        }
        Expression inner = sum();
        expect(")");
        return inner;
    }

    private Expression loop(Place place, boolean product) {
        descend();
        Range range = range();
        expect(",");
        Expression body;
        if (lexer.atNameBefore("=")) {
            body = loop(place, product);
        } else {
            body = sum();
            expect(")");
        }
        depth--;
        return new Expression.Loop(place, product, range, body);
    }

    private Range range() {
        Place place = lexer.place();
        if (!lexer.atNameBefore("=")) {
            throw place.error("expected a range, as in 'k = 0..N-1', but found " + found());
        }
        String name = Spelling.canonical(lexer.take());
        Vocabulary.requireFree(name, place);
        expect("=");
        Expression from = sum();
        expect("..");
        return new Range(place, name, from, sum());
    }

    private List<Expression> list(String close) {
        List<Expression> items = new ArrayList<>();
        while (!lexer.is(close)) {
            items.add(sum());
            if (!lexer.accept(",")) {
                break;
            }
        }
        expect(close);
        return items;
    }

    private static Expression numeral(Place place, String token) {
        boolean imaginary = token.endsWith("i") || token.endsWith("j");
        double value = Double.parseDouble(imaginary ? token.substring(0, token.length() - 1) : token);
        if (Double.isInfinite(value)) {
            throw place.error("a number may be at most 1.8e308, but is " + Spelling.shortened(token));
        }
        return new Expression.Numeral(place, imaginary ? new Complex(0, value) : Complex.of(value));
    }

    private void descend() {
        if (++depth > Limits.NESTING) {
            throw lexer.error(
                    "an expression may be nested at most " + Limits.NESTING + " deep. Name its parts in 'define'");
        }
    }

    private void expect(String sign) {
        if (!lexer.accept(sign)) {
            throw unexpected("'" + sign + "'");
        }
    }

    private void requireEnd() {
        if (lexer.kind() != Lexer.Kind.END) {
            throw unexpected("+, -, *, /, ^ or the end");
        }
    }

    private InvalidInputException unexpected(String expected) {
        return lexer.error("expected " + expected + ", but found " + found() + Vocabulary.adviceOn(lexer));
    }

    private String found() {
        return lexer.kind() == Lexer.Kind.END ? "the end of the expression" : Spelling.quoted(lexer.token());
    }
}
