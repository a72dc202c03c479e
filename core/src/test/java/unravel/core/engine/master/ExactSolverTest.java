package unravel.core.engine.master;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static unravel.core.engine.Models.QUBIT;

import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import unravel.api.Coefficient;
import unravel.api.Complex;
import unravel.api.InvalidInputException;
import unravel.api.Ket;
import unravel.api.Model;
import unravel.api.Operator;
import unravel.core.engine.Models;
import unravel.core.engine.Runs;

class ExactSolverTest {
    @Test
    void followsTheClosedFormOfATurningDecayingQubit() {
        Model model = Models.decay(t -> 0.5)
                .hamiltonian(QUBIT.sz(0))
                .initial(Ket.of(1, 1))
                .observe("lowering", QUBIT.sm(0))
                .build();
        double size = Math.exp(-0.25) / 2;
        assertThat(Runs.exact(model).mean[6])
                .containsExactly(new double[] {size * Math.cos(2), -size * Math.sin(2)}, within(1e-9));
        assertThat(new ExactSolver().evolve(model).get(6).get(1, 1).re()).isCloseTo(Math.exp(-0.5) / 2, within(1e-9));
    }

    @Test
    void aShiftOfTheJumpOperatorThatTheHamiltonianCancelsChangesNothing() {
        Coefficient f = Coefficient.of(t -> 2 * Math.cos(t), t -> 2 * Math.sin(t));
        Operator half = QUBIT.sm(0).times(f.conjugate()).times(new Complex(0, -0.5));
        Model model = Model.builder(QUBIT)
                .hamiltonian(half.plus(half.dagger()))
                .channel(QUBIT.sm(0).plus(QUBIT.identity().times(f)), 1)
                .initial(QUBIT.ket(1))
                .times(0, 1, 2)
                .build();
        assertThat(Runs.exact(model).mean[1]).containsExactly(new double[] {0, 0, 2 / Math.E - 1}, within(1e-9));
        Runs.assertAgrees(model, Runs.sample(model, Runs.method("mcwf", model), 4000), 0.015);
    }

    @Test
    void aDeepRevivalIsRightOrRefused() {
        DoubleUnaryOperator rate = t -> 60 * Math.PI * Math.sin(2 * Math.PI * t);
        Model diagonal = Models.decay(rate).initial(QUBIT.ket(1)).build();
        assertThat(Runs.exact(diagonal).mean[6][2]).isCloseTo(1, within(1e-6));
        Model tilted = Model.builder(QUBIT)
                .channel(QUBIT.sx(0).plus(QUBIT.sz(0).times(0.7)), rate)
                .initial(Ket.of(1, 2))
                .times(0, 1, 3)
                .build();
        assertThatThrownBy(() -> Runs.exact(tilted)).hasMessageContaining("amplify rounding errors");
    }

    @Test
    void refusesWhatCannotFitInMemory() {
        assertThatThrownBy(() -> Runs.exact(Models.chain(15, 0.1).build()))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("MB");
    }
}
