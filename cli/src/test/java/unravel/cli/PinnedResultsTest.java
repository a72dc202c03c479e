package unravel.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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
        Path pinned = Recorded.RELEASE.resolve("pinned/" + run.name() + ".csv");
        Reply reply = run.repeat(folder);
        if (Files.notExists(pinned)) {
            Files.writeString(pinned, reply.out());
            throw new AssertionError("pinned anew; review and commit " + pinned);
        }
        Columns.read(pinned).areRepeatedBy(reply, ROUNDING);
    }
}
