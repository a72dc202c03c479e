package unravel.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** The README's first command. {@code .ci/run} also gives it to the launcher in a fresh clone. */
class ReadmeTest {
    @Test
    void theFirstCommandSamplesTheMasterEquation() throws IOException {
        String arguments = Files.readAllLines(Path.of("../README.md")).stream()
                .filter(line -> line.startsWith("./unravel "))
                .findFirst()
                .orElseThrow()
                .replaceAll("^\\./unravel | *#.*", "")
                .replace("examples/", "../examples/");
        assertThat(Reply.of(arguments).done().out()).contains("±");

        Columns result = Columns.parse(
                Reply.of(arguments, "--seed 1 --exact --format csv").done().out());
        String name = result.byName().keySet().stream().skip(1).findFirst().orElseThrow();
        int last = result.get(name).length - 1;
        double error = result.get(name + "_stderr")[last];
        assertThat(error).isStrictlyBetween(0.0, 0.02);
        assertThat(result.get(name)[last]).isCloseTo(result.get(name + "_exact")[last], within(5 * error));
    }
}
