package unravel.cli;

import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.slf4j.LoggerFactory;
import unravel.core.store.format.Json;

/** What a user is told about an equation that is not quite positive. */
class AdviceTest {
    private static final String REDFIELD = """
            dims: {sites: 3, levels: 2}
            hamiltonian: -0.5*sum(k = 0..1, sz(k)*sz(k+1)) + sum(k = 0..2, 0.7*sx(k) + 0.5*sz(k))
            define: {alpha: 0.02}
            baths:
              - {coupling: sx(k), for: k = 0..2, spectral-density: "w -> ohmic(w, alpha, 10)", temperature: 0.3}
            initial: vacuum
            times: {from: 0, to: 6, points: 3}
            observables: {z: sz(0)}
            """;

    private static final String TCL2 = """
            dims: 7
            hamiltonian: n - 0.05*n*(n - 1) + 0.3*(a + adag)
            baths:
              - {coupling: a + adag, spectral-density: w -> 0.02*w*exp(-w/5), temperature: 0.5, equation: tcl2, lamb-shift: true}
            initial: ket(1)
            times: {from: 0, to: 10, points: 3}
            observables: {level: n}
            """;

    @TempDir
    Path folder;

    @AfterEach
    void endVerboseLogging() {
        ((Logger) LoggerFactory.getLogger(Logger.ROOT_LOGGER_NAME)).setLevel(Level.WARN);
    }

    @Test
    void everyCommandGivesTheSizeOfASlightDipAsANote() throws IOException {
        Path model = Models.write(folder, REDFIELD);
        Path out = folder.resolve("out");
        for (Reply reply : List.of(
                Reply.of("run", model, "--seed 1 --format json"),
                Reply.of("exact", model, "--format json --out", out),
                Reply.of("check", model, "--format json"))) {
            Json said = reply.done().json();
            assertThat(said.texts("warnings")).isEmpty();
            assertThat(said.texts("notes"))
                    .anyMatch(note -> note.matches(".*eigenvalue of -0.0008[67] near t = 0.3.*gone again by t = 3.*"));
        }
        assertThat(Files.readString(out.resolve("report.html")))
                .contains("eigenvalue of -0.0008")
                .doesNotContain("not physical");
    }

    @Test
    void aRedfieldEquationWithAStrongCouplingStillWarns() {
        Json said = Reply.of("exact", Models.write(folder, REDFIELD), "--set alpha=0.3 --format json")
                .done()
                .json();
        assertThat(said.texts("warnings")).anyMatch(line -> line.contains("not physical"));
    }

    @Test
    void aCheckLeadsWithTrustAndTheCommandAndKeepsWitnessesForLater() {
        Path model = Models.write(folder, Models.DEPHASING);
        List<String> lines = Reply.of("check", model).done().lines();
        assertThat(lines.get(0)).startsWith("Can you trust this equation? Yes.");
        assertThat(lines.get(lines.indexOf("") + 1)).startsWith("Next: unravel ");
        assertThat(lines).noneMatch(line -> line.contains("Witness"));
        assertThat(Reply.of("check", model, "--verbose").done().lines()).anyMatch(line -> line.contains("Witness:"));
    }

    @Test
    void sevenLevelsWithTcl2FitTheBudgetAndGetOneAnswer() {
        Json found = Reply.of("check", Models.write(folder, TCL2), "--format json")
                .done()
                .json();
        assertThat(found.texts("skipped")).isEmpty();
        assertThat(found.text("positive_unraveling")).isEqualTo("impossible");
        assertThat(found.text("conclusion")).doesNotContain("was found");
    }

    /** The check before a run does not follow this state as far as the cross term. */
    @Test
    void whatTheWholeAnalysisSettlesIsNotCalledOpen() {
        Json found = Reply.of("check", Models.write(folder, """
                        dims: 40
                        hamiltonian: n + 0.3*(a + adag)
                        channels:
                          - {operator: a, rate: 0.05}
                          - {operator: n/10, with: a + adag, rate: 0.2*step(t - 9)}
                        initial: ket(1)
                        times: {from: 0, to: 10, points: 3}
                        observables: {level: n}
                        """), "--format json")
                .done()
                .json();
        assertThat(found.text("positive_unraveling")).isEqualTo("impossible");
        assertThat(found.text("conclusion")).doesNotContain("no positive unraveling was found");
    }
}
