package unravel.core.model;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static unravel.core.model.Snippets.assertClose;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import unravel.api.InvalidInputException;
import unravel.api.Model;
import unravel.api.Operator;

/** Matrices and kets as rows of numbers. In the samples ~ ends a line and → is a tab. */
class TextArrayTest {
    private static Model model(String expression, String content) {
        byte[] data = content.replace('~', '\n').replace('→', '\t').getBytes(UTF_8);
        return DataFileTest.model("observables:\n  o: '" + expression + "'", data);
    }

    private static Operator matrix(String content) {
        return model("load(\"f\")", content).observables().get("o");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "  1.5  -2~  0.25  4~",
                "\uFEFF1.5,-2\r~0.25,4\r~",
                "1,5;-2~0,25;4",
                "sep=;~1,5;-2;~0,25;4;~;;",
                "1,5 -2~0,25 4",
                "1,5→−2~0,25→4",
                "\"1,5\",\"-2\"~\"0,25\",\"4\"",
                "# sites~% in 1/cm~1.5D0 -2.0D+00 ! first~~2.5D-1 4 # second",
                "Site energies of 2 pigments~a b~1.5 -2~0.25 4",
                ",a,b~a,1.5,-2~b,0.25,4",
                ",0,1~0,1.5,-2~1,0.25,4",
                "0,1~1.5,-2~0.25,4",
                "site,1,2~1,1.5,-2~2,0.25,4",
                "\"V1\" \"V2\"~\"1\" 1.5 -2~\"2\" 0.25 4",
                "| a | b |~|---|---|~| 1.5 | -2 |~| 0.25 | 4 |",
                "{{3/2, -2},~ {2.5*^-1,~ 4}}",
                "{1.5, -2}~{0.25, 4}",
                "H = [1.5 -2; 0.25 4];",
                "[1.5, -2~0.25, 4]",
                "[[ 1.5  -2.  ]~ [ 0.25  4.  ]]",
                "array([[1.5,-2],[0.25,4]])"
            })
    void readsARealMatrix(String content) {
        assertClose(matrix(content), Snippets.operator("2", "[[1.5, -2], [0.25, 4]]"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                " (1.0e+00+0.0e+00j)  (5.0e-01-2.0e+00j)~ (0.0e+00+1.0e+00j)  (-3.0e+00+0.0e+00j)",
                " (1+0j), (0.5+-2j)~ (0+1j), (-3+0j)",
                "1+0i,0.5-2i~0+1i,-3+0i",
                "   1.0000 + 0.0000i   0.5000 - 2.0000i~   0.0000 + 1.0000i  -3.0000 + 0.0000i",
                "1.0 + 0.0im→0.5 - 2.0im~0.0 + 1.0im→-3.0 + 0.0im",
                "1→0.5 - 2.*I~I→-3",
                "{{1, 0.5 - 2*I}, {I, -3}}",
                " ( 1.0, 0.0) ( 0.5,-2.0)~ ( 0.0, 1.0) (-3.0, 0.0)",
                "(1,0),(0.5,-2)~(0,1),(-3,0)",
                "[[ 1. +0.j  0.5-2.j]~ [ 0. +1.j -3. +0.j]]"
            })
    void readsAComplexMatrix(String content) {
        assertClose(matrix(content), Snippets.operator("2", "[[1, 0.5 - 2i], [i, -3]]"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"0.6~0.8j", "amplitude~0.6~0 + 0.8i", ",0~0,0.6~1,0.8j", "g,0.6~e,0.8j", "[0.6; 0.8i]"})
    void aColumnIsAKet(String content) {
        assertClose(
                model("load(\"f\")*bra(0)", content).observables().get("o"),
                Snippets.operator("2", "[[0.6, 0], [0.8i, 0]]"));
    }

    @Test
    void aRowThatCountsIsDataWhereTheMatrixNeedsIt() {
        assertClose(matrix("0,1~1,0"), Snippets.operator("2", "sx"));
        assertClose(matrix("a,b~0,1~1,0"), Snippets.operator("2", "sx"));
        assertThat(model("load(\"f\")", "0,1~0,1~1,0").notes())
                .singleElement()
                .asString()
                .contains("f:1");
        byte[] wide = "0 1\r\n1 0".getBytes(UTF_16);
        assertClose(DataFileTest.model("hamiltonian: load(\"f\")", wide).hamiltonian(), Snippets.operator("2", "sx"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '@', textBlock = """
            1 2~3                @ f:2
            1~2 3                @ both triangles
            1 2 3~4 5 6          @ 2 rows and 3 columns
            1,5,2,5~3,5,4,5      @ semicolons
            1,234→2~3→4          @ ambiguous
            0,6~0,8              @ ambiguous
            re,im~0.6,0~0,0.8    @ share a cell
            nan nan~1 2          @ finite number
            1 x~3 4              @ 'x'
            1,~3,4               @ every entry
            ,2~3,4               @ empty
            only words           @ rows of numbers
            """)
    void refusesToGuess(String content, String words) {
        assertThatThrownBy(() -> matrix(content))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(words);
    }
}
