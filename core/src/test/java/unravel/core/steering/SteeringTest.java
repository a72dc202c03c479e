package unravel.core.steering;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static unravel.core.engine.Models.QUBIT;

import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import unravel.api.CannotUnravelException;
import unravel.api.Coefficient;
import unravel.api.InitialState;
import unravel.api.Ket;
import unravel.api.Matrix;
import unravel.api.Model;
import unravel.api.ModelBuilder;
import unravel.api.Operator;
import unravel.api.analysis.Findings;
import unravel.api.analysis.Findings.Existence;
import unravel.api.strategy.NegativeRates;
import unravel.api.strategy.Options;
import unravel.api.strategy.Strategy;
import unravel.core.engine.Models;
import unravel.core.engine.Runs;
import unravel.core.statistics.Tally;
import unravel.positivity.Positivity;

/** The strategy steered on the engine, which refuses any negative rate that a trajectory meets. */
class SteeringTest {
    private static final int TRAJECTORIES = 250;

    @ParameterizedTest
    @ValueSource(doubles = {4, 8.29})
    void everyInitialStateOfTheCoherenceRevivalIsUnraveled(double kappa) {
        ModelBuilder model = Models.coherenceRevival(kappa, 0);
        for (int k = 0; k < 50; k++) {
            double theta = Math.PI / 2 * k / 49;
            assertSteered(
                    model.initial(Ket.of(Math.cos(theta), Math.sin(theta))).build(), TRAJECTORIES);
        }
    }

    @Test
    void itWorksCloseToTheLimit() {
        assertSteered(Models.coherenceRevival(10.75, Math.PI / 4).build(), 600);
    }

    @Test
    void aStateJustWhereAnArcOpensIsPushedAside() {
        assertSteered(
                Models.phaseCovariant(t -> 1, t -> 1, t -> 2 * Math.cos(2 * t))
                        .initial(Ket.of(1, 1))
                        .times(0, 2.5, 6)
                        .build(),
                500);
    }

    @Test
    void arcsOverBothPolesOrOverOneAreAvoided() {
        DoubleUnaryOperator exchange = t -> Math.exp(-t / 4) / 2 * (0.25 + 0.75 * Math.exp(-t / 4) * Math.cos(2 * t));
        assertSteered(
                Models.phaseCovariant(exchange, exchange, t -> 0.5)
                        .initial(Ket.of(1, 0))
                        .times(0, 3, 7)
                        .build(),
                500);
        assertSteered(
                Models.phaseCovariant(t -> t < 1 ? 10 : -2, t -> 1, t -> 0)
                        .initial(Ket.of(1, 1))
                        .times(0, 1.1, 12)
                        .build(),
                500);
    }

    @Test
    void statesAreFunnelledOntoAPoleThatTurnsDark() {
        assertSteered(
                Models.phaseCovariant(t -> 0.25, t -> t < 1.3 ? 1.6 : 0, t -> t < 1.4 ? 0.4 : t < 1.7 ? -0.45 : 0)
                        .initial(Ket.of(1, 1))
                        .times(0, 2, 5)
                        .build(),
                500);
    }

    @Test
    void aJumpFromInsideTheMarginStillLandsOnADarkPole() {
        assertSteered(
                Models.phaseCovariant(
                                t -> t < 0.53 ? 2.6 : 0,
                                t -> 1.12 * (1 + 0.47 * Math.cos(1.63 * t)),
                                t -> 1.43 * (1 + 2.97 * Math.cos(4.18 * t)))
                        .initial(Ket.of(0.62, 0.89))
                        .times(0, 2, 5)
                        .build(),
                1000);
    }

    @Test
    void theAxisMayBeAnyAndTheStateMayTurnAboutIt() {
        Operator axis = QUBIT.sx(0).times(0.6).plus(QUBIT.sy(0).times(0.8));
        Operator across = QUBIT.sx(0).times(0.8).minus(QUBIT.sy(0).times(0.6));
        assertSteered(
                Model.builder(QUBIT)
                        .hamiltonian(axis.times(Coefficient.of(t -> 1 + t)))
                        .channel(across, 0.4)
                        .channel(QUBIT.sz(0), 0.4)
                        .channel(axis, t -> 1.5 * Math.cos(2 * t))
                        .initial(Ket.of(1, 0.3))
                        .times(0, 3, 7)
                        .build(),
                500);
    }

    @Test
    void aMixedStateStartsFromViableStatesEvenIfItsEigenvectorsAreNot() {
        Matrix rho = Matrix.identity(2).plus(QUBIT.sy(0).at(0).times(0.9));
        assertSteered(
                Models.coherenceRevival(11, 0).initial(InitialState.of(rho)).build(), 1000);
    }

    @Test
    void otherModelsAreRefusedWithTheReason() {
        assertRefused(Models.driven(), "phase covariant");
        assertRefused(Models.cavity(), "a single qubit");
        assertRefused(Models.coherenceRevival(11, Math.PI / 4), "-1 <= z <= -0.219 or 0.205 <= z <= 1");
    }

    @Test
    void onRandomRatesTheVerdictSaysWhetherAPositiveRunCanFinish() {
        SplittableRandom random = new SplittableRandom(1);
        int steered = 0;
        int impossible = 0;
        while (steered < 20 || impossible < 10) {
            Model model = Models.phaseCovariant(rate(random, 1.6), rate(random, 1.6), rate(random, 3))
                    .initial(Ket.of(random.nextDouble(), random.nextDouble()))
                    .times(0, 2, 5)
                    .build();
            Findings found = Positivity.preflight(model);
            if (found.positiveUnraveling() == Existence.IMPOSSIBLE && impossible++ < 10) {
                assertNothingFinishes(model);
            } else if (found.positiveUnraveling() == Existence.EXISTS
                    && found.summary().startsWith("not P")
                    && steered++ < 20) {
                assertSteered(model, TRAJECTORIES);
            }
        }
    }

    private static DoubleUnaryOperator rate(SplittableRandom random, double deepest) {
        double size = random.nextDouble(0.2, 1.5);
        double swing = random.nextDouble(deepest);
        double frequency = random.nextDouble(1, 5);
        return t -> size * (1 + swing * Math.cos(frequency * t));
    }

    private static void assertNothingFinishes(Model model) {
        for (Strategy strategy : Runs.installed()) {
            for (Options options : strategy.suggestions(model)) {
                assertThatThrownBy(() -> Runs.sample(
                                model, Runs.method(strategy.id(), model, options, NegativeRates.FAIL), 2000))
                        .as("%s %s", strategy.id(), options)
                        .isInstanceOf(CannotUnravelException.class);
            }
        }
    }

    /** A sample may miss a rare jump altogether, and so understate its error by a few parts in its size. */
    private static void assertSteered(Model model, int count) {
        Tally sampled = Runs.sample(model, Runs.method("steered", model), count);
        Tally exact = Runs.exact(model);
        for (int k = 0; k < exact.mean.length; k++) {
            for (int s = 0; s < exact.mean[k].length; s++) {
                double error = sampled.standardError(k, s);
                assertThat(error).isLessThan(1.01 / Math.sqrt(count));
                assertThat(sampled.mean[k][s]).isCloseTo(exact.mean[k][s], within(5 * error + 5.0 / count));
            }
        }
    }

    private static void assertRefused(ModelBuilder model, String reason) {
        assertThatThrownBy(() -> Runs.method("steered", model.build()))
                .isInstanceOf(CannotUnravelException.class)
                .hasMessageContaining(reason);
    }
}
