package unravel.positivity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static unravel.positivity.Models.QUBIT;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import unravel.api.InitialState;
import unravel.api.InvalidInputException;
import unravel.api.Ket;
import unravel.api.Matrix;
import unravel.api.Model;
import unravel.api.ModelBuilder;
import unravel.api.analysis.Findings;
import unravel.api.analysis.Findings.Existence;
import unravel.positivity.Verdict.Status;

/** Qubits whose answers are known. */
class QubitTest {
    @Test
    void theEternalQubitIsPDivisibleButNeverCpDivisible() {
        Analysis found =
                analyse(Models.eternal().hamiltonian(QUBIT.sx(0).times(10)).times(0, 30, 2));
        assertThat(found.divisibility()).isEqualTo(Divisibility.P);
        assertThat(found.proved()).isTrue();
        assertThat(found.cpViolations()).containsExactly(new Interval(0, 30));
        assertThat(found.completelyPositive().status()).isEqualTo(Status.HOLDS);
        assertThat(found.positiveUnraveling()).isEqualTo(Existence.EXISTS);
        assertThat(found.strategies()).containsExactly("w-roqj");
        assertThat(found.viableStates()).isEmpty();
    }

    @Test
    void theEndsOfWindowsAreRoots() {
        Analysis found = analyse(Models.coherenceRevival(4));
        assertWindow(found.cpViolations(), Math.PI / 4, 3 * Math.PI / 4, 1e-8);
        assertWindow(found.pViolations(), Math.acos(-0.25) / 2, Math.PI - Math.acos(-0.25) / 2, 1e-8);
        assertThat(found.strategies()).startsWith("steered");
    }

    @Test
    void aWindowFarNarrowerThanTheGridIsFound() {
        double kappa = 1 + 1e-7;
        double half = Math.acos(1 / kappa) / 2;
        assertWindow(
                analyse(Models.coherenceRevival(kappa)).pViolations(), Math.PI / 2 - half, Math.PI / 2 + half, 1e-6);
        assertThat(analyse(Models.coherenceRevival(1)).pViolations()).isEmpty();
    }

    @Test
    void aNegativeRateThatAnotherChannelOutweighsIsCpDivisible() {
        ModelBuilder model = Model.builder(QUBIT)
                .channel(QUBIT.sx(0), 1)
                .channel(QUBIT.sy(0), 1)
                .channel(QUBIT.sp(0), t -> -t)
                .initial(Ket.of(1, 0));
        assertThat(analyse(model.times(0, 1.9, 2)).divisibility()).isEqualTo(Divisibility.CP);
        assertWindow(analyse(model.times(0, 3, 2)).cpViolations(), 2, 3, 1e-8);
    }

    @ParameterizedTest
    @CsvSource({"8.28, HOLDS, HOLDS", "8.30, FAILS, HOLDS", "10.80, FAILS, HOLDS", "10.82, FAILS, FAILS"})
    void theLimitsOfCompletePositivityAndOfViability(double kappa, Status complete, Status covered) {
        Analysis found = analyse(Models.coherenceRevival(kappa));
        assertThat(found.completelyPositive().status()).isEqualTo(complete);
        assertThat(found.convexCoverage().status()).isEqualTo(covered);
        assertThat(found.viableStates().orElseThrow()).hasSize(covered == Status.HOLDS ? 1 : 2);
    }

    @Test
    void beyondTheLimitABandOfInitialStatesIsNotViable() {
        Analysis equator = analyse(Models.coherenceRevival(11));
        assertWindow(equator.qubit().orElseThrow().forbidden(0), -0.219, 0.205, 1e-3);
        assertThat(equator.positiveUnraveling()).isEqualTo(Existence.IMPOSSIBLE);
        assertThat(equator.reason()).contains("-1 <= z <= -0.219 or 0.205 <= z <= 1");
        assertThat(equator.strategies()).containsExactly("signed");
        Analysis outside = analyse(Models.coherenceRevival(11).initial(Plain.state(Math.acos(0.21), 1)));
        assertThat(outside.convexCoverage().status()).isEqualTo(Status.FAILS);
        assertThat(outside.positiveUnraveling()).isEqualTo(Existence.EXISTS);
    }

    @Test
    void aMixedStateIsViableIfSomeDecompositionIs() {
        Matrix rho = Matrix.identity(2).plus(QUBIT.sx(0).at(0).times(0.9));
        Analysis found = analyse(Models.coherenceRevival(11).initial(InitialState.of(rho)));
        assertThat(found.positiveUnraveling()).isEqualTo(Existence.EXISTS);
    }

    @Test
    void onlyTheGroundStateSurvivesANegativeDecayRate() {
        Analysis found = analyse(Models.decayRevival());
        assertThat(found.orthonormalBasis().time().orElseThrow()).isCloseTo(1.0 / 3, within(1e-4));
        assertThat(found.convexCoverage().time().orElseThrow()).isCloseTo(1.0 / 3, within(1e-4));
        assertWindow(found.viableStates().orElseThrow(), -1, -1, 1e-12);
        assertThat(found.positiveUnraveling()).isEqualTo(Existence.IMPOSSIBLE);
        assertThat(analyse(Models.decayRevival().initial(Ket.of(1, 0))).positiveUnraveling())
                .isEqualTo(Existence.EXISTS);
    }

    @Test
    void aFailedConditionOneAloneIsAWarning() {
        Findings found = Positivity.preflight(Models.noBasis().build());
        assertThat(found.positiveUnraveling()).isEqualTo(Existence.EXISTS);
        assertThat(found.warnings()).singleElement().asString().contains("no orthonormal basis at t = 1");
    }

    @Test
    void anEquationThatLeavesTheStatesGetsAWarning() {
        Findings found = Positivity.preflight(
                Models.phaseCovariant(t -> 0, t -> 0, t -> 1 - t).build());
        assertThat(found.warnings()).singleElement().asString().contains("leaves the set of states at t = 2");
    }

    @Test
    void aFastRotationAboutTheAxisChangesNothing() {
        Analysis found =
                analyse(Models.coherenceRevival(11).hamiltonian(QUBIT.sz(0).times(1e7)));
        assertThat(found.skipped()).isEmpty();
        assertThat(found.convexCoverage().time().orElseThrow()).isCloseTo(2.0773, within(1e-3));
        assertWindow(found.qubit().orElseThrow().forbidden(0), -0.219, 0.205, 1e-3);
    }

    @Test
    void aFastDriveIsCutShortAndSaysSo() {
        Findings found = Positivity.preflight(
                Models.coherenceRevival(4).hamiltonian(QUBIT.sx(0).times(1e6)).build());
        assertThat(found.positiveUnraveling()).isEqualTo(Existence.UNKNOWN);
    }

    @Test
    void aTimeOutsideTheSpanOrAZeroVectorIsRefused() {
        Model model = Models.eternal().build();
        assertThatThrownBy(() -> Positivity.margin(model, 4, Ket.of(1, 0))).hasMessageContaining("span, 0 to 3");
        assertThatThrownBy(() -> Positivity.margin(model, 1, Ket.of(0, 0))).isInstanceOf(InvalidInputException.class);
        assertThatThrownBy(() -> Positivity.margin(model, 1, Ket.of(1, 0, 0)))
                .isInstanceOf(InvalidInputException.class);
    }

    private static Analysis analyse(ModelBuilder model) {
        return Positivity.analyse(model.build());
    }

    static void assertWindow(List<Interval> windows, double from, double to, double tolerance) {
        assertThat(windows).hasSize(1);
        assertThat(windows.get(0).from()).isCloseTo(from, within(tolerance));
        assertThat(windows.get(0).to()).isCloseTo(to, within(tolerance));
    }
}
