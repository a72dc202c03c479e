package unravel.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import unravel.core.store.format.Json;

/** What only a real process can show. */
class ProcessTest {
    @TempDir
    Path folder;

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aSignalEndsARunWithItsPartialResultPrintedAndSaved() throws Exception {
        Path model = Models.write(folder, Models.DRIVEN);
        Path out = folder.resolve("out");
        try (Spawned program = new Spawned(
                folder,
                List.of("-Dunravel.terminal=true"),
                "run",
                model,
                "--strategy mcwf -n 1e7 --seed 1 --exact --format json --out",
                out)) {
            program.awaitNote(" left");
            program.terminate();
            Reply reply = program.reply();
            assertThat(reply.status()).as(reply.err()).isEqualTo(130);
            assertThat(reply.json().text("stop")).isEqualTo("interrupted");
            assertThat(reply.json().whole("trajectories")).isBetween(2L, 9_999_999L);
            Json n = reply.json().object("observables").object("n");
            assertThat(n.numbers("stderr")[2]).isLessThan(0.1);
            assertThat(n.numbers("mean")[2]).isCloseTo(n.numbers("exact")[2], within(5 * n.numbers("stderr")[2]));
            assertThat(out.resolve("result.json")).hasContent(reply.out());
        }
    }

    @Test
    void tooLittleMemoryGetsAPlainMessage() throws Exception {
        Path model = Models.write(
                folder,
                Models.DRIVEN.replace("dims: 3", "dims: 300000").replace("ketbra(0, 0) + 3*ketbra(2, 2)", "ket(1)"));
        try (Spawned program = new Spawned(folder, List.of("-Xmx40m"), "run", model, "--strategy mcwf")) {
            Reply reply = program.reply();
            assertThat(reply.status()).isIn(1, 2);
            reply.refused(reply.status(), "-Xmx");
        }
    }
}
