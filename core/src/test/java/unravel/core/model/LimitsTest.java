package unravel.core.model;

import static org.assertj.core.api.Assertions.assertThat;
import static unravel.core.model.Snippets.completed;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import unravel.api.InvalidInputException;

/** Input beyond the limits is refused, with its place, by a process that has a heap of 256 MB. */
class LimitsTest {
    /** Prints the error of each file. */
    static final class Loader {
        private Loader() {}

        public static void main(String[] paths) {
            for (String path : paths) {
                try {
                    System.out.println(
                            "loaded " + ModelFile.read(Path.of(path)).model().dimension());
                } catch (InvalidInputException e) {
                    System.out.println(e.getMessage());
                }
            }
        }
    }

    private static String numbered(int count, IntFunction<String> line) {
        return IntStream.range(1, count).mapToObj(line).collect(Collectors.joining("\n", "", "\n"));
    }

    private static Map<String, String> causes() {
        Map<String, String> causes = new LinkedHashMap<>();
        causes.put("dims: {sites: 1000000, levels: 2}", "from 1 to 26");
        causes.put("dims: [100000, 100000]", "at most 67108864");
        causes.put("dims: {sites: 26, levels: 2}", "heap");
        causes.put("dims: {sites: 20, levels: 2}\nhamiltonian: prod(k = 0..19, on(k, [[1, 1], [1, 1]]))", "heap");
        causes.put("dims: 100000\ninitial: displace(1)*vacuum", "at most 2048");
        causes.put("dims: 100000\nchannels: [{operator: a, for: k = 1..100000}]", "heap");
        causes.put("# " + "x".repeat(3 << 20), "at most 2 MB");
        causes.put("hamiltonian: " + "(".repeat(100_000), "nested");
        causes.put("hamiltonian: " + "-".repeat(100_000) + "sx", "nested");
        causes.put("hamiltonian: " + "[".repeat(100_000), "nested");
        causes.put(
                "define:\n  x0: &x0 [1, 1]\n"
                        + numbered(60, k -> "  x%d: &x%d [*x%d, *x%d]".formatted(k, k, k - 1, k - 1)),
                "alias");
        causes.put(
                "define:\n  x0: t\n" + numbered(99, k -> "  x%d: sin(x%d) + x%d".formatted(k, k - 1, k - 1)),
                "operations");
        causes.put("define:\n  x0: t\n" + numbered(5000, k -> "  x%d: sin(x%d)".formatted(k, k - 1)), "deep");
        causes.put(
                "dims: x4999\ndefine:\n  x0: 2\n" + numbered(5000, k -> "  x%d: x%d".formatted(k, k - 1)), "too deep");
        causes.put("hamiltonian: sum(k = 0..1e9, sx)", "passes");
        causes.put("hamiltonian: sum(j = 1..1000, k = 1..1000, l = 1..1000, sx)", "passes");
        causes.put("hamiltonian: sx^1e9", "power");
        causes.put("hamiltonian: sum(k = 1..1e6, sin(k*t)*sx)", "terms that depend on t");
        causes.put("hamiltonian: step(sin(1e9*t))*sx", "switch");
        causes.put("channels:\n- operator: sm\n  for: j = 1..9999, k = 1..9999", "passes");
        causes.put("times: {from: 0, to: 1, points: 1e9}", "1000001");
        causes.put(
                "times: {from: 0, to: 1, points: 1e6}\nobservables:\n" + numbered(9, k -> "  o" + k + ": sx"),
                "at most 5000000");
        causes.put("hamiltonian: load(\"vast.mtx\")", "heap");
        return causes;
    }

    @Test
    void eachLimitIsNamed(@TempDir Path folder) throws IOException, InterruptedException {
        Files.writeString(
                folder.resolve("vast.mtx"),
                "%%MatrixMarket matrix coordinate real general\n60000000 60000000 1\n1 1 1\n");
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx256m",
                "-XX:+ExitOnOutOfMemoryError",
                "-cp",
                System.getProperty("java.class.path"),
                Loader.class.getName()));
        Map<String, String> causes = causes();
        for (String lines : causes.keySet()) {
            command.add(Files.writeString(folder.resolve(command.size() + ".yaml"), completed(lines))
                    .toString());
        }
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        List<String> messages = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8)
                .lines()
                .filter(line -> !line.startsWith("Picked up"))
                .toList();
        assertThat(process.waitFor()).as("%s", messages).isZero();
        assertThat(messages)
                .zipSatisfy(
                        causes.values(),
                        (message, cause) -> assertThat(message).contains(cause).containsAnyOf(".yaml", ".mtx"));
    }
}
