package unravel.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class RoundedInputTest {
    private static final Space QUBIT = Space.of(2);

    private static Matrix real(double a, double b, double c, double d) {
        return Matrix.builder(2)
                .add(0, 0, a, 0)
                .add(0, 1, b, 0)
                .add(1, 0, c, 0)
                .add(1, 1, d, 0)
                .build();
    }

    private static Matrix noise(int levels, double size) {
        SplittableRandom random = new SplittableRandom(3);
        MatrixBuilder noise = Matrix.builder(levels);
        for (int k = 0; k < levels * levels; k++) {
            noise.add(k / levels, k % levels, size * random.nextGaussian(), size * random.nextGaussian());
        }
        return noise.build();
    }

    private static ModelBuilder builder(int levels) {
        return Model.builder(Space.of(levels)).initial(Ket.basis(levels, 0)).times(0, 10, 2);
    }

    @Test
    void aHamiltonianInSinglePrecisionGivesItsHermitianPart() {
        Space space = Space.of(12);
        Operator noisy = space.n(0).plus(Operator.of(noise(12, 1e-6)));
        Model model = builder(12).hamiltonian(noisy).build();
        Matrix expected = noisy.plus(noisy.dagger()).times(0.5).at(0);
        assertThat(model.hamiltonian().at(0).plus(expected.times(-1)).normBound())
                .isZero();
        assertThat(model.notes()).singleElement().asString().startsWith("the Hamiltonian is Hermitian only to");
    }

    @Test
    void aDriveWithFourDigitsIsRepairedAtEveryTime() {
        Coefficient phase = Coefficient.of(Math::cos, Math::sin);
        Operator drive = QUBIT.sp(0)
                .times(phase)
                .times(0.7071)
                .plus(QUBIT.sm(0).times(phase.conjugate()).times(0.7072));
        Model model = builder(2).hamiltonian(drive).build();
        assertThat(model.hamiltonian().at(2).isHermitian()).isTrue();
        assertThat(model.hamiltonian().at(2).get(1, 0).im()).isCloseTo(0.70715 * Math.sin(2), within(1e-15));
    }

    @Test
    void aLossOrAForgottenConjugateIsNotTakenForNoise() {
        Operator optical = QUBIT.n(0).times(1e7);
        for (Operator wrong : List.of(
                optical.plus(QUBIT.n(0).times(new Complex(0, -0.5))),
                optical.plus(QUBIT.sp(0)),
                optical.plus(Operator.of(real(0, 1, 1.2, 0))),
                QUBIT.sz(0).plus(QUBIT.n(0).times(new Complex(0, -1e-4))),
                Operator.of(real(0, 1, 1.001, 0)))) {
            assertThatThrownBy(() -> builder(2).hamiltonian(wrong).build())
                    .hasMessageStartingWith("the Hamiltonian must be Hermitian");
        }
    }

    @Test
    void aStateLosesItsNegativePart() {
        Model model = builder(2)
                .initial(InitialState.of(real(0.5, 0.5 + 1.5e-7, 0.5 + 0.5e-7, 0.5)))
                .build();
        assertThat(model.initial().components()).hasSize(1);
        assertThat(model.initial().density().get(0, 1).re()).isCloseTo(0.5, within(1e-14));
        assertThat(model.notes()).hasSize(2).last().asString().contains("eigenvalue -1");
    }

    @Test
    void aStateThatIsTrulyWrongIsRefused() {
        assertThatThrownBy(() -> InitialState.of(real(1.001, 0, 0, -0.001))).hasMessageContaining("must be positive");
        assertThatThrownBy(() -> InitialState.of(real(0.5, 0.1, 0, 0.5))).hasMessageContaining("must be Hermitian");
    }

    @Test
    void onlyANoisyObservableIsNoted() {
        Model model = builder(2)
                .observe("noisy", QUBIT.sx(0).plus(Operator.of(noise(2, 1e-7))))
                .observe("lowering", QUBIT.sm(0))
                .observe("z", QUBIT.sz(0))
                .build();
        assertThat(model.notes()).singleElement().asString().startsWith("the observable 'noisy'");
    }
}
