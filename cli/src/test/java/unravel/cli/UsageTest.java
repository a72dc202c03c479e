package unravel.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;
import unravel.cli.terminal.Interruption;

class UsageTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"run", "exact", "check", "compare", "scan", "merge", "report", "strategies", "completion"})
    void everyCommandHasHelpWithAnExample(String command) {
        assertThat(Reply.of(command, "--help").done().out())
                .contains("Usage: unravel " + command, "Examples:", "  unravel " + command);
        assertThat(Reply.of("help", command)).isEqualTo(Reply.of(command, "-h"));
        assertThat(Reply.of("--help").done().out()).containsPattern("(?m)^  " + command + " ");
    }

    @Test
    void theManualNamesEveryFlag() throws IOException {
        String manual = Files.readString(Path.of("../docs/commands.md"));
        for (CommandLine command : new Program(Main.TERMINAL, new Interruption())
                .wholeGrammar()
                .getSubcommands()
                .values()) {
            assertThat(manual)
                    .contains("unravel " + command.getCommandName())
                    .contains(command.getCommandSpec().optionsMap().keySet());
        }
    }

    @Test
    void printsItsVersion() {
        assertThat(Reply.of("--version").done().out()).matches("unravel \\d+\\.\\d+\\.\\d+\\S*\n");
    }

    @Test
    void completionKnowsCommandsFlagsAndValues() {
        assertThat(Reply.of("completion").done().out()).contains("unravel_scan", "--target-error", "\"reverse\"");
    }

    @Test
    void suggestsTheCommandOrFlagThatWasMeant() {
        Reply.of("compar x.yaml").refused(2, "unknown command 'compar'", "compare");
        Reply.of("run x.yaml --stratgy mcwf")
                .refused(2, "unknown flag '--stratgy'", "--strategy", "unravel run --help");
        Reply.of().refused(2, "Commands:");
        Reply.of("run").refused(2, "MODEL");
        Reply.of("run", folder.resolve("absent.yaml")).refused(2, "absent.yaml");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            -n 0                         | -n takes a positive whole number
            -n 2.5                       | but got '2.5'
            -n 1e999999999               | -n takes
            --seed x                     | --seed takes a whole number
            --seed 1 --seed 2            | only once
            --threads 0                  | --threads takes
            --negative clip              | one of fail, reverse, weight
            --format xml                 | one of table, csv, json
            --timeout soon               | --timeout takes a duration
            --shard 4/4                  | I from 0 to N - 1
            --target-error NaN           | a positive number
            --option share               | an equals sign
            --set gamma=1 --set gamma=2  | 'gamma' twice
            --set gama=1                 | gama
            --strategy mcfw              | mcwf
            --keep 3                     | Add --out
            --plugins nowhere            | nowhere
            second.yaml                  | unexpected word 'second.yaml'
            """)
    void refusesABadFlagWithTheRemedy(String flags, String phrase) {
        Reply.of("run", Models.write(folder, Models.DECAY), flags).refused(2, phrase);
    }
}
