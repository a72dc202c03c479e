package unravel.core.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The states that a crash can leave a folder in, and what the next command makes of them. */
class ReplacementTest {
    @TempDir
    Path folder;

    @BeforeEach
    void stageWithoutCommitting() throws IOException {
        Replacement files = new Replacement(folder);
        for (String name : new String[] {"result.json", "state.bin", "states.npy"}) {
            Files.writeString(folder.resolve(name), "old");
            files.remove(name);
        }
        Files.writeString(files.stage("result.json"), "new");
        Files.writeString(files.stage("state.bin"), "new");
    }

    @Test
    void beforeTheCommitTheOldFilesStay() {
        FolderLock.settle(folder);
        FolderLock.claim(folder).close();
        assertThat(folder.toFile().listFiles())
                .hasSize(3)
                .allSatisfy(file -> assertThat(file).hasContent("old"));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 3, 5, 7, 8, 9})
    void afterTheCommitTheNewOnesArrive(int stepsBeforeTheCrash) throws IOException {
        Files.move(folder.resolve(".staged"), folder.resolve(".committed"));
        String[] deleted = {
            "result.json",
            "state.bin",
            "states.npy",
            ".committed/old/states.npy",
            ".committed/old/state.bin",
            ".committed/old/result.json",
            ".committed/old"
        };
        String[] moved = {"state.bin", "result.json"};
        for (int step = 0; step < stepsBeforeTheCrash; step++) {
            if (step < deleted.length) {
                Files.delete(folder.resolve(deleted[step]));
            } else {
                String name = moved[step - deleted.length];
                Files.move(folder.resolve(".committed/new/" + name), folder.resolve(name));
            }
        }
        assertThat(RunFolder.hasResult(folder)).isTrue();
        assertThat(folder.toFile().listFiles())
                .hasSize(2)
                .allSatisfy(file -> assertThat(file).hasContent("new"));
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void nothingChangesBeyondALink(@TempDir Path elsewhere) throws IOException {
        Files.writeString(elsewhere.resolve("rates.csv"), "the user's own");
        Files.createSymbolicLink(folder.resolve("tables"), elsewhere);
        try (Replacement files = new Replacement(folder)) {
            files.remove("tables/rates.csv");
            Files.writeString(files.stage("tables/rates.csv"), "a copy");
            files.commit();
        }
        assertThat(elsewhere.resolve("rates.csv")).hasContent("the user's own");
    }
}
