package unravel.core.engine;

import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import unravel.api.Coefficient;
import unravel.api.Ket;
import unravel.api.Matrix;
import unravel.api.MatrixBuilder;
import unravel.api.Model;
import unravel.api.ModelBuilder;
import unravel.api.Operator;
import unravel.api.Space;
import unravel.core.statistics.Streams;

/** The models that the engines are tested on. */
public final class Models {
    public static final Space QUBIT = Space.of(2);

    private Models() {}

    public static ModelBuilder phaseCovariant(
            DoubleUnaryOperator up, DoubleUnaryOperator down, DoubleUnaryOperator dephasing) {
        return Model.builder(QUBIT)
                .channel(QUBIT.sp(0), up)
                .channel(QUBIT.sm(0), down)
                .channel(QUBIT.sz(0), dephasing);
    }

    public static ModelBuilder eternal() {
        return phaseCovariant(t -> 1, t -> 1, t -> -Math.tanh(t) / 2)
                .initial(Ket.of(-0.49, Math.sqrt(1 - 0.49 * 0.49)))
                .times(0, 2, 5);
    }

    public static ModelBuilder driven() {
        return eternal().hamiltonian(QUBIT.sx(0).times(10));
    }

    public static ModelBuilder coherenceRevival(double kappa, double theta) {
        return phaseCovariant(
                        t -> Math.exp(-t / 2),
                        t -> Math.exp(-t / 4),
                        t -> kappa / 2 * Math.exp(-3 * t / 8) * Math.cos(2 * t))
                .initial(Ket.of(Math.cos(theta), Math.sin(theta)))
                .times(0, 3, 7);
    }

    public static ModelBuilder decay(DoubleUnaryOperator rate) {
        return Model.builder(QUBIT)
                .channel(QUBIT.sm(0), rate)
                .initial(Ket.of(1, 2))
                .times(0, 1, 7);
    }

    public static ModelBuilder decayRevival() {
        return decay(t -> 1 + 2 * Math.cos(2 * Math.PI * t));
    }

    /** Members that have jumped keep turning, so the ensemble has few states but none stays still. */
    public static ModelBuilder turningDephasing() {
        return Model.builder(QUBIT)
                .hamiltonian(QUBIT.sz(0))
                .channel(QUBIT.sz(0), t -> Math.exp(-t / 2) * Math.sin(2 * t))
                .initial(Ket.of(1, 1))
                .times(0, 3, 7);
    }

    public static ModelBuilder cavity() {
        Space space = Space.of(2, 5);
        Operator exchange = space.sp(0).times(space.a(1));
        Operator drive = space.a(1).times(Coefficient.of(t -> 0.3 * Math.cos(t), t -> 0.3 * Math.sin(t)));
        return Model.builder(space)
                .hamiltonian(exchange.plus(drive).plus(exchange.plus(drive).dagger()))
                .channel(space.a(1), 0.4)
                .channel(space.sm(0), 0.1)
                .initial(space.ket(1, 1))
                .times(0, 3, 5)
                .observe("atom", space.n(0))
                .observe("field", space.a(1));
    }

    public static ModelBuilder chain(int sites, double decay) {
        Space space = Space.of(IntStream.range(0, sites).map(k -> 2).toArray());
        ModelBuilder model = Model.builder(space);
        Operator hamiltonian = space.sx(0);
        for (int k = 1; k < sites; k++) {
            hamiltonian = hamiltonian.plus(space.sx(k)).plus(space.sz(k - 1).times(space.sz(k)));
            model.channel(space.sm(k), decay);
        }
        return model.hamiltonian(hamiltonian)
                .initial(Ket.basis(space.dimension(), space.dimension() - 1))
                .times(0, 3, 7)
                .observe("z", space.sz(1));
    }

    public static Matrix randomMatrix(int dimension, SplittableRandom random) {
        MatrixBuilder matrix = Matrix.builder(dimension);
        for (int k = 0; k < dimension * dimension; k++) {
            matrix.add(k / dimension, k % dimension, random.nextDouble(-1, 1), random.nextDouble(-1, 1));
        }
        return matrix.build();
    }

    /** Complex, time-dependent operators, and rates of either sign. */
    public static ModelBuilder random(int dimension, int channels, SplittableRandom random) {
        Operator half = Operator.of(randomMatrix(dimension, random));
        ModelBuilder model = Model.builder(Space.of(dimension)).hamiltonian(half.plus(half.dagger()));
        for (int a = 0; a < channels; a++) {
            double offset = random.nextDouble(-0.5, 1);
            Operator moving =
                    Operator.of(randomMatrix(dimension, random)).times(Coefficient.of(t -> t, t -> 1 - t * t));
            model.channel(
                    moving.plus(Operator.of(randomMatrix(dimension, random))).times(0.5), t -> offset + t / 3);
        }
        return model.initial(Streams.ket(dimension, random)).times(0, 1, 3).observe("any", half);
    }
}
