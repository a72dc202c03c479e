package unravel.core.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import unravel.api.Model;
import unravel.core.model.ModelFile;
import unravel.core.statistics.Tally;

/** Models in which something happens a million times faster than the time span. */
class FarTimeScalesTest {
    private static Model model(String text) {
        return ModelFile.parse(text, "model.yaml", Path.of(".")).model();
    }

    /** Each pulse has the area π/2, and so empties the upper level. The time itself is rounded to 1e-9 of a width. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "sqrt(pi/8)/w*exp(-(t - 0.7)^2/(2*w^2))*sx",
                "sqrt(pi*log(2))/(2*w)*2^(-((t - 0.7)/w)^2)*sx",
                "sqrt(pi)/(2*w)*step(8*w - abs(t - 0.7))*exp(-((t - 0.7)/w)^2)*sx",
                "sech((t - 0.7)/w)/(2*w)*sx",
                "pi/(20*w)*(tanh((t - 0.7)/w) - tanh((t - 0.7)/w - 5))*sx",
                "pi/0.02*(tanh((t - 0.705)/1e-4) - tanh((t - 0.71)/1e-4))*sx",
                "pi/0.002*step(t - 0.7)*step(0.701 - t)*(1 - cos(2*pi*(t - 0.7)/0.001))*sx",
                "sqrt(pi)/(2*w)*(exp(-((t - 0.7)/w)^2 + i*t)*sp + exp(-((t - 0.7)/w)^2 - i*t)*sm)",
                "sqrt(pi)/(10*w)*exp(-((mod(t, 0.4) - 0.13)/w)^2)*sx"
            })
    void aPulseBetweenTheSamplesIsMet(String hamiltonian) {
        Model model = model("""
                dims: 2
                define: {w: 1e-7}
                initial: ket(1)
                times: [0, 2]
                observables: {upper: n}
                hamiltonian:\s""" + hamiltonian);
        assertThat(Runs.exact(model).mean[1][0]).isCloseTo(0, within(1e-7));
    }

    /** A qubit decays through a far cavity. Its upper levels stay empty, so their number makes no difference. */
    @Test
    void aStiffModelLeapsWithinItsSymmetry() {
        double[] few = purcell(4, "1").mean[1];
        assertThat(few[0]).isBetween(0.5, 0.9);
        assertThat(purcell(17, "1").mean[1][0]).isCloseTo(few[0], within(1e-6));
    }

    @Test
    void aStiffModelThatCannotLeapIsNotSaidToDiverge() {
        assertThatThrownBy(() -> purcell(3, "-1e-9"))
                .hasMessageContaining("too stiff")
                .hasMessageNotContaining("diverge");
    }

    private static Tally purcell(int levels, String dephasing) {
        return Runs.exact(model("""
                dims: [%d, 2]
                hamiltonian: 2*pi*(7e9*n(0) + 5.5e9*n(1) + 6e7*(a(0) + adag(0))*sx(1))
                channels: [{operator: a(0), rate: 2e5}, {operator: sz(1), rate: %s}]
                initial: ket(0, 1)
                times: [0, %s]
                observables: {quanta: n(0) + n(1)}
                """.formatted(levels, dephasing, dephasing.startsWith("-") ? "10" : "1e-3")));
    }

    /** What never leaves the slow levels is not held up by a fast one. */
    @Test
    void aSectorMayBeFarSlowerThanItsEquation() {
        Model model = model("""
                dims: 4
                hamiltonian: ketbra(0, 1) + ketbra(1, 0) + 1e11*(ketbra(2, 3) + ketbra(3, 2))
                initial: ket(0)
                times: [0, 1]
                observables: {moved: "ketbra(1, 1)"}
                """);
        assertThat(Runs.exact(model).mean[1][0]).isCloseTo(Math.pow(Math.sin(1), 2), within(1e-8));
    }

    /** The top level is hardly filled, and pumps the middle one at the rate 4Ω²/Γ = 0.4. */
    @ParameterizedTest
    @ValueSource(strings = {"0", "1e12"})
    void theExactSolverLeapsOverAFastDecay(String gap) {
        Model model = model("""
                dims: 3
                channels: [{operator: "ketbra(1, 2)", rate: 1e9}]
                initial: ket(0)
                times: [0, 5]
                observables: {middle: "ketbra(1, 1)"}
                hamiltonian: 1e4*(ketbra(0, 2) + ketbra(2, 0)) + ketbra(1, 1)*""" + gap);
        assertThat(Runs.exact(model).mean[1][0]).isCloseTo(1 - Math.exp(-2), within(1e-6));
    }
}
