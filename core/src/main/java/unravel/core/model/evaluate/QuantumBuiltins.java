package unravel.core.model.evaluate;

import java.util.BitSet;
import java.util.List;
import unravel.api.Complex;
import unravel.api.InvalidInputException;
import unravel.api.Ket;
import unravel.api.KetBuffer;
import unravel.api.Matrix;
import unravel.api.Space;
import unravel.core.model.operator.Exponential;
import unravel.core.model.operator.KetValue;
import unravel.core.model.operator.LocalMatrix;
import unravel.core.model.operator.OperatorValue;
import unravel.core.model.operator.StandardMatrices;
import unravel.core.model.scalar.Value;
import unravel.core.model.syntax.Expression;

/** The built-in operators and states. Each operator is made on its own subsystem, never in the whole space. */
final class QuantumBuiltins {
    private final Evaluator evaluator;

    private final StandardMatrices standard = new StandardMatrices();

    QuantumBuiltins(Evaluator evaluator) {
        this.evaluator = evaluator;
    }

    /** One of the {@link StandardMatrices}. */
    OperatorValue local(String name, List<Expression> index, Bindings frame) {
        int site = site(name + "(0)", index, frame);
        int levels = frame.space().levels(site);
        if (name.startsWith("s") && levels != 2) {
            throw new InvalidInputException(name + " needs two levels, but subsystem " + Math.max(site, frame.site())
                    + " has " + levels + ". Use j" + name.charAt(1) + " for a larger spin, or a, adag, n or ketbra");
        }
        if (name.startsWith("a")) {
            frame.scope().markOscillator(Math.max(site, frame.site()));
        }
        return placed(standard.named(name, levels), site, frame);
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
        double[] re = {1};
        double[] im = {0};
        for (int site = 0; site < arguments.size(); site++) {
            Ket factor = factor(arguments.get(site), frame.on(Math.max(site, frame.site())));
            int levels = factor.dimension();
            double[] x = new double[re.length * levels];
            double[] y = new double[x.length];
            for (int k = 0; k < x.length; k++) {
                x[k] = re[k / levels] * factor.re(k % levels) - im[k / levels] * factor.im(k % levels);
                y[k] = re[k / levels] * factor.im(k % levels) + im[k / levels] * factor.re(k % levels);
            }
            re = x;
            im = y;
        }
        return KetValue.of(KetBuffer.over(re, im));
    }

    /** One subsystem's part of a product state: a level, or a constant ket. */
    private Ket factor(Expression e, Bindings inside) {
        int levels = inside.space().dimension();
        if (!(evaluator.value(e, inside) instanceof KetValue ket)) {
            return Ket.basis(levels, level(e, levels, inside));
        }
        if (ket.dimension != levels || ket.varies() || ket.terms.isEmpty()) {
            throw e.error(
                    "subsystem " + inside.site() + " needs a level, or a constant ket of " + levels + " amplitudes");
        }
        return ket.terms.get(0).ket();
    }

    /** c(k) = Π (−1)^n(l)·sm(k) over the modes l before k, or its adjoint. */
    OperatorValue fermion(String name, Expression index, Bindings frame) {
        if (frame.site() >= 0) {
            throw new InvalidInputException(
                    name + " takes its sign from other subsystems, so it cannot stand inside on()");
        }
        Space space = frame.space();
        int mode = site(name + "(0)", List.of(index), frame);
        if (space.levels(mode) != 2) {
            throw new InvalidInputException(
                    "a fermion mode has two levels, but subsystem " + mode + " has " + space.levels(mode));
        }
        LocalMatrix product = LocalMatrix.on(space, mode, standard.named(name.equals("c") ? "sm" : "sp", 2));
        Matrix parity = standard.named("sz", 2).times(-1);
        BitSet string = frame.scope().fermions.before(mode, space);
        for (int site = string.length() - 1; site >= 0; site = string.previousSetBit(site - 1)) {
            product = product.times(LocalMatrix.on(space, site, parity));
        }
        return OperatorValue.of(product);
    }

    OperatorValue thermal(List<Expression> arguments, Bindings frame) {
        double quanta = evaluator.number(arguments.get(0), frame, "the mean number of quanta");
        if (quanta < 0) {
            throw arguments.get(0).error("the mean number of quanta must not be negative, but is " + quanta);
        }
        int site = site("thermal(1, 0)", arguments.subList(1, arguments.size()), frame);
        return placed(StandardMatrices.thermal(quanta, frame.space().levels(site)), site, frame);
    }

    OperatorValue gibbs(List<Expression> arguments, Bindings frame) {
        Value hamiltonian = evaluator.value(arguments.get(0), frame);
        if (!(hamiltonian instanceof OperatorValue h)) {
            throw arguments.get(0).error("gibbs needs an operator first, but this is " + hamiltonian.described());
        }
        return Exponential.gibbs(h, evaluator.number(arguments.get(1), frame, "the temperature"));
    }

    /** D(α) on the vacuum. */
    Value coherent(List<Expression> arguments, Bindings frame) {
        OperatorValue displacement = displace("coherent", arguments, frame);
        return evaluator.algebra.times(
                displacement, KetValue.of(Ket.basis(frame.space().dimension(), 0)), frame::spaceOf);
    }

    OperatorValue displace(String name, List<Expression> arguments, Bindings frame) {
        Complex alpha = evaluator.constant(arguments.get(0), frame, "the displacement");
        int site = site(name + "(1, 0)", arguments.subList(1, arguments.size()), frame);
        frame.scope().markOscillator(Math.max(site, frame.site()));
        return placed(Exponential.displacement(alpha, frame.space().levels(site)), site, frame);
    }

    /** on(k, matrix): the matrix is evaluated as if subsystem k were the whole space. */
    OperatorValue on(List<Expression> arguments, Bindings frame) {
        int site = site("on(0, matrix)", arguments.subList(0, 1), frame);
        Bindings inside = frame.on(Math.max(site, frame.site()));
        Value value = evaluator.value(arguments.get(1), inside);
        int levels = inside.space().dimension();
        if (!(value instanceof OperatorValue local && local.space.dimension() == levels && local.dyads.isEmpty())) {
            throw arguments
                    .get(1)
                    .error("subsystem " + site + " needs a matrix of the dimension " + levels + ", but this is "
                            + value.described());
        }
        return local.on(frame.space(), site);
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
        if (frame.site() >= 0 && frame.scope().space().subsystems() > 1) {
            throw index.get(0).error("inside on() there is only one subsystem. Leave out this index");
        }
        return (int) evaluator.whole(index.get(0), frame, "the index of a subsystem", 0, count - 1L);
    }

    private int level(Expression e, int levels, Bindings frame) {
        return (int) evaluator.whole(e, frame, "a level", 0, levels - 1L);
    }

    private static OperatorValue placed(Matrix matrix, int site, Bindings frame) {
        return OperatorValue.of(LocalMatrix.on(frame.space(), site, matrix));
    }
}
