package unravel.core.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static unravel.core.model.Snippets.assertClose;
import static unravel.core.model.Snippets.model;
import static unravel.core.model.Snippets.rate;
import static unravel.core.model.Snippets.scalar;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import unravel.api.Channel;
import unravel.api.Operator;

class ScalarTest {
    /** Each expression is checked with x as a constant, which is folded, and as the time, which is compiled. */
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            -X^2;                       -4;                     0
            X**3**2;                    512;                    0
            X^-1 + 8/X/2 - 1 - .5;      1;                      0
            2.5e-1*X + 0.2i + 3j;       0.5;                    3.2
            (X*i)^2 + 1/(X*i);          -4;                     -0.5
            sqrt(-X*2);                 0;                      2
            sqrt(3 - X*2i);             2;                      -1
            log(1 - X);                 0;                      3.141592653589793
            (-4*X)^(1/3);               1;                      1.7320508075688772
            exp(i*pi*X/4);              0;                      1
            sin(X + i);                 1.4031192506220405;     -0.4890562590412937
            cos(X + i);                 -0.64214812471552;      -1.0686074213827783
            tan(X + i);                 -0.24345820118572523;   1.16673625724092
            sinh(X + i);                1.9596010414216063;     3.165778513216168
            cosh(X + i);                2.0327230070196656;     3.0518977991518
            tanh(X + i);                1.0147936161466335;     0.03381282607989669
            erf(X/4);                   0.5204998778130465;     0
            abs(3 + X*2i) + abs(-X);    7;                      0
            conj(X + i) * re(X + i) + im(X*i); 6;               -2
            min(X, 3, 5) + max(X, 3);   5;                      0
            step(X - 2) + 2*step(1 - X); 1;                     0
            sum(k = 1..4, k*X) + prod(k = 1..3, X + k); 80;     0
            sum(j = 0..2, l = 0..j, X) + prod(k = 1..1-1, X); 13; 0
            3 × X − 1e−1 · π/pi;        5.9;                    0
            """)
    void evaluates(String expression, double re, double im) {
        assertClose(scalar(expression.replace("X", "2"), 0), re, im);
        Operator timed = model("times: [1.5, 2]\nobservables:\n  o: '" + expression.replace("X", "t") + "'")
                .observables()
                .get("o");
        assertClose(timed.at(2).get(0, 0), re, im);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "-tanh(t)/2",
                "sqrt(t)",
                "log(1 + t)",
                "(1 + cos(t))^0.5",
                "abs(exp(i*t) + 1)",
                "conj(t + i)*(t + i)",
                "exp(i*pi)*t"
            })
    void aRateThatIsSurelyRealIsCompiledAsReal(String expression) {
        assertThat(rate(expression).isReal()).isTrue();
    }

    @Test
    void equalFunctionsAreOneCoefficient() {
        List<Channel> channels = model("""
                dims: [2, 2]
                channels:
                - {operator: sm(k), rate: 2*exp(-t)*cos(t), for: k = 0..1}
                - {operator: sz(0), rate: cos(t)*exp(-t)*2}
                """).channels();
        assertThat(channels.get(1).rate()).isSameAs(channels.get(0).rate());
        assertThat(channels.get(2).rate()).isSameAs(channels.get(0).rate());
        assertThat(model("hamiltonian: 2*cos(t)*sx + sz*cos(t)/3 + sy")
                        .hamiltonian()
                        .terms())
                .hasSize(2);
    }

    @Test
    void aFactorThatIsSwitchedOffHidesASingularity() {
        assertClose(scalar("step(t - 1)*log(t)/t", 0), 0, 0);
        assertThatThrownBy(() -> rate("cos(t)*(1/t)")).hasMessageContaining("must be finite");
    }

    @Test
    void edgesAndKinksAreDeclaredExactly() {
        assertThat(rate("step(t - 5.3)*step(5.3000000001 - t)").breakPoints()).containsExactly(5.3, 5.3000000001);
        assertThat(rate("abs(t - 1) + max(t, 2) + min(3, t) + step(t - 11)").breakPoints())
                .containsExactly(1, 2, 3);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            step(1e-18 - (t - 3.7)^2);                      1e-9
            step(1e-9 - abs(t - 3.7));                      1e-9
            step(exp(-((t - 3.7)/1e-9)^2) - exp(-1));       1e-9
            step(1/(1 + 1e18*(t - 3.7)^2) - 0.5);           1e-9
            """)
    void aNarrowPulseWithANonlinearArgumentIsFound(String pulse, double halfWidth) {
        double[] points = rate(pulse).breakPoints();
        assertThat(points[0]).isCloseTo(3.7 - halfWidth, within(1e-15));
        assertThat(points[points.length - 1]).isCloseTo(3.7 + halfWidth, within(1e-15));
    }

    @Test
    void everyPulseOfATrainIsFound() {
        double[] points = rate("step(sin(20*pi*t) - cos(1e-5))").breakPoints();
        assertThat(points).hasSize(200);
        assertThat(points[199]).isCloseTo(9.925 + 1e-5 / (20 * Math.PI), within(1e-11));
    }

    @Test
    void anEdgeIsFoundWhereBoundsTellNothing() {
        assertThat(rate("step(re(exp(i*t/4)))").breakPoints())
                .containsExactly(new double[] {2 * Math.PI}, within(1e-14));
    }
}
