package unravel.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Compiles and runs the programs of docs/library.md, with no flags and no logging provider. */
class LibraryExamplesTest {
    private static final Pattern EXAMPLE = Pattern.compile("```java\\R(.*?public class (\\w+).*?)```", Pattern.DOTALL);

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void theyRunOnTheModulePathAndTheClassPath(boolean modular) throws Exception {
        List<MatchResult> examples = EXAMPLE.matcher(Files.readString(Path.of("../docs/library.md")))
                .results()
                .toList();
        String library = Stream.of(Spawned.modulePath().split(File.pathSeparator))
                .filter(entry -> !entry.matches(".*(logback[^/\\\\]*|cli.target.classes)"))
                .collect(Collectors.joining(File.pathSeparator));
        String pathFlag = modular ? "--module-path" : "--class-path";
        Path classes = folder.resolve("classes");
        List<String> javac = new ArrayList<>(List.of("-proc:none", pathFlag, library, "-d", classes.toString()));
        if (modular) {
            javac.add(Files.writeString(folder.resolve("module-info.java"), "module demo { requires unravel.core; }")
                    .toString());
        }
        for (MatchResult example : examples) {
            javac.add(
                    Files.writeString(folder.resolve(example.group(2) + ".java"), "package demo;\n" + example.group(1))
                            .toString());
        }
        assertThat(ToolProvider.findFirst("javac")
                        .orElseThrow()
                        .run(System.out, System.err, javac.toArray(String[]::new)))
                .isZero();

        Map<String, String> printed = new HashMap<>();
        for (MatchResult example : examples) {
            String main = (modular ? "--module=demo/" : "") + "demo." + example.group(2);
            printed.put(example.group(2), java(pathFlag, library + File.pathSeparator + classes, main));
        }
        assertThat(printed.get("Cancelled")).matches("interrupted after \\d{4,}\\R");
        double[] x = Pattern.compile("(?:= |\\+- |exactly )(\\d\\S+)(?=\\s)")
                .matcher(printed.get("Eternal").substring(printed.get("Eternal").indexOf("x(2)")))
                .results()
                .mapToDouble(found -> Double.parseDouble(found.group(1)))
                .toArray();
        double exact = 0.96 * Math.exp(-2) * Math.cosh(2);
        assertThat(x[1]).isLessThan(0.005);
        assertThat(x[0]).isCloseTo(exact, within(5 * x[1]));
        assertThat(x[2]).isCloseTo(exact, within(1e-6));
    }

    private String java(String pathFlag, String path, String main) throws IOException, InterruptedException {
        Path out = folder.resolve("out.txt");
        Path err = folder.resolve("err.txt");
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Process process = new ProcessBuilder(java, pathFlag, path, main)
                .directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile())
                .start();
        try {
            assertThat(process.waitFor(2, TimeUnit.MINUTES)).isTrue();
        } finally {
            process.destroyForcibly();
        }
        assertThat(err).isEmptyFile();
        assertThat(process.exitValue()).isZero();
        return Files.readString(out);
    }
}
