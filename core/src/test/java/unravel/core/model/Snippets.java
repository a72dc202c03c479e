package unravel.core.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import unravel.api.Coefficient;
import unravel.api.Complex;
import unravel.api.Ket;
import unravel.api.Model;
import unravel.api.Operator;

/** Small models around the part that a test is about. */
final class Snippets {
    private Snippets() {}

    static ModelFile file(String text) {
        return ModelFile.parse(text, "m.yaml", Path.of("."));
    }

    /** These lines first, and then whichever of dims, initial and times they lack. */
    static String completed(String lines) {
        return lines + "\n"
                + (lines.contains("dims:") ? "" : "dims: 2\n")
                + (lines.contains("initial:") ? "" : "initial: vacuum\n")
                + (lines.contains("times:") ? "" : "times: [0, 10]\n");
    }

    static Model model(String lines) {
        return file(completed(lines)).model();
    }

    static Operator operator(String dims, String expression) {
        return model("dims: " + dims + "\nobservables:\n  o: '" + expression + "'")
                .observables()
                .get("o");
    }

    static Complex scalar(String expression, double time) {
        return operator("2", expression).at(time).get(0, 0);
    }

    static Coefficient rate(String expression) {
        return model("channels:\n- operator: sm\n  rate: " + expression)
                .channels()
                .get(0)
                .rate();
    }

    static void assertClose(Complex actual, double re, double im) {
        assertThat(actual.re()).isCloseTo(re, within(1e-13));
        assertThat(actual.im()).isCloseTo(im, within(1e-13));
    }

    static void assertClose(Operator actual, Operator expected) {
        for (double time : new double[] {0, 0.7, 3.1}) {
            assertThat(actual.minus(expected).at(time).normBound()).isLessThan(1e-12);
        }
    }

    static void assertClose(Ket actual, Ket expected) {
        assertThat(actual.plus(expected.times(-1)).normSquared()).isLessThan(1e-26);
    }
}
