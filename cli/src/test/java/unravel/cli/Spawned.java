package unravel.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The program in a process of its own, on the module path and with the launcher's flags. */
final class Spawned implements AutoCloseable {
    private final Process process;
    private final Path out;
    private final Path err;

    Spawned(Path folder, List<String> javaFlags, Object... parts) throws IOException {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(List.of("@src/dist/bin/jvm.options", "-XX:TieredStopAtLevel=1"));
        command.addAll(javaFlags);
        command.addAll(List.of("--module-path", modulePath(), "--module", "unravel.cli/unravel.cli.Main"));
        command.addAll(List.of(Reply.words(parts)));
        out = Files.createTempFile(folder, "out", ".txt");
        err = Files.createTempFile(folder, "err", ".txt");
        process = new ProcessBuilder(command)
                .redirectOutput(out.toFile())
                .redirectError(err.toFile())
                .start();
    }

    static String modulePath() {
        return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(entry ->
                        !entry.matches(".*(test-classes|(junit|archunit|jqwik|assertj|byte-buddy|surefire)[^/\\\\]*)"))
                .collect(Collectors.joining(File.pathSeparator));
    }

    void awaitNote(String phrase) throws IOException, InterruptedException {
        while (!Files.readString(err).contains(phrase)) {
            assertThat(process.waitFor(20, TimeUnit.MILLISECONDS))
                    .as(Files.readString(err))
                    .isFalse();
        }
    }

    /** Sends SIGTERM. */
    void terminate() {
        process.destroy();
    }

    Reply reply() throws IOException, InterruptedException {
        assertThat(process.waitFor(2, TimeUnit.MINUTES)).as("it ends").isTrue();
        return new Reply(process.exitValue(), Files.readString(out), Files.readString(err));
    }

    @Override
    public void close() {
        process.destroyForcibly();
    }
}
