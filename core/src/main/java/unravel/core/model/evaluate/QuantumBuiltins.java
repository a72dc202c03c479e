package unravel.core.model.evaluate;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import unravel.api.Complex;
import unravel.api.InvalidInputException;
import unravel.api.Matrix;
import unravel.api.Operator;
import unravel.api.Space;
import unravel.core.model.operator.Displacement;
import unravel.core.model.operator.KetValue;
import unravel.core.model.operator.LocalMatrix;
import unravel.core.model.operator.OperatorValue;
import unravel.core.model.scalar.Value;
import unravel.core.model.syntax.Expression;

/** The built-in operators and states. Each operator is made on its own subsystem, never in the whole space. */
final class QuantumBuiltins {
    private final Evaluator evaluator;

    /** The standard matrices made so far, by name and number of levels. */
    private final Map<List<Object>, Matrix> standard = new HashMap<>();

    QuantumBuiltins(Evaluator evaluator) {
        this.evaluator = evaluator;
    }

    /** One of sx, sy, sz, sp, sm, a, adag and n. */
    OperatorValue local(String name, List<Expression> index, Bindings frame) {
        int site = site(name + "(0)", index, frame);
        int levels = frame.space().levels(site);
        if (name.startsWith("s") && levels != 2) {
            throw new InvalidInputException(name + " needs two levels, but subsystem " + Math.max(site, frame.site)
                    + " has " + levels + ". Use a, adag, n or ketbra");
        }
        if (name.startsWith("a")) {
            frame.scope.markOscillator(Math.max(site, frame.site));
        }
        return placed(standard(name, levels), site, frame);
    }

    OperatorValue ketbra(List<Expression> arguments, Bindings frame) {
        int site = site("ketbra(0, 1, 0)", arguments.subList(2, arguments.size()), frame);
        int levels = frame.space().levels(site);
        int row = level(arguments.get(0), levels, frame);
        int column = level(arguments.get(1), levels, frame);
        return placed(Matrix.builder(levels).add(row, column, 1, 0).build(), site, frame);
    }

    KetValue ket(List<Expression> arguments, Bindings frame) {
        Space space = frame.space();
        if (arguments.size() != space.subsystems()) {
            throw new InvalidInputException("a ket or bra needs one level for each subsystem, which makes "
                    + space.subsystems() + ", but has " + arguments.size());
        }
        int[] levels = new int[arguments.size()];
        for (int k = 0; k < levels.length; k++) {
            levels[k] = level(arguments.get(k), space.levels(k), frame);
        }
        return KetValue.of(space.ket(levels));
    }

    OperatorValue displace(List<Expression> arguments, Bindings frame) {
        Complex alpha = evaluator.constant(arguments.get(0), frame, "the displacement");
        int site = site("displace(1, 0)", arguments.subList(1, arguments.size()), frame);
        frame.scope.markOscillator(Math.max(site, frame.site));
        return placed(Displacement.of(alpha, frame.space().levels(site)), site, frame);
    }

    /** on(k, matrix): the matrix is evaluated as if subsystem k were the whole space. */
    OperatorValue on(List<Expression> arguments, Bindings frame) {
        int site = site("on(0, matrix)", arguments.subList(0, 1), frame);
        Bindings inside = frame.on(Math.max(site, frame.site));
        Value value = evaluator.value(arguments.get(1), inside);
        int levels = inside.space().dimension();
        if (!(value instanceof OperatorValue local && local.space.dimension() == levels && local.dyads.isEmpty())) {
            throw arguments
                    .get(1)
                    .place()
                    .error("subsystem " + site + " needs a matrix of the dimension " + levels + ", but this is "
                            + value.described());
        }
        List<OperatorValue.Term> terms = new ArrayList<>();
        for (OperatorValue.Term term : local.gathered()) {
            terms.add(new OperatorValue.Term(
                    term.shape(),
                    LocalMatrix.on(frame.space(), site, site + 1, term.block().full())));
        }
        return new OperatorValue(frame.space(), terms, List.of());
    }

    private int site(String example, List<Expression> index, Bindings frame) {
        int count = frame.space().subsystems();
        if (index.isEmpty()) {
            if (count > 1) {
                throw new InvalidInputException("there are " + count
                        + " subsystems, so this operator needs the index of one, as in " + example);
            }
            return 0;
        }
        if (frame.site >= 0 && frame.scope.space().subsystems() > 1) {
            throw index.get(0).place().error("inside on() there is only one subsystem. Leave out this index");
        }
        return (int) evaluator.whole(index.get(0), frame, "the index of a subsystem", 0, count - 1L);
    }

    private int level(Expression e, int levels, Bindings frame) {
        return (int) evaluator.whole(e, frame, "a level", 0, levels - 1L);
    }

    private static OperatorValue placed(Matrix matrix, int site, Bindings frame) {
        return OperatorValue.of(LocalMatrix.on(frame.space(), site, site + 1, matrix));
    }

    private Matrix standard(String name, int levels) {
        List<Object> key = List.of(name, levels);
        Matrix matrix = standard.get(key);
        if (matrix == null) {
            Space alone = Space.of(levels);
            Operator operator = switch (name) {
                case "sx" -> alone.sx(0);
                case "sy" -> alone.sy(0);
                case "sz" -> alone.sz(0);
                case "sp" -> alone.sp(0);
                case "sm" -> alone.sm(0);
                case "a" -> alone.a(0);
                case "adag" -> alone.adag(0);
                default -> alone.n(0);
            };
            matrix = operator.terms().get(0).matrix();
            standard.put(key, matrix);
        }
        return matrix;
    }
}
