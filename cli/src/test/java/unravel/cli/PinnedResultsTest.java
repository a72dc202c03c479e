package unravel.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Shows when a change moves a seeded number of any engine. If that is meant, delete the run's file in {@code pinned/}:
 * the test then writes it anew, and fails once.
 */
class PinnedResultsTest {
    /** Room for sums in another order, but not for other steps. */
    private static final double ROUNDING = 1e-10;

    @ParameterizedTest(name = "{0}")
    @MethodSource("unravel.cli.Recorded#all")
    void aSeededRunGivesThePinnedNumbers(Recorded run, @TempDir Path folder) throws IOException {
        Path pinned = run.pinned();
        Reply reply = Reply.of(run.command(folder)).done();
        if (Files.notExists(pinned)) {
            Files.writeString(pinned, reply.out());
            throw new AssertionError("pinned anew; review and commit " + pinned);
        }
        Columns.read(pinned).areRepeatedBy(reply, ROUNDING);
    }

    /** The note is given only where the native library was wanted, and Java did its work. */
    @Test
    void aDenseRunGivesTheSameNumbersWithoutOpenBlas(@TempDir Path folder) throws Exception {
        Recorded run = Release.V1_1.run("dense");
        assertThat(Reply.of(run.command(folder)).done().err()).doesNotContain("OpenBLAS");
        try (Spawned program = new Spawned(folder, List.of("-Dunravel.openblas=false"), run.command(folder))) {
            Reply reply = program.reply().done();
            assertThat(reply.err()).containsOnlyOnce("large dense matrices are multiplied in Java");
            Columns.read(run.pinned()).areRepeatedBy(reply, ROUNDING);
        }
    }
}
