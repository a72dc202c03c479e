package unravel.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import unravel.core.store.format.Json;

class CheckTest {
    @TempDir
    Path folder;

    @Test
    void givesTheContractsKeysAndTheViableStates() {
        Json found = Reply.of("check", Models.write(folder, Models.ETERNAL), "--format json")
                .done()
                .json();
        assertThat(found.text("divisibility")).isEqualTo("p");
        assertThat(found.flag("proved")).isTrue();
        assertThat(found.rows("cp_violations")[0]).containsExactly(new double[] {0, 2}, within(1e-3));
        assertThat(found.rows("p_violations")).isEmpty();
        assertThat(found.rows("viable_states")[0]).containsExactly(-1, 1);
        assertThat(found.text("positive_unraveling")).isEqualTo("exists");
        assertThat(List.of("completely_positive", "orthonormal_basis", "convex_coverage", "initial_coverage"))
                .allSatisfy(key -> assertThat(found.object(key).text("verdict")).isEqualTo("holds"));
    }

    @Test
    void aFailureHasATimeAndAWitnessAndStillExitsWith0() {
        Json found = Reply.of("check", Models.write(folder, Models.DEPHASING), "--format json")
                .done()
                .json();
        Json coverage = found.object("convex_coverage");
        assertThat(coverage.text("verdict")).isEqualTo("fails");
        assertThat(coverage.number("time", 0)).isCloseTo(Math.PI / 2, within(1e-3));
        assertThat(coverage.objects("witness").get(0).numbers("re")).hasSize(2);
        assertThat(found.text("positive_unraveling")).isEqualTo("impossible");
    }

    /** Three levels that are not P-divisible, but whose trajectories never come near the negative channel. */
    @Test
    void findsThePositiveUnravelingThatAutoFinds() {
        Path model = Models.write(folder, """
                dims: 3
                channels:
                  - {operator: "ketbra(0, 1)"}
                  - {operator: "ketbra(1, 2)", rate: 1 + 2*cos(6*t)}
                initial: ket(1)
                times: {from: 0, to: 1, points: 3}
                observables: {n: n}
                """);
        Json found = Reply.of("check", model, "--format json").done().json();
        Json run = Reply.of("run", model, "--seed 1 --format json").done().json();
        assertThat(found.text("positive_unraveling")).isEqualTo("exists");
        assertThat(found.text("conclusion")).contains(run.text("choice"));
        assertThat(found.texts("strategies")).first().isEqualTo(run.text("strategy"));
    }

    @Test
    void theCommandThatItRecommendsRuns() {
        for (Object[] words : List.of(
                new Object[] {Models.write(folder, Models.ETERNAL), "--set depth=0.5"},
                new Object[] {Models.write(folder, Models.DEPHASING), "--format table"})) {
            List<String> lines = Reply.of("check", words[0], words[1]).done().lines();
            String next = lines.get(lines.indexOf("") + 1);
            assertThat(next).startsWith("Next: unravel run ");
            assertThat(next.endsWith("--set depth=0.5")).isEqualTo(words[1].equals("--set depth=0.5"));
            Reply.of(next.substring("Next: unravel ".length()), "-n 500 --seed 1")
                    .done();
        }
    }
}
