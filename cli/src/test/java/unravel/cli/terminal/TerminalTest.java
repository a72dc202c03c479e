package unravel.cli.terminal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import java.util.List;
import org.junit.jupiter.api.Test;

class TerminalTest {
    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();

    @Test
    void theBarShowsTheTimeLeftAndMakesWayForANote() {
        Terminal terminal = new Terminal(out, err, true);
        ProgressBar bar = new ProgressBar(terminal, "points");
        bar.update(1, 0.01, 0.01);
        assertThat(err.toString()).isEmpty();
        bar.update(25, 0.25, 30);
        terminal.note("a note");
        assertThat(err.toString())
                .endsWith("[######------------------] 25%  points: 25, 1 min 30 s left\r\u001b[Ka note\n");
    }

    @Test
    void aPipeGetsNoBar() {
        try (ProgressBar bar = new ProgressBar(new Terminal(out, err, false), "points")) {
            bar.update(25, 0.25, 30);
        }
        assertThat(err.toString()).isEmpty();
    }

    @Test
    void aColumnTakesItsDigitsFromItsErrorAndItsScale() throws IOException {
        new Table<>(List.of(1.0, -0.25))
                .estimates("plain", x -> x, x -> 0.0123)
                .estimates("tiny\u001b", x -> 2e-9 * x, x -> 3e-11)
                .estimates("unknown", x -> Double.NaN, x -> Double.NaN)
                .writeTo(out);
        assertThat(out.toString().lines())
                .containsExactly(
                        "         plain                  tiny",
                        " 1.000 ± 0.012    2.000e-9 ± 0.030e-9",
                        "-0.250 ± 0.012   -0.500e-9 ± 0.030e-9");
    }

    @Test
    void timesGetTheDigitsThatTellThemApart() {
        assertThat(Numbers.digitsFor(new double[] {0, 0.1, 0.2, 0.30000000000000004, 2}))
                .isEqualTo(2);
        assertThat(Numbers.digitsFor(new double[] {0, 0.25, 0.5})).isEqualTo(2);
        assertThat(Numbers.digitsFor(new double[] {1e6, 1e6 + 0.001})).isEqualTo(10);
        assertThat(Numbers.digitsFor(new double[] {0, Math.PI})).isEqualTo(4);
    }

    @Test
    void csvKeepsTextAsTextAndNumbersAsNumbers() throws IOException {
        new Csv<>(List.<Object>of("=1+1", " @x", "a,b", -0.1, Double.NaN))
                .column("-h", cell -> cell)
                .column("n", cell -> 1)
                .writeTo(out);
        assertThat(out.toString()).isEqualTo("'-h,n\n'=1+1,1\n' @x,1\n\"a,b\",1\n-0.1,1\n,1\n");
    }
}
