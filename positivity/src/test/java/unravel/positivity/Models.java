package unravel.positivity;

import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import unravel.api.Channel;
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
import unravel.positivity.search.Witness;

/** The models that the analyser is tested on. */
final class Models {
    static final Space QUBIT = Space.of(2);

    private Models() {}

    static ModelBuilder phaseCovariant(
            DoubleUnaryOperator up, DoubleUnaryOperator down, DoubleUnaryOperator dephasing) {
        return Model.builder(QUBIT)
                .channel(QUBIT.sp(0), up)
                .channel(QUBIT.sm(0), down)
                .channel(QUBIT.sz(0), dephasing)
                .initial(Ket.of(1, 1))
                .times(0, 3, 2);
    }

    static ModelBuilder coherenceRevival(double kappa) {
        return phaseCovariant(
                t -> Math.exp(-t / 2), t -> Math.exp(-t / 4), t -> kappa / 2 * Math.exp(-3 * t / 8) * Math.cos(2 * t));
    }

    static ModelBuilder eternal() {
        return phaseCovariant(t -> 1, t -> 1, t -> -Math.tanh(t) / 2);
    }

    static ModelBuilder decayRevival() {
        return phaseCovariant(t -> 0, t -> 1 + 2 * Math.cos(2 * Math.PI * t), t -> 0)
                .times(0, 1, 2);
    }

    static ModelBuilder noBasis() {
        return phaseCovariant(t -> t < 1 ? 10 : -2, t -> 1, t -> 0).times(0, 1.1, 2);
    }

    /** Qubits in a row that exchange excitations, each with the same channels. */
    static ModelBuilder chain(
            int sites, DoubleUnaryOperator up, DoubleUnaryOperator down, DoubleUnaryOperator dephasing) {
        Space space = Space.of(IntStream.range(0, sites).map(k -> 2).toArray());
        ModelBuilder model =
                Model.builder(space).initial(Ket.basis(space.dimension(), 1)).times(0, 1, 2);
        Operator hop = Operator.zero(space.dimension());
        for (int k = 0; k < sites; k++) {
            hop = k == 0 ? hop : hop.plus(space.sp(k - 1).times(space.sm(k)));
            model.channel(space.sp(k), up).channel(space.sm(k), down).channel(space.sz(k), dephasing);
        }
        return model.hamiltonian(hop.plus(hop.dagger()));
    }

    /** Positive at the start, and in half the cases negative later. */
    static DoubleUnaryOperator randomRate(SplittableRandom random) {
        double size = random.nextDouble(0.2, 1.5);
        double swing = random.nextDouble(2);
        double frequency = random.nextDouble(1, 4);
        return t -> size * (1 + swing * Math.cos(frequency * t));
    }

    static Ket randomKet(int dimension, SplittableRandom random) {
        return Witness.randomState(dimension, random);
    }

    /** A driven qubit with three channels of no symmetry, one of which may turn negative. */
    static Model randomQubit(SplittableRandom random) {
        Operator half = randomOperator(random);
        double depth = random.nextDouble(0.3, 3);
        return Model.builder(QUBIT)
                .hamiltonian(half.plus(half.dagger()))
                .channel(randomOperator(random), 1)
                .channel(randomOperator(random), random.nextDouble())
                .channel(randomOperator(random), t -> 1 - depth * t * t)
                .initial(randomKet(2, random))
                .times(0, 1.5, 2)
                .build();
    }

    /** The same physics in a random basis and another unit of time, with the channels shifted by multiples of 1. */
    static Model disguised(Model model, double speed, SplittableRandom random) {
        int dimension = model.dimension();
        Matrix unitary = reflection(dimension, random).times(reflection(dimension, random));
        UnaryOperator<Operator> turn =
                operator -> Operator.of(unitary.times(operator.at(0)).times(unitary.dagger()));
        ModelBuilder builder = Model.builder(model.space()).times(model.start() / speed, model.end() / speed, 2);
        Operator hamiltonian = turn.apply(model.hamiltonian()).times(speed);
        for (Channel channel : model.channels()) {
            Operator l = turn.apply(channel.operator());
            Coefficient rate = Coefficient.of(t -> speed * channel.rate().re(t * speed));
            double shift = random.nextDouble(-1, 1);
            builder.channel(
                    l.plus(model.space().identity().times(shift)).times(2), rate.times(Coefficient.constant(0.25)));
            hamiltonian = hamiltonian.plus(
                    l.minus(l.dagger()).times(new Complex(0, -shift / 2)).times(rate));
        }
        return builder.hamiltonian(hamiltonian)
                .initial(InitialState.mixture(model.initial().components().stream()
                        .map(part -> new InitialState.Component(part.probability(), unitary.times(part.ket())))
                        .toList()))
                .build();
    }

    private static Matrix reflection(int dimension, SplittableRandom random) {
        Ket v = randomKet(dimension, random);
        return Matrix.identity(dimension).plus(Matrix.outer(v, v).times(-2));
    }

    private static Operator randomOperator(SplittableRandom random) {
        MatrixBuilder matrix = Matrix.builder(2);
        for (int k = 0; k < 4; k++) {
            matrix.add(k / 2, k % 2, random.nextDouble(-0.7, 0.7), random.nextDouble(-0.7, 0.7));
        }
        return Operator.of(matrix.build());
    }
}
