package unravel.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** An earlier release, and what {@code src/test/record-release} has kept of it. */
enum Release {
    V1_0("1.0.0"),
    V1_1("1.1.0");

    private final String version;

    Release(String version) {
        this.version = version;
    }

    Path file(String name) {
        return Path.of("src/test/release-" + version, name);
    }

    Path model(String name) {
        return file("models/" + name + ".yaml");
    }

    List<Recorded> runs() throws IOException {
        return Files.readAllLines(file("runs.txt")).stream()
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .map(line -> List.of(line.split(" +")))
                .map(words -> new Recorded(
                        this,
                        words.get(0),
                        model(words.get(1)),
                        words.get(2),
                        words.get(3),
                        words.subList(4, words.size())))
                .toList();
    }

    Recorded run(String name) throws IOException {
        return runs().stream().filter(run -> run.name().equals(name)).findAny().orElseThrow();
    }

    /** Copies a saved folder, such as {@code saved/dense}, since commands write to the folders that they are given. */
    Path copy(String name, Path into) throws IOException {
        Path saved = file(name);
        Path copy = into.resolve(saved.getFileName());
        try (Stream<Path> files = Files.walk(saved)) {
            for (Path file : files.toList()) {
                Files.copy(file, copy.resolve(saved.relativize(file)));
            }
        }
        return copy;
    }

    @Override
    public String toString() {
        return version;
    }
}
