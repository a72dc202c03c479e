package unravel.api.equation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import unravel.api.Channel;
import unravel.api.Coefficient;
import unravel.api.Complex;
import unravel.api.Operator;
import unravel.numerics.TimeFunction;
import unravel.numerics.generator.Generator;
import unravel.numerics.generator.MatrixFunction;

/** Turns operators and master equations into the forms that the numerics take. */
public final class Generators {
    private static final Coefficient HALF = Coefficient.constant(0.5);

    private record Function(Coefficient f) implements TimeFunction {
        @Override
        public double re(double time) {
            return f.re(time);
        }

        @Override
        public double im(double time) {
            return f.im(time);
        }

        @Override
        public void at(double time, double[] parts) {
            Complex value = f.at(time);
            parts[0] = value.re();
            parts[1] = value.im();
        }

        @Override
        public boolean isReal() {
            return f.isReal();
        }

        @Override
        public boolean isConstant() {
            return f.isConstant();
        }
    }

    private Generators() {}

    public static TimeFunction of(Coefficient coefficient) {
        return new Function(coefficient);
    }

    public static MatrixFunction of(Operator operator) {
        List<MatrixFunction.Term> terms = new ArrayList<>();
        operator.terms()
                .forEach(term ->
                        terms.add(new MatrixFunction.Term(of(term.coefficient()), Matrices.storage(term.matrix()))));
        return new MatrixFunction(operator.dimension(), terms);
    }

    /** The generator with this K, and with the {@linkplain Equation#jumpOperators operators of each jump term} as {@code turn} gives them. */
    public static Generator of(Operator k, Equation equation, UnaryOperator<List<Operator>> turn) {
        List<Channel> channels = equation.pooledChannels();
        List<Generator.Pair> pairs = new ArrayList<>();
        for (List<Operator> jump : equation.jumpOperators()) {
            List<Operator> turned = turn.apply(jump);
            MatrixFunction left = of(turned.get(0));
            Coefficient weight =
                    jump.size() == 1 ? channels.get(pairs.size()).rate().times(HALF) : Coefficient.ONE;
            pairs.add(new Generator.Pair(left, jump.size() == 1 ? left : of(turned.get(1)), of(weight)));
        }
        return new Generator(of(k), pairs);
    }
}
