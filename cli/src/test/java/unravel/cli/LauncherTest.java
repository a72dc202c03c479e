package unravel.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The two shell scripts in a small checkout, with stand-ins for Maven and Java that record their calls. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
    @TempDir
    Path folder;

    private Path checkout;

    @BeforeEach
    void layOut() throws IOException {
        checkout = folder.resolve("a checkout");
        for (String module : List.of("numerics", "api", "strategies", "positivity", "core", "cli")) {
            write(checkout.resolve(module + "/src/main/A.java"), "");
            write(checkout.resolve(module + "/pom.xml"), "");
        }
        write(checkout.resolve("pom.xml"), "");
        write(checkout.resolve("unravel"), Files.readString(Path.of("../unravel")));
        write(checkout.resolve("start"), Files.readString(Path.of("src/dist/bin/unravel")));
        Files.createSymbolicLink(folder.resolve("link"), Path.of("a checkout/unravel"));
        write(folder.resolve("bin/mvn"), """
                #!/bin/sh
                echo built | tee -a ../builds
                ! grep -q broken core/src/main/A.java || exit 1
                sleep 0.1
                mkdir -p cli/target/launcher/bin cli/target/launcher/lib
                cp start cli/target/launcher/bin/unravel
                touch cli/target/launcher/bin/jvm.options cli/target/launcher/lib/a.jar
                """);
        write(folder.resolve("bin/java"), """
                #!/bin/sh
                printf '%s\\n' "$@"
                case $* in *.Main*) exit 3 ;; --list-modules) ;; *) echo tried >>rehearsals; exit 1 ;; esac
                """);
    }

    @Test
    void buildsOnceForEachStateOfTheSources() throws Exception {
        Process rival = start();
        assertThat(finish(start()).status()).isEqualTo(3);
        assertThat(finish(rival).status()).isEqualTo(3);
        assertThat(builds()).isEqualTo(1);

        write(checkout.resolve("core/src/test/ATest.java"), "a test");
        assertThat(finish(start()).err()).isEmpty();

        write(checkout.resolve("core/pom.xml"), "changed");
        Reply rebuilt = finish(start());
        assertThat(rebuilt.err()).contains("built");
        assertThat(rebuilt.out()).doesNotContain("built");
        Files.delete(checkout.resolve("api/src/main/A.java"));
        finish(start());
        assertThat(builds()).isEqualTo(3);
    }

    @Test
    void neverRunsAnOldBuildInThePlaceOfOneThatFails() throws Exception {
        finish(start());
        write(checkout.resolve("core/src/main/A.java"), "broken");
        finish(start()).refused(1, "the build failed");
    }

    @Test
    void passesWordsOnUnchangedAndDoesWithoutAnArchive() throws Exception {
        finish(start());
        Reply reply = finish(start());
        assertThat(reply.lines()).containsSubsequence("-Xmx1g", "-Dall=*").endsWith("run", "my model.yaml", "*");
        assertThat(reply.out()).doesNotContain("SharedArchiveFile");
        assertThat(Files.readAllLines(folder.resolve("rehearsals"))).hasSize(1);
    }

    private Process start() throws IOException {
        ProcessBuilder launcher =
                new ProcessBuilder("sh", "link", "run", "my model.yaml", "*").directory(folder.toFile());
        launcher.environment().keySet().removeIf(name -> name.startsWith("UNRAVEL_"));
        launcher.environment()
                .putAll(Map.of(
                        "PATH",
                        folder.resolve("bin") + ":" + System.getenv("PATH"),
                        "JAVA_HOME",
                        folder.toString(),
                        "UNRAVEL_JAVA_OPTS",
                        "-Xmx1g -Dall=*"));
        return launcher.start();
    }

    private static Reply finish(Process process) throws IOException, InterruptedException {
        String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        String err = new String(process.getErrorStream().readAllBytes(), StandardCharsets.UTF_8);
        return new Reply(process.waitFor(), out, err);
    }

    private int builds() throws IOException {
        return Files.readAllLines(folder.resolve("builds")).size();
    }

    private static void write(Path file, String text) throws IOException {
        Files.createDirectories(file.getParent());
        assertThat(Files.writeString(file, text).toFile().setExecutable(true)).isTrue();
    }
}
