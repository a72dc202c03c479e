package unravel.core.engine.rank;

import unravel.api.Channel;
import unravel.api.Coefficient;
import unravel.api.Operator;
import unravel.api.numerics.Dense;
import unravel.core.dynamics.Generator;

/** One part of the generator, ρ ↦ rate·(LρR† + RρL†). A plain channel has L = R and half its rate. */
record Jump(Operator left, Operator right, Coefficient rate) {
    private static final Coefficient HALF = Coefficient.constant(0.5);

    static Jump of(Channel channel) {
        return new Jump(channel.operator(), channel.operator(), channel.rate().times(HALF));
    }

    static Jump of(Generator.Pair pair) {
        return new Jump(pair.operator(), pair.with(), Coefficient.ONE);
    }

    @SuppressWarnings("ReferenceEquality")
    boolean isPlain() {
        return left == right;
    }

    /** Its action on {@code factor} times a mixture. */
    Terms apply(double time, Mixture state, double factor, Work work) {
        Dense image = Operators.apply(left, time, state.vectors(), work);
        Dense other = isPlain() ? image : Operators.apply(right, time, state.vectors(), work);
        return new Terms(image, other, Columns.times(factor * rate.re(time), state.weights()));
    }

    /** The size of its action on a state with these populations and no coherences, in time that grows with its entries. */
    double mass(double time, double[] populations) {
        double size = size(left, time, populations);
        return Math.abs(rate.re(time)) * size * (isPlain() ? size : size(right, time, populations));
    }

    private static double size(Operator operator, double time, double[] populations) {
        double size = 0;
        for (Operator.Term term : operator.terms()) {
            double[] sum = {0};
            term.matrix().forEach((row, column, re, im) -> sum[0] += (re * re + im * im) * populations[column]);
            size += term.coefficient().at(time).abs() * Math.sqrt(sum[0]);
        }
        return size;
    }
}
