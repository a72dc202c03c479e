package unravel.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import unravel.core.store.FolderLock;

/** Neither a failed save, nor a second command, nor a mistaken job array costs results. */
class LostWorkTest {
    @TempDir
    Path folder;

    private Path model;
    private Path out;

    @BeforeEach
    void writeModel() {
        model = Models.write(folder, Models.DECAY);
        out = folder.resolve("out");
    }

    @ParameterizedTest
    @CsvSource({"run, result.csv", "exact, result.csv", "check, check.json", "'scan --vary gamma=1..2:2', scan.csv"})
    void aSaveThatFailsLeavesTheOldResultsAndPrintsTheNew(String command, String blocked) throws IOException {
        Reply.of(command, model, "--out", out).done();
        Path other = Models.write(folder, Models.DECAY.replace("ket(1)", "ket(0) + ket(1)"));
        failsAndChangesNothing(blocked, command, other, "--overwrite --out", out);
    }

    @Test
    void aMergeThatFailsLeavesTheRunThatItWasToReplace() throws IOException {
        Reply.of("run", model, "--seed 1 --out", out).done();
        Reply.of("run", model, "--seed 2 --out", folder.resolve("2")).done();
        failsAndChangesNothing("result.csv", "merge", out, folder.resolve("2"), "--overwrite --out", out);
    }

    @ParameterizedTest
    @ValueSource(strings = {"run", "exact", "check", "scan --vary gamma=1,2"})
    void aFolderInUseIsRefusedBeforeAnyWork(String command) {
        FolderLock other = FolderLock.claim(out);
        try (other) {
            Reply.of(command, model, "--out", out).refused(2, "is writing to");
        }
    }

    @Test
    void shardsWithoutACommonSeedAreToldSo() {
        Reply.of("run", model, "--shard 0/2 --resume --out", out).refused(2, "--seed, the same for every shard");
        Reply.of("run", model, "--shard 0/2 --seed 0 --out", out).done();
        Reply.of("run", model, "--shard 1/2 --seed 1 --out", folder.resolve("1"))
                .done();
        Reply.of("merge", out, folder.resolve("1")).refused(2, "2 different seeds", "--partial");
        Reply.of("merge --partial", out, folder.resolve("1")).done();
    }

    /** A folder in the place of one file makes the save fail part of the way, as a full disk does. */
    private void failsAndChangesNothing(String blocked, Object... command) throws IOException {
        Files.delete(out.resolve(blocked));
        Files.createDirectories(out.resolve(blocked).resolve("obstacle"));
        Map<Path, String> before = content();
        Reply reply = Reply.of(command);
        assertThat(reply.status()).as(reply.err()).isEqualTo(1);
        assertThat(reply.err()).contains("cannot save", blocked);
        assertThat(reply.out()).isNotEmpty();
        assertThat(content()).isEqualTo(before);
    }

    private Map<Path, String> content() throws IOException {
        Map<Path, String> content = new TreeMap<>();
        try (Stream<Path> files = Files.walk(out)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                content.put(file, Files.readString(file, StandardCharsets.ISO_8859_1));
            }
        }
        return content;
    }
}
