package unravel.core.model.evaluate;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import unravel.api.Complex;
import unravel.api.InvalidInputException;
import unravel.core.model.operator.KetValue;
import unravel.core.model.operator.ValueAlgebra;
import unravel.core.model.scalar.ComplexMath;
import unravel.core.model.scalar.Formulas;
import unravel.core.model.scalar.Scalar;
import unravel.core.model.scalar.Spline;
import unravel.core.model.scalar.Value;
import unravel.core.model.source.Limits;
import unravel.core.model.source.Place;
import unravel.core.model.source.Spelling;
import unravel.core.model.syntax.Expression;
import unravel.core.model.syntax.Expression.Operand;

/** Walks an expression and computes its value. An error gets the place of the innermost part that caused it. */
final class Evaluator {
    /** The ends of a range. */
    record Ends(int first, int last) {
        long length() {
            return Math.max(0, (long) last - first + 1);
        }
    }

    private record Factor(Place place, Value value, boolean divides) {}

    /** A longer product is multiplied out as it goes, so that its factors do not fill the heap. */
    private static final int MAX_FACTORS = 256;

    final ValueAlgebra algebra;
    final Calls calls = new Calls(this);

    /** What becomes of a table whose 0 is the frequency 0. */
    final UnaryOperator<Spline> tables;

    private final Builtins builtins;
    private int depth;

    Evaluator(Formulas formulas, UnaryOperator<Spline> tables) {
        this.tables = tables;
        this.algebra = new ValueAlgebra(formulas);
        this.builtins = new Builtins(this);
    }

    Value value(Expression e, Bindings frame) {
        try {
            if (++depth > 4 * Limits.NESTING) {
                throw new InvalidInputException("this is nested too deep, with the names that it uses. Simplify it");
            }
            return evaluate(e, frame);
        } catch (InvalidInputException error) {
            throw located(error, e.place(), frame);
        } finally {
            if (--depth == 0) {
                calls.reset();
            }
        }
    }

    Scalar scalar(Expression e, Bindings frame, String what) {
        Scalar value = unbounded(e, frame, what);
        try {
            return value.finite();
        } catch (InvalidInputException error) {
            throw located(error, e.place(), frame);
        }
    }

    /** A scalar that may lie beyond the range of doubles. */
    Scalar unbounded(Expression e, Bindings frame, String what) {
        Value value = value(e, frame);
        if (value instanceof Scalar scalar) {
            return scalar;
        }
        throw e.error(what + " must be a number, but is " + value.described());
    }

    Complex constant(Expression e, Bindings frame, String what) {
        Scalar scalar = scalar(e, frame, what);
        if (scalar.shape != null) {
            throw e.error(what + " must be a constant, but depends on t or on the state");
        }
        return scalar.scale;
    }

    double number(Expression e, Bindings frame, String what) {
        Complex value = constant(e, frame, what);
        if (!ComplexMath.isNearlyReal(value)) {
            throw e.error(what + " must be real, but is " + value);
        }
        return value.re();
    }

    /** A whole number. The rounding of 0.3/0.1 is forgiven. */
    long whole(Expression e, Bindings frame, String what, long least, long most) {
        double value = number(e, frame, what);
        double nearest = Math.rint(value);
        if (Math.abs(value - nearest) > Math.min(1e-3, 4 * Math.ulp(value)) || nearest < least || nearest > most) {
            String shown = value == nearest && Math.abs(value) < 1e18 ? "" + (long) value : "" + value;
            throw e.error(what + " must be a whole number from " + least + " to " + most + ", but is " + shown
                    + frame.described());
        }
        return (long) nearest;
    }

    Ends ends(Expression.Range range, Bindings frame, int limit) {
        int most = Integer.MAX_VALUE - 1;
        Ends ends = new Ends((int) whole(range.from(), frame, "the start of a range", -most, most), (int)
                whole(range.to(), frame, "the end of a range", -most, most));
        if (ends.length() == 0
                && range.from() instanceof Expression.Numeral
                && range.to() instanceof Expression.Numeral) {
            throw range.error(
                    "a range counts upwards, but this is " + ends.first + ".." + ends.last + ". Swap its ends");
        }
        frame.requireRoom(ends.length(), limit, range.place());
        return ends;
    }

    private Value evaluate(Expression e, Bindings frame) {
        if (e instanceof Expression.Numeral numeral) {
            return Scalar.of(numeral.value());
        }
        if (e instanceof Expression.Name name) {
            return named(name, frame);
        }
        if (e instanceof Expression.Call call) {
            Calls.Callee callee = frame.scope().function(call.name(), frame);
            if (callee != null) {
                return calls.defined(call, callee, frame);
            }
            frame.scope().requireNotHidden(call.name(), frame);
            return builtins.call(call, frame);
        }
        if (e instanceof Expression.Chain chain && !chain.product()) {
            List<Operand> terms = chain.operands();
            return sum(k -> term(terms.get(k), frame), k -> terms.get(k).expression(), 0, terms.size() - 1, frame);
        }
        if (e instanceof Expression.Power power) {
            return algebra.power(value(power.base(), frame), scalar(power.exponent(), frame, "an exponent"));
        }
        if (e instanceof Expression.Literal literal) {
            return Literals.of(literal, this, frame);
        }
        if (e instanceof Expression.Lambda) {
            throw new InvalidInputException(
                    "a function with an arrow belongs in a bath or in 'define'. Here, write an expression in t");
        }
        if (e instanceof Expression.Quoted quoted) {
            throw new InvalidInputException("text in quotes belongs in load() or table(). Write "
                    + Spelling.shortened(quoted.text()) + " without them, or with plain quotes around the whole value");
        }
        if (e instanceof Expression.Loop loop && !loop.product()) {
            frame.scope().requireNotHidden("sum", frame);
            Ends ends = ends(loop.range(), frame, Limits.LOOP_PASSES);
            IntFunction<Value> pass =
                    k -> value(loop.body(), frame.with(loop.range().name(), k, ends.length()));
            return ends.length() == 0 ? Scalar.ZERO : sum(pass, k -> loop, ends.first, ends.last, frame);
        }
        List<Factor> factors = new ArrayList<>();
        collect(e, frame, factors);
        return product(factors, frame);
    }

    private Value named(Expression.Name name, Bindings frame) {
        Value local = frame.local(name.name());
        if (local != null) {
            return local;
        }
        Calls.Callee callee = frame.scope().function(name.name(), frame);
        if (callee != null) {
            return calls.bare(name, callee, frame);
        }
        Value defined = frame.scope().defined(name.name(), frame);
        if (algebra.formulas.isOfFrequency() && (defined == null ? name.name().equals("t") : defined.varies())) {
            throw new InvalidInputException("a function of frequency cannot depend on the time, as '" + name.name()
                    + "' does. A table of frequencies is defined with an argument, as in 'J(w): table(...)'");
        }
        return defined != null ? defined : builtins.value(name.name(), frame);
    }

    /** Sums are taken in halves, which keeps formulas shallow and copies each matrix entry only a few times. */
    private Value sum(IntFunction<Value> terms, IntFunction<Expression> written, int first, int last, Bindings frame) {
        if (first == last) {
            return terms.apply(first);
        }
        int middle = first + (last - first) / 2;
        Value left = sum(terms, written, first, middle, frame);
        Value right = sum(terms, written, middle + 1, last, frame);
        try {
            return algebra.plus(left, right);
        } catch (InvalidInputException error) {
            throw located(error, written.apply(middle + 1).place(), frame);
        }
    }

    private Value term(Operand term, Bindings frame) {
        Value value = value(term.expression(), frame);
        return term.inverted() ? algebra.scaled(Scalar.of(-1), value) : value;
    }

    /** Lists the factors of products and of prod(), so that each can act on a ket by itself. */
    private void collect(Expression e, Bindings frame, List<Factor> factors) {
        if (e instanceof Expression.Chain chain && chain.product()) {
            for (Operand operand : chain.operands()) {
                Expression part = operand.expression();
                if (operand.inverted()) {
                    factors.add(new Factor(part.place(), unbounded(part, frame, "a divisor"), true));
                } else if (part instanceof Expression.Loop) {
                    collect(part, frame, factors);
                } else {
                    factors.add(new Factor(part.place(), value(part, frame), false));
                }
            }
        } else if (e instanceof Expression.Loop loop && loop.product()) {
            frame.scope().requireNotHidden("prod", frame);
            Ends ends = ends(loop.range(), frame, Limits.LOOP_PASSES);
            for (int k = ends.first; k <= ends.last; k++) {
                collect(loop.body(), frame.with(loop.range().name(), k, ends.length()), factors);
                if (factors.size() > MAX_FACTORS) {
                    Value sofar = product(factors, frame);
                    factors.clear();
                    factors.add(new Factor(e.place(), sofar, false));
                }
            }
        } else {
            factors.add(new Factor(e.place(), value(e, frame), false));
        }
    }

    /** Numbers commute with everything, and go last. What stands before a ket is applied to it from right to left. */
    private Value product(List<Factor> factors, Bindings frame) {
        Scalar number = Scalar.ONE;
        Value result = Scalar.ONE;
        Deque<Factor> waiting = new ArrayDeque<>();
        Place place = null;
        try {
            for (Factor factor : factors) {
                place = factor.place;
                if (factor.value instanceof Scalar x) {
                    number = factor.divides ? algebra.formulas.over(number, x) : algebra.formulas.times(number, x);
                } else if (factor.value instanceof KetValue) {
                    Value ket = factor.value;
                    while (!waiting.isEmpty()) {
                        ket = algebra.times(waiting.removeLast().value, ket, frame::spaceOf);
                    }
                    result = algebra.times(result, ket, frame::spaceOf);
                } else {
                    waiting.addLast(factor);
                }
            }
            for (Factor factor : waiting) {
                place = factor.place;
                result = algebra.times(result, factor.value, frame::spaceOf);
            }
        } catch (InvalidInputException error) {
            throw located(error, Objects.requireNonNull(place), frame);
        }
        return algebra.scaled(number, result);
    }

    private static InvalidInputException located(InvalidInputException error, Place place, Bindings frame) {
        return Place.isLocated(error) ? error : place.error(error.getMessage() + frame.described());
    }
}
