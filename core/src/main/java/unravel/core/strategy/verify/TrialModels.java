package unravel.core.strategy.verify;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import unravel.api.Coefficient;
import unravel.api.Ket;
import unravel.api.Matrix;
import unravel.api.MatrixBuilder;
import unravel.api.Model;
import unravel.api.Operator;
import unravel.api.Space;

/** The models on which a strategy is verified: generic ones, and those with the symmetry that special strategies need. */
final class TrialModels {
    private TrialModels() {}

    static List<Model> all() {
        Random random = new Random(1);
        return List.of(
                phaseCovariant("decaying qubit", time -> 0.3),
                phaseCovariant("eternally non-Markovian qubit", time -> -0.3 * Math.tanh(time)),
                generic("random qubit", Space.of(2), 0, random),
                generic("random qubit with a negative rate", Space.of(2), 1, random),
                generic("random qutrit", Space.of(3), 0, random),
                generic("random qutrit with a negative rate", Space.of(3), 1, random),
                generic("random qubit pair with a negative rate", Space.of(2, 2), 1, random),
                generic("random qubit and four levels", Space.of(2, 4), 0, random));
    }

    private static Model phaseCovariant(String name, DoubleUnaryOperator dephasing) {
        Space qubit = Space.of(2);
        return Model.builder(qubit)
                .name(name)
                .hamiltonian(qubit.sz(0).times(0.4))
                .channel(qubit.sp(0), 0.7)
                .channel(qubit.sm(0), 1.2)
                .channel(qubit.sz(0), dephasing)
                .initial(Ket.of(0.6, 0.8))
                .times(0, 2, 3)
                .build();
    }

    /** Dense complex operators, a drive, and a last rate 0.2 − 0.25·negativity·t. */
    private static Model generic(String name, Space space, double negativity, Random random) {
        Operator drive = operator(space, random).times(Coefficient.of(Math::cos, Math::sin));
        return Model.builder(space)
                .name(name)
                .hamiltonian(drive.plus(drive.dagger()))
                .channel(operator(space, random), 1)
                .channel(operator(space, random), time -> 1 + 0.5 * Math.sin(3 * time))
                .channel(operator(space, random), time -> 0.2 - 0.25 * negativity * time)
                .initial(Ket.basis(space.dimension(), 1))
                .times(0, 2, 3)
                .build();
    }

    private static Operator operator(Space space, Random random) {
        int dimension = space.dimension();
        MatrixBuilder matrix = Matrix.builder(dimension);
        for (int entry = 0; entry < dimension * dimension; entry++) {
            matrix.add(
                    entry / dimension,
                    entry % dimension,
                    random.nextGaussian() / dimension,
                    random.nextGaussian() / dimension);
        }
        return Operator.of(matrix.build());
    }
}
