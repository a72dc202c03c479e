package unravel.positivity;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ServiceLoader;
import org.junit.jupiter.api.Test;
import unravel.api.Model;
import unravel.api.analysis.Findings;
import unravel.api.analysis.Findings.Existence;
import unravel.api.analysis.Preflight;
import unravel.api.analysis.Viability;
import unravel.api.strategy.Strategy;

/** The analyser as a library: this module's tests see nothing of the project but it and the api. */
class LibraryTest {
    @Test
    void itWorksWithoutStrategiesOrTheCommandLine() {
        assertThat(ServiceLoader.load(Strategy.class).findFirst()).isEmpty();
        Analysis found = Positivity.analyse(Models.coherenceRevival(4).build());
        assertThat(found.summary())
                .isEqualTo("not P-divisible for t in (0.911738, 2.22985); a positive unraveling exists");
        assertThat(found.conclusion()).contains("every initial state is viable", "steered");
    }

    @Test
    void thePreflightEvaluatesNoRateWhenNoneIsNegative() {
        int[] calls = new int[1];
        Model model =
                Models.phaseCovariant(t -> 1, t -> 1, t -> calls[0]++ * 0.0).build();
        int before = calls[0];
        Findings found =
                ServiceLoader.load(Preflight.class).findFirst().orElseThrow().check(model);
        assertThat(found.positiveUnraveling()).isEqualTo(Existence.EXISTS);
        assertThat(calls[0]).isEqualTo(before);
    }

    @Test
    void theChartHoldsTheTrueArcsInAFewStages() {
        Model model = Models.coherenceRevival(8).build();
        Viability.Chart chart =
                ServiceLoader.load(Viability.class).findFirst().orElseThrow().chart(model);
        assertThat(chart.breakPoints()).hasSizeBetween(2, 12);
        QubitGeometry geometry = Positivity.analyse(model).qubit().orElseThrow();
        for (double time = 0.2; time < 2.25; time += 0.01) {
            Interval heights = geometry.forbidden(time).get(0);
            assertThat(chart.around(time).from(0, time)).isBetween(0.0, Math.acos(heights.to()));
            assertThat(chart.around(time).to(0, time)).isBetween(Math.acos(heights.from()), Math.PI);
        }
    }
}
