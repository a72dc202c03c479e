package unravel.core.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import unravel.api.Model;
import unravel.api.strategy.NegativeRates;
import unravel.api.strategy.Options;
import unravel.core.engine.master.ExactEngines;
import unravel.core.engine.master.ExactSolver;
import unravel.core.engine.trajectory.TrajectoryEngine;
import unravel.core.model.ModelFile;
import unravel.core.statistics.Tally;
import unravel.numerics.step.Accuracy;
import unravel.numerics.step.StepControl;

/** Systems that are closed or barely damped, and turn through very many radians. The tolerance holds for the whole span. */
class ManyRadiansTest {

    private static Model model(String text) {
        return ModelFile.parse(text, "model.yaml", Path.of(".")).model();
    }

    private static Model qubit(String hamiltonian, double rate, double end) {
        return model("""
                dims: 2
                hamiltonian: %s
                channels: [{operator: sm, rate: %s}]
                initial: (ket(0) + i*ket(1))/sqrt(2)
                times: {from: 0, to: %s, points: 21}
                observables: {y: "i*(ketbra(1, 0) - ketbra(0, 1))"}
                """.formatted(hamiltonian, rate, end));
    }

    private static void assertFollows(Model model, Tally tally, DoubleUnaryOperator wanted, double tolerance) {
        double[] times = model.times();
        for (int k = 0; k < times.length; k++) {
            assertThat(tally.mean[k][0])
                    .as("at t = %s", times[k])
                    .isCloseTo(wanted.applyAsDouble(times[k]), within(tolerance));
        }
    }

    /** An error that grew with the square of the time would be 4e-7 here. */
    @ParameterizedTest
    @CsvSource({"sz/2, 0", "sx/2, 0", "(1 + cos(t/100)/2)*sx/2, 50"})
    void aFiniteEnsembleKeepsItsPhase(String hamiltonian, double swing) {
        Model model = qubit(hamiltonian, 0, 2e4);
        Engine engine = Runs.sampler(model, Runs.method("mcwf", model), 1);
        assertThat(engine.estimator()).isEqualTo(Trajectories.FINITE);
        assertFollows(model, Runs.sample(engine, 1), t -> Math.cos(t + swing * Math.sin(t / 100)), 1e-9);
    }

    @Test
    void theStatesOfReverseJumpsKeepTheirPhase() {
        Model model = model("""
                dims: 2
                hamiltonian: sx/2
                channels: [{operator: sm, rate: 2e-12}, {operator: sm, rate: -1e-12}]
                initial: ket(1)
                times: {from: 0, to: 3000, points: 21}
                observables: {upper: n}
                """);
        Engine engine = Runs.sampler(model, Runs.method("w-roqj", model, Options.NONE, NegativeRates.REVERSE), 100);
        assertThat(engine.estimator()).isEqualTo(Trajectories.REVERSE);
        assertFollows(model, Runs.sample(engine, engine.firstIndex(1)), t -> (1 + Math.cos(t)) / 2, 1e-6);
    }

    @ParameterizedTest
    @CsvSource({"sz/2", "sx/2", "0.3*sx + 0.4*sz"})
    void aBillionRadiansAreTurnedOrLeapt(String hamiltonian) {
        Model model = qubit(hamiltonian, 1e-18, 1e9);
        assertFollows(model, Runs.exact(model), Math::cos, 1e-6);
        assertFollows(model, Runs.sample(model, Runs.method("mcwf", model), 1), Math::cos, 1e-6);
    }

    @Test
    void aChainOfSpinsKeepsItsPhase() {
        Model model = model("""
                dims: [2, 2, 2, 2, 2]
                hamiltonian: (sx(0) + 2*sx(1) + 3*sx(2) + 4*sx(3) + 5*sx(4))/2
                initial: ket(1, 0, 0, 0, 0)
                times: {from: 0, to: 1e8, points: 21}
                observables: {upper: n(0)}
                """);
        JumpMethod method = Runs.method("mcwf", model);
        Tally tally = Runs.sample(new TrajectoryEngine(Runs.job(model, method, 1), method), 1);
        assertFollows(model, tally, t -> (1 + Math.cos(t)) / 2, 1e-6);
    }

    @Test
    void theErrorsOfAnyNumberOfStepsAddUpToTwiceTheToleranceAtMost() {
        int steps = 3_000_000;
        StepControl noise = new StepControl(1e-6);
        assertThat(noise.allowance(1e-12)).as("the first step across a kink").isCloseTo(1e-11, within(1e-20));
        double sum = 0;
        for (int k = 0; k < steps; k++) {
            double error = noise.allowance(1.0 / steps);
            assertThat(noise.accepts(error, 1.0 / steps)).isTrue();
            noise.settle();
            sum += error;
        }
        assertThat(sum).isBetween(1e-6, 2.000001e-6);
    }

    /** A decay 1e13 times slower than the fastest frequency, which a coupling keeps any frame from removing. */
    @Test
    void aSlowDecayKeepsItsDigitsInALeap() {
        Model model = model("""
                dims: 4
                hamiltonian: 1e6*(ketbra(2, 3) + ketbra(3, 2))
                channels: [{operator: "ketbra(0, 1)", rate: 1e-7}]
                initial: ket(1)
                times: {from: 0, to: 1e7, points: 5}
                observables: {upper: "ketbra(1, 1)"}
                """);
        assertFollows(model, Runs.exact(model), t -> Math.exp(-1e-7 * t), 1e-9);
    }

    private static Model oscillator(int levels, String hamiltonian, double rate, String keys) {
        return model("""
                dims: %d
                hamiltonian: %s
                baths: [{coupling: a + dag(a), spectrum: "w -> %s*step(w - 0.5)", %s}]
                initial: (ket(1) + ket(2))/sqrt(2)
                times: {from: 0, to: %s, points: 5}
                observables: {number: n, x: a + dag(a)}
                """.formatted(levels, hamiltonian, rate, keys, 1 / rate));
    }

    /**
     * The gaps differ by δ = 2⁻²⁴, which is as small as the rate γ. So the coherence of the levels 2 and 1 feeds that of 1 and
     * 0: dρ₂₁/dt = −(i(1 + δ) + 3γ/2)ρ₂₁ and dρ₁₀/dt = −(i + γ/2)ρ₁₀ + √2γρ₂₁. The secular equation would drop that.
     */
    @ParameterizedTest
    @CsvSource({
        "15, secular-cutoff: 0.1",
        "22, secular-cutoff: 0.1",
        "60, secular-cutoff: 0.1",
        "10, equation: redfield"
    })
    void nearlyEqualGapsStayTogether(int levels, String keys) {
        double rate = 0x1p-24;
        Model model = oscillator(levels, "n + 2^(-25)*n*(n - 1)", rate, keys);
        Tally tally = solve(model);
        assertFollows(model, tally, t -> 1.5 * Math.exp(-rate * t), 1e-6);
        for (int k = 0; k < tally.mean.length; k++) {
            double t = model.times()[k];
            double s = rate * t;
            double upper = Math.sqrt(2) * Math.exp(-1.5 * s) * Math.cos(t + s);
            double fed = Math.cos(t + Math.PI / 4) - Math.exp(-s) * Math.cos(t + s + Math.PI / 4);
            assertThat(tally.mean[k][1]).isCloseTo(upper + Math.exp(-s / 2) * fed, within(1e-6));
        }
    }

    @ParameterizedTest
    @CsvSource({"22, secular-cutoff: 0.1", "40, secular-cutoff: 0.1", "60, equation: secular"})
    void anAnharmonicOscillatorRelaxesOverABillionRadians(int levels, String keys) {
        Model model = oscillator(levels, "6*n - 0.02*n*(n - 1)", 1e-7, keys);
        assertFollows(model, solve(model), t -> 1.5 * Math.exp(-1e-7 * t), 1e-9);
    }

    private static Tally solve(Model model) {
        Problem problem = new Problem(model, Accuracy.DEFAULT).suiting(ExactEngines.METHOD);
        return ExactSolver.solve(problem, false, Meter.unlimited(), null);
    }
}
