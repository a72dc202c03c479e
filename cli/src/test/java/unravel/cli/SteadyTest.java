package unravel.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import unravel.core.store.format.Json;

/** The commands for long times, on the examples. */
class SteadyTest {
    private static final Path HEAT = Path.of("../examples/heat.yaml");
    private static final Path MOLLOW = Path.of("../examples/mollow.yaml");

    @TempDir
    Path folder;

    private static double value(Json state, String observable) {
        return state.object("observables").object(observable).number("value", Double.NaN);
    }

    private static double excited(double drive) {
        return drive * drive / (1 + 2 * drive * drive);
    }

    @Test
    void theHeatThatEntersLeavesAndIsCounted() {
        Json state = Reply.of("steady", HEAT, "--format json").done().json();
        double hot = value(state, "from-hot");
        assertThat(hot).isPositive().isCloseTo(-value(state, "from-cold"), within(1e-9));
        assertThat(state.object("counters").object("heat").numbers("cumulants")[0])
                .as("to the order of Redfield's equation")
                .isCloseTo(hot, within(1e-3 * hot));
        assertThat(state.flag("unique")).isTrue();
    }

    @Test
    void anUntestedStabilityIsSaid() {
        assertThat(Reply.of("steady", HEAT).done().err()).doesNotContain("fixed point");
        assertThat(Reply.of("steady", HEAT, "--set N=5").done().err()).contains("fixed point");
    }

    @Test
    void aScanFollowsTheSaturationOfAnAtom() {
        List<Json> points = Reply.of("scan", MOLLOW, "--steady --vary drive=0.5,2 --format json")
                .done()
                .json()
                .objects("points");
        assertThat(points.stream().mapToDouble(point -> value(point, "excited")).toArray())
                .containsExactly(new double[] {excited(0.5), excited(2)}, within(1e-9));
    }

    @Test
    void theTripletHasItsSidebandsAtTheDrive() {
        Json found = Reply.of("correlate", MOLLOW, "--format json").done().json();
        double[] spectrum = found.object("spectra").numbers("g1");
        assertThat(found.numbers("frequencies")[149]).isCloseTo(4.9, within(1e-12));
        assertThat(spectrum[149])
                .isGreaterThan(2 * spectrum[125])
                .isCloseTo(spectrum[100] / 3, within(spectrum[100] / 30));
        assertThat(found.object("correlations").object("g2").numbers("re")[0]).isCloseTo(0, within(1e-12));
    }

    @Test
    void oneFolderHoldsBothResultsAndReplacesNeither() {
        Path out = folder.resolve("out");
        Reply.of("steady", MOLLOW, "--out", out).done();
        Reply.of("correlate", MOLLOW, "--out", out).done();
        assertThat(folder.resolve("out/steady.csv")).content().contains("photons_c2");
        assertThat(folder.resolve("out/correlations.csv")).isNotEmptyFile();
        Reply.of("steady", MOLLOW, "--out", out).refused(2, "--overwrite");
    }

    @Test
    void whatCannotBeAnsweredIsRefusedWithARemedy() {
        Reply.of("steady", Models.write(folder, Models.ETERNAL)).refused(2, "depends on time", "period");
        Reply.of("correlate", HEAT).refused(2, "no correlations");
    }
}
