package unravel.positivity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import unravel.api.Coefficient;
import unravel.api.Complex;
import unravel.api.InitialState;
import unravel.api.Ket;
import unravel.api.Matrix;
import unravel.api.Model;
import unravel.api.ModelBuilder;
import unravel.api.Operator;
import unravel.api.Space;
import unravel.api.analysis.Findings.Existence;
import unravel.positivity.Verdict.Status;

/** Searches and certificates above two levels. */
class LargerSpacesTest {
    private static double revival(double time) {
        return 1 + 2 * Math.cos(2 * Math.PI * time);
    }

    private static ModelBuilder qudit(int levels, DoubleUnaryOperator diagonal) {
        Space space = Space.of(levels);
        ModelBuilder model = Model.builder(space).initial(Ket.basis(levels, 0)).times(0, 1.5, 2);
        for (int k = 0; k < levels * levels; k++) {
            model.channel(space.ketbra(k / levels, k % levels, 0), 1);
        }
        for (int k = 0; k < levels; k++) {
            model.channel(space.ketbra(k, k, 0), diagonal);
        }
        return model.hamiltonian(space.a(0).plus(space.adag(0)));
    }

    @Test
    void overlappingChannelsAreJudgedTogether() {
        assertThat(Positivity.analyse(qudit(3, t -> -0.9).build()).divisibility())
                .isEqualTo(Divisibility.CP);
    }

    /** The smallest rate is 1 + diagonal/2, and the Kossakowski matrix has the eigenvalue 1 + diagonal. */
    @Test
    void theWindowsOfAQuditAreThoseOfTheClosedForm() {
        Model model = qudit(3, t -> -2 * t).build();
        Analysis found = Positivity.analyse(model);
        QubitTest.assertWindow(found.cpViolations(), 0.5, 1.5, 1e-7);
        QubitTest.assertWindow(found.pViolations(), 1, 1.5, 1e-4);
        List<Ket> pair = found.pDivisible().witness();
        assertThat(pair.get(0).dot(pair.get(1)).abs()).isLessThan(1e-10);
        assertThat(Plain.rate(model, found.pDivisible().time().orElseThrow(), pair.get(0), pair.get(1)))
                .isNegative();
    }

    @Test
    void pDivisibilityIsProvedOnlyWithACertificate() {
        Analysis small = Positivity.analyse(qudit(4, t -> -1 - Math.tanh(t)).build());
        assertThat(small.divisibility()).isEqualTo(Divisibility.P);
        assertThat(small.proved()).isTrue();
        assertThat(small.positiveUnraveling()).isEqualTo(Existence.EXISTS);
        Analysis large = Positivity.analyse(qudit(11, t -> -1.5).build());
        assertThat(large.divisibility()).isEqualTo(Divisibility.P);
        assertThat(large.proved()).isFalse();
        assertThat(large.positiveUnraveling()).isEqualTo(Existence.UNKNOWN);
        assertThat(large.skipped()).isNotEmpty();
    }

    @Test
    void twoPDivisibleQubitsAreNotPDivisibleTogether() {
        Model model = Models.chain(2, t -> 1, t -> 1, t -> -Math.tanh(t) / 2).build();
        Analysis found = Positivity.analyse(model);
        assertThat(found.divisibility()).isEqualTo(Divisibility.NON_P);
        assertThat(found.positiveUnraveling()).isEqualTo(Existence.UNKNOWN);
        Verdict basis = found.orthonormalBasis();
        assertThat(basis.status()).isEqualTo(Status.HOLDS);
        assertThat(basis.witness()).hasSize(4);
        SplittableRandom random = new SplittableRandom(1);
        for (Ket psi : basis.witness()) {
            for (int k = 0; k < 200; k++) {
                Ket any = Models.randomKet(4, random);
                Ket phi = any.plus(psi.times(psi.dot(any).times(-1)));
                assertThat(Plain.rate(model, basis.time().orElseThrow(), psi, phi))
                        .isGreaterThan(-1e-10);
            }
        }
    }

    @Test
    void aNegativeDecayRateRulesOutAnExcitedStateButNotTheVacuum() {
        ModelBuilder chain = Models.chain(3, t -> 0, LargerSpacesTest::revival, t -> 0);
        Analysis excited = Positivity.analyse(chain.build());
        assertThat(excited.positiveUnraveling()).isEqualTo(Existence.IMPOSSIBLE);
        assertThat(excited.initialCoverage().time().orElseThrow()).isCloseTo(1.0 / 3, within(1e-3));
        assertThat(excited.orthonormalBasis().status()).isEqualTo(Status.FAILS);
        Analysis vacuum = Positivity.analyse(chain.initial(Ket.basis(8, 0)).build());
        assertThat(vacuum.initialCoverage().status()).isEqualTo(Status.HOLDS);
        assertThat(vacuum.convexCoverage().status()).isEqualTo(Status.FAILS);
        assertThat(vacuum.convexCoverage().witness()).hasSize(1);
    }

    @Test
    void negativeDephasingRulesOutCoherencesOnly() {
        ModelBuilder pair =
                Models.chain(2, t -> 0, t -> 0, LargerSpacesTest::revival).hamiltonian(Operator.zero(4));
        assertThat(Positivity.preflight(pair.build()).positiveUnraveling()).isEqualTo(Existence.UNKNOWN);
        assertThat(Positivity.preflight(pair.initial(Ket.of(1, 0, 0, 1)).build())
                        .positiveUnraveling())
                .isEqualTo(Existence.IMPOSSIBLE);
    }

    @Test
    void aCoherentStateOfATruncatedOscillatorIsNotRuledOut() {
        Space space = Space.of(30);
        double[] amplitudes = new double[30];
        Arrays.setAll(amplitudes, n -> n == 0 ? 1 : amplitudes[n - 1] * 1.5 / Math.sqrt(n));
        ModelBuilder cavity = Model.builder(space)
                .channel(space.a(0), LargerSpacesTest::revival)
                .times(0, 1, 2);
        assertThat(Positivity.preflight(cavity.initial(Ket.of(amplitudes)).build())
                        .positiveUnraveling())
                .isEqualTo(Existence.UNKNOWN);
    }

    @Test
    void aDensityMatrixThatTurnsNegativeComesWithItsWitnesses() {
        Model model = qudit(3, t -> -12 * t).initial(Ket.of(1, 1, 1)).build();
        Analysis found = Positivity.analyse(model);
        assertThat(found.positiveUnraveling()).isEqualTo(Existence.IMPOSSIBLE);
        assertThat(found.warnings()).singleElement().asString().contains("leaves the set of states");
        Verdict own = found.initialCoverage();
        Matrix rho = Plain.evolved(model, model.initial().density(), own.time().orElseThrow());
        assertThat(Plain.expectation(rho, own.witness().get(0))).isLessThan(-5e-8);
        Verdict positive = found.positive();
        Matrix image =
                Plain.evolved(model, positive.witness().get(0), positive.time().orElseThrow());
        assertThat(Plain.expectation(image, positive.witness().get(1))).isLessThan(-5e-8);
        Verdict complete = found.completelyPositive();
        assertThat(Plain.choi(
                        model, complete.time().orElseThrow(), complete.witness().get(0)))
                .isLessThan(-5e-8);
    }

    @Test
    void aLargeSpaceIsSkippedButAPureStateOutsideTheDomainIsStillCaught() {
        Analysis later = Positivity.analyse(
                Models.chain(10, t -> 0, LargerSpacesTest::revival, t -> 0).build());
        assertThat(later.divisibility()).isEqualTo(Divisibility.NON_P);
        assertThat(later.positiveUnraveling()).isEqualTo(Existence.UNKNOWN);
        assertThat(later.skipped()).anyMatch(note -> note.contains("density matrix"));
        assertThat(Positivity.preflight(
                                Models.chain(10, t -> 0, t -> -1, t -> 0).build())
                        .positiveUnraveling())
                .isEqualTo(Existence.IMPOSSIBLE);
    }

    /** A cross term like Redfield's, in which B is not a multiple of A. */
    private static ModelBuilder crossed(int levels) {
        Space space = Space.of(levels);
        Operator x = space.a(0).plus(space.adag(0));
        Operator b = space.a(0).plus(space.adag(0).times(space.n(0)).times(0.05));
        return Model.builder(space)
                .hamiltonian(space.n(0))
                .crossTerm(b, x, Coefficient.constant(new Complex(0.1, 0.03)))
                .initial(Ket.basis(levels, 1))
                .times(0, 1, 2);
    }

    @Test
    void theFirstDerivativeAndTheIntegrationAgreeThatACrossTermLeavesTheStates() {
        Model model = crossed(20).build();
        assertThat(Positivity.preflight(model).warnings())
                .singleElement()
                .asString()
                .contains("leaves the set of states at t = 0:");
        assertThat(Positivity.analyse(model).positive().time().orElseThrow()).isBetween(1e-9, 1e-3);
    }

    @Test
    void aMixedStateUnderACrossTermTurnsNegativeWhenThePlainEquationSaysSo() {
        Matrix rho = Matrix.identity(3).times(1e-3).plus(Matrix.outer(Ket.basis(3, 1), Ket.basis(3, 1)));
        Model model = crossed(3).initial(InitialState.of(rho)).build();
        Verdict own = Positivity.analyse(model).initialCoverage();
        Matrix evolved =
                Plain.evolved(model, model.initial().density(), own.time().orElseThrow());
        assertThat(own.time().orElseThrow()).isGreaterThan(1e-3);
        assertThat(Plain.expectation(evolved, own.witness().get(0))).isCloseTo(-1e-7, within(5e-8));
    }

    @Test
    void aSpaceThatWasNotSearchedIsNotCalledPDivisible() {
        Model model =
                Models.chain(17, t -> 0, t -> 1, LargerSpacesTest::revival).build();
        assertThat(Positivity.preflight(model).summary()).startsWith("too large to classify");
    }

    @Test
    void noVerdictDependsOnTheBasisTheUnitOrTheWayChannelsAreWritten() {
        SplittableRandom random = new SplittableRandom(1);
        for (ModelBuilder builder : List.of(
                qudit(3, t -> -1 - Math.tanh(t)),
                Models.chain(2, t -> 0, LargerSpacesTest::revival, t -> 0),
                Models.chain(2, t -> 1, t -> 1, t -> -Math.tanh(t) / 2))) {
            Model model = builder.build();
            QubitPropertiesTest.assertSame(
                    Positivity.analyse(model), Positivity.analyse(Models.disguised(model, 1e9, random)), 1e9);
        }
    }
}
