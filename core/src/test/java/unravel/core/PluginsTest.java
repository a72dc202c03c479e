package unravel.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static unravel.core.Runs.DECAY;
import static unravel.core.Runs.SEEDED;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import unravel.api.CannotUnravelException;
import unravel.api.InvalidInputException;
import unravel.api.strategy.Options;
import unravel.api.strategy.Strategy;

class PluginsTest {
    private static final String SOURCE = """
            package demo;
            import unravel.api.analysis.*;
            import unravel.api.strategy.*;
            public class Good implements Strategy {
                public String id() { return "good"; }
                public String summary() { return "Asks for every service"; }
                public Unraveling unravel(Context context) {
                    context.service(RateEquation.class).orElseThrow();
                    context.service(Viability.class).orElseThrow();
                    int states = context.service(Propagator.class).orElseThrow().evolve(context.model()).size();
                    return Unraveling.orthogonal().withNote(states + " states");
                }
                public static class Clash extends Good { public String id() { return "mcwf"; } }
                public static class Shout extends Good { public String id() { return "No Id"; } }
                public static class Broken extends Good { public Broken() { throw new IllegalStateException("no licence"); } }
                public static class Crash extends Good {
                    public String id() { return "crash"; }
                    public Unraveling unravel(Context context) {
                        return Unraveling.ofTransformation((at, phi) -> { throw new ArithmeticException("oops"); });
                    }
                }
                public static class Silent extends Good {
                    public String id() { return "silent"; }
                    public Unraveling unravel(Context context) { return Unraveling.ofTargets((at, jumps) -> {}); }
                }
            }
            """;

    @TempDir
    static Path folder;

    private static Unravel unravel;

    @BeforeAll
    static void dropJars() throws IOException {
        Path classes = folder.resolve("classes");
        tool(
                "javac",
                "-proc:none",
                "-cp",
                System.getProperty("java.class.path"),
                "-d",
                classes,
                Files.writeString(folder.resolve("Good.java"), SOURCE));
        Path list =
                Files.createDirectories(classes.resolve("META-INF/services")).resolve(Strategy.class.getName());
        Files.write(
                list,
                List.of(
                        "demo.Absent",
                        "demo.Good$Broken",
                        "demo.Good$Clash",
                        "demo.Good$Shout",
                        "demo.Good$Crash",
                        "demo.Good$Silent",
                        "demo.Good"));
        tool("jar", "--create", "--file", folder.resolve("b.jar"), "-C", classes, ".");
        Files.write(list, List.of("demo.Good"));
        tool("jar", "--create", "--file", folder.resolve("c.jar"), "-C", classes, ".");
        Files.writeString(folder.resolve("a.jar"), "not a zip");
        unravel = Unravel.create(List.of(folder, folder));
    }

    @Test
    void eachFaultIsNamedOnceAndTheRestIsListed() {
        assertThat(unravel.pluginProblems())
                .satisfiesExactly(
                        line -> assertThat(line).startsWith("a.jar"),
                        line -> assertThat(line).contains("b.jar", "demo.Absent"),
                        line -> assertThat(line).contains("b.jar", "no licence"),
                        line -> assertThat(line).contains("b.jar", "'mcwf' is taken"),
                        line -> assertThat(line).contains("b.jar", "No Id"),
                        line -> assertThat(line).contains("c.jar", "'good' is taken by b.jar"));
        assertThat(unravel.strategies())
                .extracting(InstalledStrategy::id)
                .startsWith("auto")
                .contains("mcwf")
                .endsWith("crash", "silent", "good");
    }

    @Test
    void aPluginGetsTheServicesAndItsNoteIsPassedOn() {
        assertThat(unravel.run(Runs.file(DECAY), SEEDED.withStrategy("good")).notes())
                .contains("3 states");
        assertThat(unravel.service(Unravel.class)).isEmpty();
    }

    @Test
    void aCrashNamesItsJarAndAutoGoesOnWithoutIt() {
        assertThatThrownBy(() -> unravel.run(Runs.file(DECAY), SEEDED.withStrategy("crash")))
                .isInstanceOf(CannotUnravelException.class)
                .hasMessageContainingAll("b.jar", "oops", "Good.java");
        assertThat(unravel.run(Runs.file(Runs.REVIVAL), SEEDED).stop()).isEqualTo(Stop.COMPLETED);
    }

    @Test
    void verifyingTellsRightFromWrong() {
        Verification good = unravel.verify("good", Options.NONE);
        assertThat(good.passed()).as(good.summary()).isTrue();
        assertThat(good.skipped()).isEmpty();
        Verification silent = unravel.verify("silent", Options.NONE);
        assertThat(silent.passed()).isFalse();
        assertThat(silent.worstError()).isGreaterThan(1e-3);
        Verification special = unravel.verify("fixed-basis", Options.NONE.with("basis", "x"));
        assertThat(special.passed()).as(special.summary()).isTrue();
        assertThat(special.skipped()).isNotEmpty();
        assertThatThrownBy(() -> unravel.verify("r-roqj", Options.NONE.with("d", "id")))
                .isInstanceOf(InvalidInputException.class);
    }

    @Test
    void aFolderThatIsMissingIsBadInput() {
        assertThatThrownBy(() -> Unravel.create(List.of(folder.resolve("absent"))))
                .isInstanceOf(InvalidInputException.class);
    }

    private static void tool(String name, Object... words) {
        assertThat(ToolProvider.findFirst(name)
                        .orElseThrow()
                        .run(
                                System.out,
                                System.err,
                                Stream.of(words).map(String::valueOf).toArray(String[]::new)))
                .isZero();
    }
}
