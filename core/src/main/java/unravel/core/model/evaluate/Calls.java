package unravel.core.model.evaluate;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import unravel.api.InvalidInputException;
import unravel.core.model.scalar.Scalar;
import unravel.core.model.scalar.Value;
import unravel.core.model.source.Limits;
import unravel.core.model.syntax.DerivedFunctions;
import unravel.core.model.syntax.Expression;
import unravel.core.model.syntax.Signature;

/** Calls functions that are written in the language: the model's definitions with arguments, and derived built-ins. */
final class Calls {
    /** A function, and how many definitions its body sees. */
    record Callee(Expression.Lambda function, int visible) {}

    private final Evaluator evaluator;
    private final IdentityHashMap<Expression.Call, Callee> derived = new IdentityHashMap<>();
    private int made;

    Calls(Evaluator evaluator) {
        this.evaluator = evaluator;
    }

    /** Starts the count of calls again, for another expression of the model. */
    void reset() {
        made = 0;
    }

    Value defined(Expression.Call call, Callee callee, Bindings frame) {
        List<String> parameters = callee.function.parameters();
        if (call.arguments().size() != parameters.size()) {
            throw call.miswritten(new Signature(call.name(), parameters).toString());
        }
        List<Value> arguments = new ArrayList<>();
        for (Expression argument : call.arguments()) {
            arguments.add(evaluator.value(argument, frame));
        }
        return apply(callee, arguments, frame);
    }

    Value derived(Expression.Call call, Bindings frame) {
        Callee callee = derived.computeIfAbsent(call, first -> new Callee(DerivedFunctions.calledBy(call), 0));
        List<Value> arguments = new ArrayList<>();
        for (Expression argument : call.arguments()) {
            arguments.add(evaluator.unbounded(argument, frame, "an argument of " + call.name()));
        }
        return apply(callee, arguments, frame);
    }

    /** The name of a function with no brackets, which serves for f(t) alone. */
    Value bare(Expression.Name name, Callee callee, Bindings frame) {
        List<String> parameters = callee.function.parameters();
        if (!parameters.equals(List.of("t"))) {
            throw new InvalidInputException("'" + name.name() + "' is a function. Give it arguments, as in "
                    + new Signature(name.name(), parameters));
        }
        return apply(callee, List.of(evaluator.value(new Expression.Name(name.place(), "t"), frame)), frame);
    }

    /** The value of a function of frequency, as a formula in the variable of this evaluator. */
    Scalar atFrequency(Expression e, Bindings frame, String what) {
        Callee callee = e instanceof Expression.Name name ? frame.scope().function(name.name(), frame) : null;
        Expression.Lambda function = callee != null ? callee.function : e instanceof Expression.Lambda own ? own : null;
        if (function == null || function.parameters().size() != 1) {
            boolean unknown =
                    e instanceof Expression.Name name && !frame.scope().knows(name.name(), frame);
            throw e.error(what + " must be a function of the frequency, as in w -> 0.1*w, or the name of a "
                    + "definition with one argument, such as 'J(w): 0.1*w'"
                    + (unknown ? ". There is none of this name" : ""));
        }
        Scalar frequency = evaluator.algebra.formulas.variable();
        Bindings inside = (callee == null ? frame : frame.inFunction(callee.visible))
                .with(function.parameters().get(0), frequency)
                .readingTablesAt(frequency);
        return evaluator.scalar(function.body(), inside, what);
    }

    private Value apply(Callee callee, List<Value> arguments, Bindings frame) {
        if (++made > 4 * Limits.LOOP_PASSES) {
            throw new InvalidInputException("an expression may call functions at most " + 4 * Limits.LOOP_PASSES
                    + " times, with the calls that they make. Simplify it");
        }
        Bindings inside = frame.inFunction(callee.visible);
        for (int k = 0; k < arguments.size(); k++) {
            inside = inside.with(callee.function.parameters().get(k), arguments.get(k));
        }
        return evaluator.value(callee.function.body(), withTables(callee.function, arguments, inside));
    }

    /** In f(t), J(w) or w -> ..., a table is read at the argument. In drive(amplitude) it is still read at the time. */
    private Bindings withTables(Expression.Lambda function, List<Value> arguments, Bindings inside) {
        if (inside.local("t") instanceof Scalar time) {
            return inside.readingTablesAt(time);
        }
        if (arguments.size() != 1 || !(arguments.get(0) instanceof Scalar x)) {
            return inside;
        }
        if (function.arrow() || !function.body().mentions(function.parameters().get(0))) {
            return inside.readingTablesAt(x);
        }
        return evaluator.algebra.formulas.isOfFrequency() ? inside.readingTablesAt(x.shape == null ? null : x) : inside;
    }
}
