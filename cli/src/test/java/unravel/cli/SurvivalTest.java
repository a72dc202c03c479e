package unravel.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import unravel.core.Result;
import unravel.core.SavedRun;
import unravel.core.Series;
import unravel.core.Stop;
import unravel.core.store.RunFolder;

/** A real process is killed or interrupted in the middle of a run that starts from a mixed state. */
@DisabledOnOs(OS.WINDOWS)
class SurvivalTest {
    /** z = 1.4·exp(−t/10) − 1 only if both parts of the initial state are sampled fairly. */
    private static final String MIXED = """
            dims: 2
            hamiltonian: 20*sz
            channels: [{operator: sz, rate: 10}, {operator: sm, rate: 0.1}]
            initial: [[0.3, 0.2i], [-0.2i, 0.7]]
            times: {from: 0, to: 2, points: 3}
            """;

    private static final String ENDLESS = "--strategy mcwf -n 1e12 --seed 1 --threads 1 --format json --out";

    @TempDir
    Path folder;

    @Test
    void aKilledRunResumesToTheNumbersOfAnUnbrokenOne() throws Exception {
        Path model = Files.writeString(folder.resolve("mixed.yaml"), MIXED);
        Path out = folder.resolve("out");
        try (Spawned program = new Spawned(folder, List.of(), "run", model, ENDLESS, out)) {
            awaitCheckpoint(out);
            Reply.of("run", model, "--resume --out", out).refused(2, "another run");
            program.close();
            assertThat(program.reply().status()).as("killed by signal 9").isEqualTo(137);
        }
        long saved = RunFolder.readState(out).parts().get(0).trajectories();
        String count = "-n " + (saved + 1001);
        Reply resumed = Reply.of("run", model, count, "--format csv --resume --out", out)
                .done();
        assertThat(resumed.err()).contains("resuming from " + saved);
        assertThat(resumed.out())
                .isEqualTo(Reply.of("run", model, count, "--strategy mcwf --seed 1 --format csv")
                        .done()
                        .out());
    }

    @Test
    void anInterruptedRunIsUnbiasedAndTellsItsTrueCount() throws Exception {
        Path model = Files.writeString(folder.resolve("mixed.yaml"), MIXED);
        Path out = folder.resolve("out");
        try (Spawned program = new Spawned(folder, List.of(), "run", model, ENDLESS, out)) {
            awaitCheckpoint(out);
            program.terminate();
            assertThat(program.reply().status()).isEqualTo(130);
        }
        Result result = SavedRun.result(out);
        assertThat(result.stop()).isEqualTo(Stop.INTERRUPTED);
        Series z = result.observable("z");
        assertThat(z.standardError()[0]).isLessThan(0.05);
        assertThat(z.mean()[0]).isCloseTo(0.4, within(5 * z.standardError()[0]));
        assertThat(z.mean()[2]).isCloseTo(1.4 * Math.exp(-0.2) - 1, within(5 * z.standardError()[2]));
        String count = "-n " + result.trajectories().orElseThrow();
        assertThat(out.resolve("result.csv"))
                .hasContent(Reply.of("run", model, count, "--strategy mcwf --seed 1 --format csv")
                        .done()
                        .out());
    }

    /** Waits for enough trajectories that the error bars mean something. */
    private static void awaitCheckpoint(Path out) throws InterruptedException {
        long deadline = System.nanoTime() + TimeUnit.MINUTES.toNanos(2);
        while (!Files.exists(out.resolve("result.json"))
                || SavedRun.result(out).trajectories().orElseThrow() < 500) {
            assertThat(deadline - System.nanoTime()).as("a checkpoint appears").isPositive();
            Thread.sleep(50);
        }
    }
}
