package unravel.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import unravel.core.store.format.Json;

/** Compiles the example strategy into a jar outside the build, and drops it in. */
class PluginTest {
    private static final Path EXAMPLE = Path.of("../examples/plugin");
    private static final Path MODEL = EXAMPLE.resolve("fluorescence.yaml");

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void runsFromTheCommandLineBesideACorruptJar(boolean asModule) throws Exception {
        Path plugins = compile(source(), asModule);
        Files.writeString(plugins.resolve("corrupt.jar"), "not a jar");
        try (Spawned program = new Spawned(
                folder,
                List.of("-Dunravel.plugins=" + plugins),
                "run",
                MODEL,
                "--strategy homodyne --option beta=2 -n 1000 --seed 1 --exact --format json")) {
            Reply reply = program.reply().done();
            assertThat(reply.err()).contains("warning: corrupt.jar").doesNotContain("WARNING", "SLF4J");
            Json z = reply.json().object("observables").object("z");
            assertThat(z.numbers("stderr")[10]).isBetween(0.005, 0.032);
            assertThat(z.numbers("mean")[10]).isCloseTo(z.numbers("exact")[10], within(5 * z.numbers("stderr")[10]));
            // The oscillator adds about β² jumps in a unit of time.
            assertThat(reply.json().numbers("jumps")[10]).isGreaterThan(15);
        }
    }

    @Test
    void isListedWithItsJarAndVerified() throws IOException {
        Path plugins = compile(source(), false);
        assertThat(Reply.of("strategies --plugins", plugins).done().out())
                .containsSubsequence("mcwf", "mine.jar", "homodyne", "beta=NUMBER");
        assertThat(Reply.of("strategies --verify homodyne --option beta=3 --format json --plugins", plugins)
                        .done()
                        .json()
                        .flag("passed"))
                .isTrue();
        assertThat(Reply.of("strategies --verify homodyne", MODEL, "--format csv --plugins", plugins)
                        .done()
                        .lines())
                .hasSize(2);
    }

    @Test
    void verifyingCatchesAWrongSign() throws IOException {
        Path plugins = compile(source().replace("add(at.rate(a)", "add(-at.rate(a)"), false);
        Reply reply = Reply.of("strategies --verify homodyne --format json --plugins", plugins);
        assertThat(reply.status()).isEqualTo(3);
        assertThat(reply.json().number("worst_error", 0)).isGreaterThan(0.01);
    }

    @Test
    void oneThatThrowsIsARowOfAComparison() throws IOException {
        Path plugins = compile(source().replace("orElse(1.0)", "orElseThrow()"), false);
        List<Json> rows = Reply.of(
                        "compare",
                        MODEL,
                        "--only homodyne,mcwf -n 100 --error 1 --timeout 1m --format json --plugins",
                        plugins)
                .done()
                .json()
                .objects("rows");
        assertThat(rows).extracting(row -> row.flag("works")).containsExactly(false, true);
        assertThat(rows.get(0).text("message")).contains("NoSuchElementException");
    }

    @Test
    void oneThatThrowsInEveryWorkerGivesOneMessage() throws IOException {
        Path plugins = compile(
                source().replace(
                                "add(at.rate(a)",
                                "add(Integer.parseInt(at.time() > 0.5 ? \"late\" : \"1\") * at.rate(a)"),
                false);
        Reply reply = Reply.of("run", MODEL, "--strategy homodyne --seed 1 --threads 4 --no-check --plugins", plugins);
        assertThat(reply.status()).isEqualTo(3);
        assertThat(reply.err().lines())
                .singleElement()
                .asString()
                .contains("'homodyne' from mine.jar", "NumberFormatException", "Homodyne.java", "--strategy auto");
    }

    private static String source() throws IOException {
        return Files.readString(EXAMPLE.resolve("src/main/java/org/example/homodyne/Homodyne.java"));
    }

    private Path compile(String source, boolean asModule) throws IOException {
        Path classes = folder.resolve("classes");
        Path file = Files.writeString(folder.resolve("Homodyne.java"), source);
        Path jar = Files.createDirectory(folder.resolve("plugins")).resolve("mine.jar");
        if (asModule) {
            Path descriptor = Files.writeString(folder.resolve("module-info.java"), """
                    module org.example.homodyne {
                        requires unravel.api;
                        provides unravel.api.strategy.Strategy with org.example.homodyne.Homodyne;
                    }
                    """);
            tool(
                    "javac",
                    "-encoding UTF-8 -proc:none -d",
                    classes,
                    "--module-path",
                    List.of(Spawned.modulePath()),
                    file,
                    descriptor);
            tool("jar", "--create --file", jar, "-C", classes, ".");
        } else {
            tool(
                    "javac",
                    "-encoding UTF-8 -proc:none -d",
                    classes,
                    "--class-path",
                    List.of(Spawned.modulePath()),
                    file);
            tool("jar", "--create --file", jar, "-C", classes, ". -C", EXAMPLE.resolve("src/main/resources"), ".");
        }
        return folder.resolve("plugins");
    }

    private static void tool(String name, Object... parts) {
        StringWriter log = new StringWriter();
        PrintWriter printer = new PrintWriter(log);
        assertThat(ToolProvider.findFirst(name).orElseThrow().run(printer, printer, Reply.words(parts)))
                .as(log.toString())
                .isZero();
    }
}
