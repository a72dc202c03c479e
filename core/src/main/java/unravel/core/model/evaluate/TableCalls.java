package unravel.core.model.evaluate;

import java.util.List;
import unravel.api.InvalidInputException;
import unravel.core.model.data.Abscissa;
import unravel.core.model.scalar.Formulas;
import unravel.core.model.scalar.Interpolation;
import unravel.core.model.scalar.Scalar;
import unravel.core.model.scalar.Spline;
import unravel.core.model.source.Spelling;
import unravel.core.model.syntax.Expression;

/** The functions that files hold. */
final class TableCalls {
    private TableCalls() {}

    /** {@code table(path, column, method, x)}, of which the last two are each optional. */
    static Scalar value(Expression.Call call, Evaluator evaluator, Bindings frame) {
        List<Expression> arguments = Builtins.arguments(call, 2, 4, "(\"rates.csv\", \"gamma\", \"spline\")");
        Expression last = arguments.get(arguments.size() - 1);
        boolean placed = arguments.size() == 4 || (arguments.size() == 3 && !isText(last, frame));
        String method = arguments.size() == (placed ? 4 : 3) ? method(arguments.get(2)) : "linear";
        Expression which = arguments.get(1);
        Object column = isText(which, frame)
                ? Builtins.text(which)
                : Integer.valueOf((int) evaluator.whole(which, frame, "a column's number", 1, 1 << 20));
        Formulas formulas = evaluator.algebra.formulas;
        Scalar x = formulas.real(
                placed ? evaluator.scalar(last, frame, "the place at which a table is read") : implied(formulas, frame),
                last.place());
        String path = Builtins.text(arguments.get(0));
        Abscissa axis = formulas.isOfFrequency() ? Abscissa.FREQUENCY : Abscissa.TIME;
        List<Spline> parts = frame.scope().table(path, column, axis, method);
        if (formulas.isOfFrequency() && vanishesAtZero(x)) {
            parts = parts.stream().map(evaluator.tables).toList();
        }
        return formulas.table(path, parts, x, call.place());
    }

    private static boolean vanishesAtZero(Scalar x) {
        try {
            return x.varies() && x.real(0, null) == 0;
        } catch (InvalidInputException undefinedThere) {
            return false;
        }
    }

    /** {@code piecewise(path)}. */
    static Scalar piecewise(Expression.Call call, Evaluator evaluator, Bindings frame) {
        String path = Builtins.text(Builtins.only(call, "(\"f.npy\")"));
        Formulas formulas = evaluator.algebra.formulas;
        Scalar x = formulas.real(implied(formulas, frame), call.place());
        return formulas.table(path, frame.scope().polynomials(path), x, call.place());
    }

    private static Scalar implied(Formulas formulas, Bindings frame) {
        if (frame.tableArgument() == null) {
            return formulas.variable();
        }
        Scalar argument = frame.tableArgument().value();
        if (argument == null) {
            throw new InvalidInputException("this table could be read at the frequency, or at the argument of its "
                    + "definition. Say which by a last argument, as in table(\"J.csv\", \"J\", w)");
        }
        return argument;
    }

    /** Whether it is text in quotes, or a word whose quotes were forgotten. */
    private static boolean isText(Expression e, Bindings frame) {
        return e instanceof Expression.Quoted
                || (e instanceof Expression.Name name
                        && !name.name().equals("t")
                        && !frame.scope().knows(name.name(), frame));
    }

    private static String method(Expression e) {
        String method = Builtins.text(e);
        if (!Interpolation.METHODS.contains(method)) {
            throw e.error("the method must be \"linear\", \"spline\" or \"hold\", but is " + Spelling.quoted(method));
        }
        return method;
    }
}
