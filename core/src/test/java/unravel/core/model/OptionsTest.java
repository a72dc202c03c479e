package unravel.core.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static unravel.core.model.Snippets.assertClose;
import static unravel.core.model.Snippets.completed;
import static unravel.core.model.Snippets.file;

import java.util.List;
import org.junit.jupiter.api.Test;
import unravel.api.Coefficient;
import unravel.api.Complex;
import unravel.api.Ket;
import unravel.api.KetBuffer;
import unravel.api.Space;
import unravel.api.strategy.Context;
import unravel.api.strategy.Option;
import unravel.api.strategy.Options;
import unravel.api.strategy.Strategy;
import unravel.api.strategy.Unraveling;

class OptionsTest {
    private static final Ket PSI = Ket.of(Complex.of(0.6), new Complex(0, 0.8));
    private static final ModelFile FILE =
            file(completed("define:\n  theta: 2\n  B: [ket(1), i*ket(0)]\nrun:\n  options: {share: thta}"));

    private static final Strategy STRATEGY = new Strategy() {
        @Override
        public String id() {
            return "sample";
        }

        @Override
        public String summary() {
            return "has an option of every kind";
        }

        @Override
        public Unraveling unravel(Context context) {
            throw new UnsupportedOperationException();
        }

        @Override
        public List<Option> options() {
            return List.of(
                    Option.optional("share", Option.Kind.NUMBER, "", "fewest-jumps"),
                    Option.optional("c", Option.Kind.OPERATOR, ""),
                    Option.optional("basis", Option.Kind.KETS, "", "x", "z"),
                    Option.optional("phi", Option.Kind.KET_FUNCTION, ""));
        }
    };

    private static Options compiled(String name, String text) {
        return FILE.options(STRATEGY, Options.NONE.with(name, text));
    }

    private static Ket phi(String text, double time, boolean jumped) {
        KetBuffer out = new KetBuffer(2);
        compiled("phi", text).ketFunction("phi").orElseThrow().evaluate(time, PSI, jumped, out);
        return out;
    }

    @Test
    void textIsCompiledToItsKindAndWordsStay() {
        assertThat(compiled("share", "step(theta - 1)/4").number("share")).contains(0.25);
        assertThat(compiled("share", "fewest-jumps").word("share")).contains("fewest-jumps");
        assertClose(
                compiled("c", "theta*t").operator("c").orElseThrow(),
                Space.of(2).identity().times(Coefficient.of(t -> 2 * t)));
        for (String basis : List.of("B", "[[0, 1], [i, 0]]")) {
            assertClose(compiled("basis", basis).kets("basis").orElseThrow().get(1), Ket.of(Complex.I, Complex.ZERO));
        }
    }

    @Test
    void aModelBuiltInJavaTakesTextToo() {
        Options options = ModelFile.options(FILE.model(), STRATEGY, Options.NONE.with("c", "sy"));
        assertClose(options.operator("c").orElseThrow(), Space.of(2).sy(0));
    }

    @Test
    void aKetFunctionMayBeNonlinearInPsi() {
        assertClose(phi("(bra(1)*psi)*ket(0)", 0, false), Ket.of(new Complex(0, 0.8), Complex.ZERO));
        assertClose(phi("dag(psi)*ket(1)*ket(0)", 0, false), Ket.of(new Complex(0, -0.8), Complex.ZERO));
        assertClose(phi("dag(psi)*sz*psi*psi", 0, false), PSI.times(0.28));
        assertClose(phi("dag(i*sp*psi)*psi * psi", 0, false), PSI.times(0.48));
        assertClose(phi("t*jumped*sm*psi + ket(1)", 3, true), Ket.of(new Complex(0, 2.4), Complex.ONE));
        assertClose(phi("0", 0, false), Ket.of(0, 0));
    }

    @Test
    void aProjectorOnPsiIsAnOperator() {
        Ket expected = Space.of(2).sz(0).at(0).times(PSI).plus(PSI.times(-0.28));
        assertClose(phi("(id - psi*dag(psi)) * sz * psi", 0, false), expected);
        assertClose(phi("((1 - psi*dag(psi))^2 * sz) * psi", 0, false), expected);
        assertClose(phi("dag(sz * (1 - psi*dag(psi))) * psi", 0, false), expected);
    }

    @Test
    void aSingularKetFunctionIsRefusedUnlessItIsSwitchedOff() {
        String singular = "(1 - jumped) / (bra(0)*psi - 0.6) * ket(0)";
        assertClose(phi(singular, 0, true), Ket.of(0, 0));
        assertThatThrownBy(() -> phi(singular, 1, false)).hasMessageContainingAll("withOption phi=", "finite", "t = 1");
    }

    @Test
    void aKetFunctionDeclaresItsBreakPoints() {
        assertThat(compiled("phi", "step(t - 1 - jumped)*psi + abs(t - 4)*ket(0)")
                        .ketFunction("phi")
                        .orElseThrow()
                        .breakPoints())
                .containsExactly(1, 2, 4);
    }

    @Test
    void mistakesAreReportedWhereTheyWereWritten() {
        assertThatThrownBy(() -> FILE.options(STRATEGY, FILE.run().options()))
                .hasMessage("m.yaml:5:20: the option 'share' cannot be 'thta'. Did you mean 'theta'?");
        assertThatThrownBy(() -> compiled("shar", "1")).hasMessageContaining("Did you mean 'share'?");
        assertThatThrownBy(() -> compiled("share", "1 + t")).hasMessageContaining("must be a constant");
        assertThatThrownBy(() -> compiled("c", "psi*dag(psi)")).hasMessageContaining("unknown name 'psi'");
        assertThatThrownBy(() -> compiled("phi", "[1, 0, 0]")).hasMessageContaining("a ket of 2 amplitudes");
        assertThatThrownBy(() -> FILE.options(STRATEGY, Options.NONE.with("c", 1)))
                .hasMessageContaining("OPERATOR");
    }
}
