package unravel.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Jars that were compiled against release 1.0.0 load and run. They are never compiled anew. */
class OldPluginTest {
    private static final Path PLAIN = Release.V1_0.file("plugin/plain");
    private static final Path MODULE = Release.V1_0.file("plugin/module");
    private static final String FLAGS = "-n 500 --seed 1 --exact --format csv --plugins";

    @ParameterizedTest
    @ValueSource(strings = {"counting", "lifted", "tilted --option tilt=0.5"})
    void aPlainJarVerifiesAndRuns(String strategy) {
        Reply.of("strategies --verify", strategy, Release.V1_0.model("mixed"), "--plugins", PLAIN)
                .done();
        isRight(Reply.of("run", Release.V1_0.model("mixed"), "--negative weight --strategy", strategy, FLAGS, PLAIN));
    }

    @Test
    void aModuleRunsOnTheModulePath(@TempDir Path folder) throws Exception {
        try (Spawned program = new Spawned(
                folder, List.of(), "run", Release.V1_0.model("mixed"), "--strategy counting", FLAGS, MODULE)) {
            isRight(program.reply());
        }
    }

    /** It sees a bath as channels. Counting's oscillator would make the weights of a negative one too noisy to test. */
    @ParameterizedTest
    @CsvSource({"counting, secular", "lifted, redfield", "lifted, tcl2", "tilted, secular", "tilted, redfield"})
    void itUnravelsABath(String strategy, String equation, @TempDir Path folder) {
        Path model = Models.write(folder, """
                dims: 3
                hamiltonian: n + 0.3*n^2 + 0.4*(a + adag)
                baths: [{coupling: a + adag, spectral-density: "w -> 0.03*w*exp(-w/5)", temperature: 1, equation: %s}]
                initial: ket(2)
                times: [0, 1, 2]
                observables: {n: n}
                """.formatted(equation));
        Reply.of("strategies --verify", strategy, model, "--plugins", PLAIN).done();
        isRight(Reply.of("run", model, "--no-check --negative weight --strategy", strategy, FLAGS, PLAIN));
    }

    @Test
    void itsRefusalIsPassedOn() {
        Reply.of("run", Release.V1_0.model("mixed"), "--strategy tilted --option tilt=-1 --plugins", PLAIN)
                .refused(2, "the tilt must not be negative");
    }

    private static void isRight(Reply reply) {
        Columns result = Columns.parse(reply.done().out());
        double error = result.get("n_stderr")[2];
        assertThat(error).isBetween(0.005, 0.08);
        assertThat(result.get("n")[2]).isCloseTo(result.get("n_exact")[2], within(5 * error));
    }
}
