package unravel.core.model.evaluate;

import java.util.List;
import unravel.api.Complex;
import unravel.api.InvalidInputException;
import unravel.api.Ket;
import unravel.api.Operator;
import unravel.api.Space;
import unravel.core.model.operator.Bra;
import unravel.core.model.operator.Exponential;
import unravel.core.model.operator.KetValue;
import unravel.core.model.operator.OperatorValue;
import unravel.core.model.scalar.Elementary;
import unravel.core.model.scalar.Formula;
import unravel.core.model.scalar.Formulas;
import unravel.core.model.scalar.Scalar;
import unravel.core.model.scalar.Value;
import unravel.core.model.source.Spelling;
import unravel.core.model.syntax.DerivedFunctions;
import unravel.core.model.syntax.Expression;
import unravel.core.model.syntax.Expression.Call;
import unravel.core.model.syntax.Vocabulary;

/** The built-in names and functions. Those that make operators and states are in {@link QuantumBuiltins}. */
final class Builtins {
    private final Evaluator evaluator;
    private final Formulas formulas;
    private final QuantumBuiltins quantum;

    Builtins(Evaluator evaluator) {
        this.evaluator = evaluator;
        this.formulas = evaluator.algebra.formulas;
        this.quantum = new QuantumBuiltins(evaluator);
    }

    Value value(String name, Bindings frame) {
        if (frame.seesState() && name.equals("psi")) {
            Space space = frame.scope().space();
            return new KetValue(space.dimension(), List.of(), OperatorValue.identity(space));
        }
        if (frame.seesState() && name.equals("jumped")) {
            return formulas.of(new Formula.Jumped());
        }
        if (Vocabulary.LOCAL_OPERATORS.contains(name)) {
            return quantum.local(name, List.of(), frame);
        }
        return switch (name) {
            case "t" -> formulas.variable();
            case "i" -> Scalar.of(Complex.I);
            case "pi", "\u03c0" -> Scalar.PI;
            case "id" -> OperatorValue.identity(frame.space());
            case "vacuum" -> KetValue.of(Ket.basis(frame.space().dimension(), 0));
            default -> throw frame.scope().unknown(name, false, frame);
        };
    }

    Value call(Call call, Bindings frame) {
        String name = call.name();
        if (Vocabulary.LOCAL_OPERATORS.contains(name)) {
            return quantum.local(name, arguments(call, 0, 1, "(k)"), frame);
        }
        if (DerivedFunctions.names().contains(name)) {
            return evaluator.calls.derived(call, frame);
        }
        Elementary function = Elementary.named(name);
        if (function != null) {
            Expression e = only(call, "(x)");
            Value x = evaluator.value(e, frame);
            return function == Elementary.EXP && x instanceof OperatorValue exponent
                    ? Exponential.of(exponent)
                    : formulas.apply(function, number(call, e, x, function.isStaircase()));
        }
        return switch (name) {
            case "besselj" -> {
                List<Expression> arguments = arguments(call, 2, 2, "(n, x)");
                double order = evaluator.number(arguments.get(0), frame, "the order of besselj");
                if (order != Math.rint(order) ? order < -20 || order > 1e4 : Math.abs(order) > 1e4) {
                    throw new InvalidInputException(
                            "the order of besselj must lie between -10000 (or -20, if it is not whole) and 10000");
                }
                yield formulas.besselJ(order, evaluator.scalar(arguments.get(1), frame, "the argument of besselj"));
            }
            case "min", "max" -> extremum(call, frame);
            case "dag" -> evaluator.algebra.dagger(evaluator.value(only(call, "(x)"), frame));
            case "ket" -> quantum.ket(call.arguments(), frame);
            case "bra" -> new Bra(quantum.ket(call.arguments(), frame));
            case "ketbra" -> quantum.ketbra(arguments(call, 2, 3, "(j, l, k)"), frame);
            case "displace" -> quantum.displace(name, arguments(call, 1, 2, "(alpha, k)"), frame);
            case "coherent" -> quantum.coherent(arguments(call, 1, 2, "(alpha, k)"), frame);
            case "thermal" -> quantum.thermal(arguments(call, 1, 2, "(nbar, k)"), frame);
            case "gibbs" -> quantum.gibbs(arguments(call, 2, 2, "(H, T)"), frame);
            case "c", "cdag" -> quantum.fermion(name, only(call, "(k)"), frame);
            case "flow" -> flow(arguments(call, 2, 2, "(H, hot)"), frame);
            case "on" -> quantum.on(arguments(call, 2, 2, "(k, matrix)"), frame);
            case "load" -> Literals.of(frame.scope().array(text(only(call, "(\"H.npy\")"))), frame);
            case "piecewise" -> TableCalls.piecewise(call, evaluator, frame);
            case "table" -> TableCalls.value(call, evaluator, frame);
            case "sum", "prod" ->
                throw new InvalidInputException(name + " needs a range first, as in " + name + "(k = 0..N-1, sx(k))");
            default ->
                throw Vocabulary.RESERVED.contains(name) || Vocabulary.VALUES.contains(name)
                        ? new InvalidInputException(
                                "'" + name + "' takes no arguments. Write it alone, or with * before the bracket")
                        : frame.scope().unknown(name, true, frame);
        };
    }

    private Scalar number(Call call, Expression e, Value value, boolean real) {
        if (value instanceof Scalar x) {
            return real ? formulas.real(x, e.place()) : x;
        }
        String remedy = call.name().equals("conj")
                ? "Write dag(x) for the adjoint"
                : "Operators have only whole powers and exp: compute other functions of one elsewhere, and load() them";
        throw e.error(call.name() + " needs a number, but this is " + value.described() + ". " + remedy);
    }

    private Value flow(List<Expression> arguments, Bindings frame) {
        Scope.Flows flows = frame.scope().flows;
        if (flows == null || frame.site() >= 0) {
            throw new InvalidInputException(
                    "flow() is made from the whole equation, so it can stand only in observables and correlations, and not in on()");
        }
        String name = arguments.get(1) instanceof Expression.Name own ? own.name() : "";
        if (!flows.names().contains(name)) {
            String known = flows.names().isEmpty()
                    ? "Give one of them a name, as in 'name: hot'"
                    : "The names are " + Spelling.listed(flows.names());
            throw arguments
                    .get(1)
                    .error("flow() needs the name of a channel or a bath here. "
                            + Spelling.suggest(name, flows.names(), known));
        }
        Value sum = evaluator.algebra.scaled(Scalar.ZERO, OperatorValue.identity(frame.space()));
        for (Operator.Term term : flows.of(arguments.get(0), frame, name).terms()) {
            sum = evaluator.algebra.plus(
                    sum,
                    evaluator.algebra.scaled(
                            formulas.given(term.coefficient()), OperatorValue.of(frame.space(), term.matrix())));
        }
        return sum;
    }

    private Scalar extremum(Call call, Bindings frame) {
        List<Expression> arguments = arguments(call, 2, Integer.MAX_VALUE, "(x, y)");
        Scalar result = number(call, arguments.get(0), evaluator.value(arguments.get(0), frame), true);
        for (Expression e : arguments.subList(1, arguments.size())) {
            Scalar next = number(call, e, evaluator.value(e, frame), true);
            result = call.name().equals("min") ? formulas.min(result, next) : formulas.max(result, next);
        }
        return result;
    }

    static String text(Expression e) {
        if (e instanceof Expression.Quoted quoted) {
            return quoted.text();
        }
        throw e.error("this must be text in quotes, as in table(\"rates.csv\", \"gamma\")");
    }

    static List<Expression> arguments(Call call, int least, int most, String example) {
        int count = call.arguments().size();
        if (count < least || count > most) {
            throw call.miswritten(call.name() + example);
        }
        return call.arguments();
    }

    static Expression only(Call call, String example) {
        return arguments(call, 1, 1, example).get(0);
    }
}
