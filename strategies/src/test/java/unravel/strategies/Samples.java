package unravel.strategies;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import unravel.api.Coefficient;
import unravel.api.Complex;
import unravel.api.InitialState;
import unravel.api.Ket;
import unravel.api.Matrix;
import unravel.api.MatrixBuilder;
import unravel.api.Model;
import unravel.api.ModelBuilder;
import unravel.api.Operator;
import unravel.api.Space;
import unravel.api.strategy.Option;
import unravel.api.strategy.Options;
import unravel.api.strategy.Strategy;

/** Seeded models, states and options. */
final class Samples {
    private final SplittableRandom random = new SplittableRandom(1);

    /** Its negative rate is one that W absorbs. */
    static Model eternal() {
        Space qubit = Space.of(2);
        return Model.builder(qubit)
                .channel(qubit.sp(0), 1)
                .channel(qubit.sm(0), 1)
                .channel(qubit.sz(0), t -> -Math.tanh(t) / 2)
                .initial(Ket.of(0.6, 0.8))
                .times(0, 1, 2)
                .build();
    }

    /** The eternal qubit, a ladder, and dense models with rates of both signs, one of them with a cross term. */
    List<Model> models() {
        Space ladder = Space.of(4);
        return List.of(
                eternal(),
                start(4).channel(ladder.a(0), 1).channel(ladder.adag(0), 0.3).build(),
                dense(2).build(),
                dense(3).crossTerm(operator(3), operator(3), Coefficient.of(t -> 0.3))
                        .build(),
                dense(6).build());
    }

    double time() {
        return random.nextDouble();
    }

    Ket ket(int dimension) {
        return Ket.of(Stream.generate(() -> new Complex(random.nextGaussian(), random.nextGaussian()))
                        .limit(dimension)
                        .toArray(Complex[]::new))
                .normalised();
    }

    /** A value for each option but the numbers, whose range only the strategy knows. */
    Options options(Strategy strategy, int dimension) {
        Options options = Options.NONE;
        Matrix matrix = matrix(dimension);
        for (Option option : strategy.options()) {
            options = switch (option.kind()) {
                case OPERATOR -> options.with(option.name(), Operator.of(matrix).times(Coefficient.of(t -> t + 1)));
                case KET_FUNCTION ->
                    options.with(
                            option.name(),
                            (time, psi, jumped, out) ->
                                    out.add(jumped ? time : psi.re(1), psi.im(1), matrix.times(psi)));
                case KETS ->
                    options.with(
                            option.name(),
                            InitialState.of(matrix.times(matrix.dagger())).components().stream()
                                    .map(InitialState.Component::ket)
                                    .toList());
                case NUMBER -> options;
            };
        }
        return options;
    }

    private ModelBuilder dense(int dimension) {
        Operator half = operator(dimension);
        return start(dimension)
                .hamiltonian(half.plus(half.dagger()))
                .channel(operator(dimension), 1)
                .channel(operator(dimension), t -> Math.cos(4 * t));
    }

    private ModelBuilder start(int dimension) {
        Space space = Space.of(dimension);
        return Model.builder(space).initial(ket(dimension)).times(0, 1, 2).observe("n", space.n(0));
    }

    private Operator operator(int dimension) {
        return Operator.of(matrix(dimension));
    }

    private Matrix matrix(int dimension) {
        MatrixBuilder matrix = Matrix.builder(dimension);
        for (int k = 0; k < dimension * dimension; k++) {
            matrix.add(k / dimension, k % dimension, random.nextGaussian() / 2, random.nextGaussian() / 2);
        }
        return matrix.build();
    }
}
