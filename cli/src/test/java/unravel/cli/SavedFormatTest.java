package unravel.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import unravel.api.InvalidInputException;
import unravel.core.Result;
import unravel.core.SavedRun;
import unravel.core.Unravel;
import unravel.core.store.format.Json;

/** Two shards that release 1.0.0 saved. Every later release must open them, so they are never written anew. */
class SavedFormatTest {
    private static final Path SAVED = Path.of("src/test/resources/unravel/cli/saved-1.0.0");

    @TempDir
    Path folder;

    @BeforeEach
    void copy() throws IOException {
        try (Stream<Path> files = Files.walk(SAVED)) {
            for (Path file : files.skip(1).toList()) {
                Files.copy(file, folder.resolve(SAVED.relativize(file)));
            }
        }
    }

    @Test
    void opensWithItsModelStatesAndTrajectories() {
        Path shard = folder.resolve("shard-0");
        Result result = SavedRun.result(shard);
        assertThat(result.trajectories()).hasValue(1976);
        double z = result.observable("z").mean()[2];
        assertThat(z).isEqualTo(-0.3745543448568379);
        assertThat(2 * result.states().get(2).get(1, 1).re() - 1).isCloseTo(z, within(1e-12));
        assertThat(result.kept())
                .singleElement()
                .satisfies(kept -> assertThat(kept.bloch()).hasDimensions(3, 3));
        Result solved = Unravel.create().exact(SavedRun.model(shard).orElseThrow());
        assertThat(solved.observable("z").mean())
                .containsExactly(result.observable("z").exact().orElseThrow(), within(1e-6));
    }

    @Test
    void mergesAndIsDrawn() {
        Json merged = Reply.of("merge", folder.resolve("shard-0"), folder.resolve("shard-1"), "--format json")
                .done()
                .json();
        assertThat(merged.whole("trajectories")).isEqualTo(3000);
        Json lower = merged.object("observables").object("lower");
        assertThat(lower.numbers("mean_im")[2]).isCloseTo(-0.3634437945154355, within(1e-14));
        assertThat(lower.numbers("stderr_im")[2]).isCloseTo(0.00251617131876185, within(1e-14));
        Reply.of("report", folder.resolve("shard-1")).done();
        assertThat(folder.resolve("shard-1/report.html")).content().contains("Driven atom with a tabulated decay");
    }

    @Test
    void aLaterFormatIsRefused() throws IOException {
        Path file = folder.resolve("shard-0/result.json");
        Files.writeString(file, Files.readString(file).replace("\"format\": 1", "\"format\": 2"));
        assertThatThrownBy(() -> SavedRun.result(file.getParent()))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("format 2");
    }
}
