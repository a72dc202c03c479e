package unravel.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** A run that release 1.0.0 made: a line of {@code runs.txt}. */
record Recorded(String name, Path model, String count, String largerCount, List<String> flags) {
    static final Path RELEASE = Path.of("src/test/release-1.0.0");

    static Stream<Recorded> all() throws IOException {
        return Files.readAllLines(RELEASE.resolve("runs.txt")).stream()
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .map(line -> List.of(line.split(" +")))
                .map(words -> new Recorded(
                        words.get(0), model(words.get(1)), words.get(2), words.get(3), words.subList(4, words.size())));
    }

    static Stream<Recorded> resumable() throws IOException {
        return all().filter(run -> !run.largerCount.equals("-"));
    }

    static Path model(String name) {
        return RELEASE.resolve("models/" + name + ".yaml");
    }

    /** Copies a saved folder, since commands write to the folders that they are given. */
    static Path copy(String name, Path into) throws IOException {
        Path saved = RELEASE.resolve("saved");
        try (Stream<Path> files = Files.walk(saved.resolve(name))) {
            for (Path file : files.toList()) {
                Files.copy(file, into.resolve(saved.relativize(file)));
            }
        }
        return into.resolve(name);
    }

    /** Runs the same command line with this build. */
    Reply repeat(Path folder) {
        String command = count.equals("exact") ? "exact" : "run --seed 1 --threads 1 -n " + count;
        List<Object> saving = flags.contains("--states") ? List.of("--out", folder) : List.of();
        return Reply.of(command, model, flags, saving, "--format csv").done();
    }

    @Override
    public String toString() {
        return name;
    }
}
