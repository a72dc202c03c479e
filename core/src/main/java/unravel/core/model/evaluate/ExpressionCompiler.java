package unravel.core.model.evaluate;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import unravel.api.Coefficient;
import unravel.api.Complex;
import unravel.api.InitialState;
import unravel.api.Ket;
import unravel.api.KetBuffer;
import unravel.api.Matrix;
import unravel.api.Operator;
import unravel.api.equation.Matrices;
import unravel.api.strategy.KetFunction;
import unravel.core.model.operator.Bra;
import unravel.core.model.operator.CompiledKet;
import unravel.core.model.operator.KetValue;
import unravel.core.model.operator.OperatorValue;
import unravel.core.model.scalar.Coefficients;
import unravel.core.model.scalar.ComplexMath;
import unravel.core.model.scalar.Formulas;
import unravel.core.model.scalar.FrequencyFunction;
import unravel.core.model.scalar.Scalar;
import unravel.core.model.scalar.Spline;
import unravel.core.model.scalar.Value;
import unravel.core.model.source.Limits;
import unravel.core.model.source.Spelling;
import unravel.core.model.syntax.Expression;

/** Turns expressions into the numbers, coefficients, operators and states that a model is built from. */
public final class ExpressionCompiler {
    private final Scope scope;
    private final Evaluator evaluator;
    private final Coefficients coefficients;

    /** The bytes of the operators handed out, which the model keeps. */
    private double kept;

    public ExpressionCompiler(Scope scope) {
        this.scope = scope;
        this.evaluator = scope.evaluator;
        this.coefficients = new Coefficients(evaluator.algebra.formulas);
    }

    public Scope scope() {
        return scope;
    }

    /** A real constant. {@code what} names it in a message, here and below. */
    public double number(Expression e, String what) {
        return evaluator.number(e, scope.top(), what);
    }

    public long whole(Expression e, String what, long least, long most) {
        return evaluator.whole(e, scope.top(), what, least, most);
    }

    /** The entries of a real, constant vector. */
    public double[] numbers(Expression e, String what) {
        Value value = evaluator.value(e, scope.top());
        Ket vector = constant(value instanceof Bra row ? row.ket() : value, e, what + " must be a list of numbers");
        double[] numbers = new double[vector.dimension()];
        for (int k = 0; k < numbers.length; k++) {
            numbers[k] = vector.re(k);
            if (vector.im(k) != 0) {
                throw e.error(what + " must be real, but entry " + (k + 1) + " is complex");
            }
        }
        return numbers;
    }

    /** The weight of each name in a sum of them, such as {@code leaving - returning}. Those of weight 0 are left out. */
    public Map<String, Double> weights(Expression e, Set<String> names, String what) {
        ToDoubleFunction<ToDoubleFunction<String>> value = given -> {
            Bindings frame = scope.top();
            for (String name : names) {
                frame = frame.with(name, Scalar.of(given.applyAsDouble(name)));
            }
            return evaluator.number(e, frame, what);
        };
        Map<String, Double> weights = new LinkedHashMap<>();
        List<String> order = List.copyOf(names);
        ToDoubleFunction<String> generic = name -> -Math.sqrt(2 + order.indexOf(name));
        double rest = value.applyAsDouble(generic);
        for (String name : names) {
            double weight = value.applyAsDouble(other -> other.equals(name) ? 1 : 0);
            rest -= weight * generic.applyAsDouble(name);
            if (weight != 0) {
                weights.put(name, weight);
            }
        }
        double size = weights.values().stream().mapToDouble(Math::abs).sum();
        if (weights.isEmpty() || !(Math.abs(rest) <= 1e-9 * size)) {
            throw e.error(
                    what
                            + " must be a sum of the names of channels or baths with real weights, as in 'leaving - returning'");
        }
        return weights;
    }

    /** The frame of every pass of these nested loops, of which there may be at most {@code limit}. */
    public List<Bindings> passes(List<Expression.Range> ranges, int limit) {
        List<Bindings> frames = List.of(scope.top());
        for (Expression.Range range : ranges) {
            List<Bindings> inner = new ArrayList<>();
            for (Bindings frame : frames) {
                if (frame.local(range.name()) != null) {
                    throw range.error("the index '" + range.name() + "' is used twice. Rename one");
                }
                Evaluator.Ends ends = evaluator.ends(range, frame, limit);
                for (int k = ends.first(); k <= ends.last(); k++) {
                    inner.add(frame.with(range.name(), k, ends.length()));
                }
            }
            frames = inner;
        }
        return frames;
    }

    /** The expression as a short name, with the loop indices filled in. */
    public String label(Expression e, Bindings frame) {
        return Spelling.shortened(new Printer(evaluator, frame).print(e));
    }

    public Coefficient coefficient(Expression e, Bindings frame, String what) {
        Scalar value = evaluator.scalar(e, frame, what);
        boolean rounding = value.scale.im() != 0 && ComplexMath.isNearlyReal(value.scale);
        Scalar plain = rounding ? new Scalar(Complex.of(value.scale.re()), value.shape) : value;
        return e.place().locating(() -> coefficients.of(plain));
    }

    /**
     * {@code w -> expression}, or the name of a definition with one argument. With {@code positive} it is only ever
     * read at w ≥ 0. Each table whose 0 is the frequency 0 is changed by {@code tables}.
     */
    public FrequencyFunction frequencyFunction(
            Expression e, Bindings frame, String what, boolean positive, UnaryOperator<Spline> tables) {
        Formulas formulas = Formulas.ofFrequency(evaluator.algebra.formulas.span(), positive);
        Scalar value = new Evaluator(formulas, tables).calls.atFrequency(e, frame, what);
        return new FrequencyFunction(formulas.real(value, e.place()), formulas);
    }

    /** An operator in the model's space. A number stands for that multiple of the identity. */
    public Operator operator(Expression e, Bindings frame, String what) {
        return operator(evaluator.value(e, frame), e, what);
    }

    /** A channel's operator. A number there would do nothing, so it is a mistake, unless it is an empty sum. */
    public Operator jumpOperator(Expression e, Bindings frame) {
        Value value = evaluator.value(e, frame);
        if (value instanceof Scalar x && !x.isZero()) {
            throw e.error("a channel needs an operator, but this is " + x.described()
                    + ". Numbers go in 'rate'; a name in 'define' hides the built-in one");
        }
        return operator(value, e, "a channel's operator");
    }

    private Operator operator(Value given, Expression e, String what) {
        Value value =
                given instanceof Scalar x ? evaluator.algebra.scaled(x, OperatorValue.identity(scope.space())) : given;
        int dimension = scope.space().dimension();
        if (!(value instanceof OperatorValue operator && operator.space.dimension() == dimension)) {
            throw e.error(what + " must be an operator of the dimension " + dimension + ", but is " + value.described()
                    + (value instanceof OperatorValue
                            ? ". Check 'dims'; a matrix for one subsystem goes in on(k, matrix)"
                            : ". For a projector, write x*dag(x)"));
        }
        return e.place()
                .locating(() -> Operator.sum(
                        dimension, operator.gathered().stream().map(this::kept).toList()));
    }

    private Operator kept(OperatorValue.Term term) {
        Matrix matrix = term.block().full();
        kept += Matrices.storage(matrix).bytes();
        Limits.requireHeap(2 * kept, "the model");
        return Operator.of(matrix).times(coefficients.of(Scalar.shaped(term.shape())));
    }

    /** Forgets the operators made so far, so that those of a strategy's options have a limit of their own. */
    public void resetMemory() {
        kept = 0;
    }

    /** A ket or a density operator. If it uses t, that is the first time. */
    public InitialState initial(Expression e, double start) {
        Value value = evaluator.value(e, scope.top());
        int dimension = scope.space().dimension();
        if (value instanceof KetValue ket && ket.dimension == dimension) {
            KetBuffer sum = new KetBuffer(dimension);
            new CompiledKet(ket, coefficients, e.place()).evaluate(start, sum, false, sum);
            return InitialState.of(sum);
        }
        if (value instanceof OperatorValue rho && rho.space.dimension() == dimension) {
            return InitialState.of(operator(rho, e, "the initial state").at(start));
        }
        throw e.error("the initial state must be a ket or a density operator of the dimension " + dimension
                + ", but is " + value.described()
                + ". Write it as ket(...), with one level for each subsystem");
    }

    /** Constant kets in square brackets. */
    public List<Ket> kets(Expression e, String what) {
        Map.Entry<Expression, Bindings> list = scope.resolved(e);
        if (!(list.getKey() instanceof Expression.Literal literal)) {
            throw e.error(what + " must be a list of kets, as in [ket(0), ket(1)], but is "
                    + evaluator.value(e, scope.top()).described());
        }
        List<Ket> kets = new ArrayList<>();
        for (Expression item : literal.items()) {
            Value value = inSpace(evaluator.value(item, list.getValue()), item, "each item of " + what);
            kets.add(constant(value, item, what + " must hold constant kets"));
        }
        return kets;
    }

    /** A ket that may use t, psi and jumped. The number 0 stands for the zero vector. */
    public KetFunction ketFunction(Expression e, String what) {
        Value value = evaluator.value(e, new Bindings(scope, scope.top().visible(), true));
        KetValue ket = value instanceof Scalar x && x.isZero()
                ? new KetValue(scope.space().dimension(), List.of(), null)
                : inSpace(value, e, what);
        return new CompiledKet(ket, coefficients, e.place());
    }

    private KetValue inSpace(Value value, Expression e, String what) {
        int dimension = scope.space().dimension();
        if (value instanceof KetValue ket && ket.dimension == dimension) {
            return ket;
        }
        throw e.error(what + " must be a ket of " + dimension + " amplitudes, but is " + value.described());
    }

    private static Ket constant(Value value, Expression e, String rule) {
        if (!(value instanceof KetValue ket)) {
            throw e.error(rule + ", but is " + value.described());
        }
        if (ket.varies()) {
            throw e.error(rule + ", but this depends on t");
        }
        return ket.terms.isEmpty()
                ? new KetBuffer(ket.dimension)
                : ket.terms.get(0).ket();
    }
}
