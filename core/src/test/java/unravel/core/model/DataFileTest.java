package unravel.core.model;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static unravel.core.model.Snippets.assertClose;
import static unravel.core.model.Snippets.completed;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import unravel.api.Coefficient;
import unravel.api.Complex;
import unravel.api.InvalidInputException;
import unravel.api.Ket;
import unravel.api.Model;
import unravel.api.Operator;
import unravel.api.Space;

class DataFileTest {
    static Model model(String lines, byte[] data) {
        return ModelFile.restore(completed(lines), "m.yaml", Map.of("f", data), Map.of())
                .model();
    }

    static Coefficient table(String arguments, String content) {
        byte[] data = content.replace('~', '\n').replace('→', '\t').getBytes(UTF_8);
        return model("times: [0, 2.5]\nchannels:\n- operator: sm\n  rate: table(\"f\", " + arguments + ")", data)
                .channels()
                .get(0)
                .rate();
    }

    static byte[] npy(String type, boolean fortran, String shape, double... numbers) {
        byte[] header = "{'descr': '%s', 'fortran_order': %s, 'shape': (%s), }\n"
                .formatted(type, fortran ? "True" : "False", shape)
                .getBytes(ISO_8859_1);
        ByteBuffer out =
                ByteBuffer.allocate(10 + header.length + 8 * numbers.length).order(ByteOrder.LITTLE_ENDIAN);
        out.put("\u0093NUMPY\1\0".getBytes(ISO_8859_1))
                .putShort((short) header.length)
                .put(header);
        out.order(type.startsWith(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        for (double number : numbers) {
            switch (type.substring(1)) {
                case "f4", "c8" -> out.putFloat((float) number);
                case "i8" -> out.putLong((long) number);
                default -> out.putDouble(number);
            }
        }
        return Arrays.copyOf(out.array(), out.position());
    }

    private static Operator loaded(byte[] data) {
        return model("observables:\n  o: load(\"f\")", data).observables().get("o");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "t,g~0,1~1.5,-0.25~2.5,3~",
                "\ufefft;g\r~0;1\r~1,5;−0,25\r~;\r~2,5;3\r~",
                "Rate g of sample 3, 2024~~t, other, G~s, V, 1/s~0, 7, 1~~1.5, , -0.25~2.5, 7, 3",
                "# t g~0.0e+00 1.0e+00~1.5e+00 -2.5e-01~2.5e+00 3.0e+00~",
                "# t g~# g in MHz~0,1~1.5,-0.25 # the dip~2.5,3",
                "t→note→g~0→a, b→1~1,5→→-0,25~2,5→c→3",
                "\"t\",\"g\"~\"0\",\"1\"~\"1,5\",\"-0,25\"~\"2,5\",\"3\"",
                "sep=;~;t;g;~;0;1;~;1.5;-0.25;~;2.5;3;",
                ",t,g~0,0,1~1,1.5,-0.25~2,2.5,3",
                "t  g~0  1~1,500  -0,25~2,500  3"
            })
    void tablesAsPeopleSaveThem(String content) {
        Coefficient g = table("\"g\"", content);
        assertThat(new double[] {g.re(0), g.re(0.75), g.re(1.5), g.re(2.5)}).containsExactly(1, 0.375, -0.25, 3);
        assertThat(g.breakPoints()).containsExactly(0, 1.5, 2.5);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            t,g~0,1~1,5,0,25~3,1          | f:3: this row must have 2 cells
            t,g~0,0,1,5~3,0,1,0           | f:2: this row has 4 cells
            t→g~0→1,234~3→2               | f:2: '1,234' is ambiguous
            t;g~0;1.234~3;2,5             | f:2: '1.234' is ambiguous
            t,g~0,1~1,nan~3,1             | f:3: the value must be a finite number
            t,g~-1,n/a~0,1~3,1            | f:2: the value must be a finite number
            t,g~?,1~0,1~3,1               | f:2: a row needs a time and a value
            t,g~0,1~#N/A,2~3,1            | f:3: the time must be a finite number
            t,g~0,1~2,1~1,1~3,1           | f:4: the times must increase
            t,g,g~0,1,1~3,1,1             | f:1: two columns
            t,gg~0,1~3,1                  | f:1: the table has no column 'g'. Its header has t, gg
            0 1~3 1                       | f:1: the table has no column 'g'. It has no header
            ,y,g~0,0,1~1,2,1~2,4,1~3,6,1  | f:1: the first column must hold the times
            t,g~0,1~2,1                   | m.yaml:4:9: the table 'f' runs from t = 0.0 to 2.0
            """)
    void aDoubtfulTableIsRefused(String content, String message) {
        assertThatThrownBy(() -> table("\"g\"", content))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageStartingWith(message);
    }

    @Test
    void interpolation() {
        String content = "0 9 0~1 9 1~3 9 0~4 9 2";
        assertThat(table("2", content).re(2.5)).isEqualTo(0.25);
        assertThat(table("2, \"hold\"", content).re(2.5)).isEqualTo(1);
        // The natural spline has the second derivatives 0, -21/8, 27/8 and 0 at these knots.
        assertThat(table("2, \"spline\"", content).re(2)).isCloseTo(0.3125, within(1e-15));
        assertThat(table("1", "0 1~2.4999999999999996 3").re(2.5)).isEqualTo(3);
    }

    @Test
    void numpyArraysInEitherOrder() {
        Operator real = Snippets.operator("2", "[[1, 2], [-3, 4]]");
        assertClose(loaded(npy("<f8", false, "2, 2", 1, 2, -3, 4)), real);
        assertClose(loaded(npy(">f4", true, "2, 2", 1, -3, 2, 4)), real);
        assertClose(loaded(npy("<i8", false, "2, 2", 1, 2, -3, 4)), real);
        assertClose(
                loaded(npy("<c16", false, "2, 2", 0, 0, 0, 1, 0, -1, 0, 0)),
                Space.of(2).sy(0));
        assertClose(
                loaded(npy("<c8", true, "2, 2", 0, 0, 0, -1, 0, 1, 0, 0)),
                Space.of(2).sy(0));
        for (String shape : List.of("2,", "2, 1")) {
            Model model = model("initial: load(\"f\")", npy("<c16", false, shape, 3, 0, 0, 4));
            assertClose(model.initial().components().get(0).ket(), Ket.of(Complex.of(0.6), new Complex(0, 0.8)));
        }
        assertThat(model("times: load(\"f\")", npy("<f8", false, "3,", 1, 2, 4)).times())
                .containsExactly(1, 2, 4);
        assertThatThrownBy(() -> loaded(npy("<f8", false, "2, 2", 1, 2, 3))).hasMessageContaining("cut short");
        assertThatThrownBy(() -> loaded(npy("|O", false, "2, 2"))).hasMessageContaining("x.full()");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            coordinate real general~% note~2 2 3~1 2 0.5~2 1 3~1 2 1.5  | [[0, 2], [3, 0]]
            coordinate integer symmetric~2 2 2~1 1 1~2 1 3              | [[1, 3], [3, 0]]
            coordinate complex symmetric~2 2 1~2 1 1 2                  | [[0, 1 + 2i], [1 + 2i, 0]]
            coordinate complex hermitian~2 2 2~2 1 1 2~2 2 5 0          | [[0, 1 - 2i], [1 + 2i, 5]]
            coordinate pattern general~2 2 1~1 2                        | sm
            array real general~2 2~1~2~3~4                              | [[1, 3], [2, 4]]
            array complex Hermitian~2 2~1 0~2 3~4 0                     | [[1, 2 - 3i], [2 + 3i, 4]]
            array complex skew-symmetric~2 2~2 1                        | [[0, -2 - i], [2 + i, 0]]
            """)
    void matrixMarket(String content, String expected) {
        byte[] data = ("%%MatrixMarket matrix " + content.replace("~", "\r\n")).getBytes(UTF_8);
        assertClose(loaded(data), Snippets.operator("2", expected));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            coordinate real general~2 2 2~1 2 1         | f:3: the file ends
            coordinate real general~2 2 1~1 2 1~2 1 1   | f:4: there are more entries
            coordinate real general~2 2 1~0 1 1         | f:3: expected a whole number from 1 to 2
            coordinate real symmetric~2 2 2~1 2 1~2 1 1 | f:4: a symmetric file lists one triangle
            """)
    void aDamagedMatrixMarketFileIsRefused(String content, String message) {
        assertThatThrownBy(() -> loaded(("%%MatrixMarket matrix " + content.replace('~', '\n')).getBytes(UTF_8)))
                .hasMessageStartingWith(message);
    }
}
