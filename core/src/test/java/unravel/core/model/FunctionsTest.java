package unravel.core.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static unravel.core.model.Snippets.assertClose;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import unravel.api.Coefficient;
import unravel.api.Model;
import unravel.api.Space;
import unravel.core.model.data.DataFiles;
import unravel.core.model.evaluate.ExpressionCompiler;
import unravel.core.model.evaluate.Scope;
import unravel.core.model.scalar.FrequencyFunction;
import unravel.core.model.source.Place;
import unravel.core.model.source.Yaml;
import unravel.core.model.syntax.Expression;
import unravel.core.model.syntax.Signature;

/** Definitions with arguments, and functions of frequency. */
class FunctionsTest {
    private static final Map<String, byte[]> FILES = Map.of(
            "J.csv", "w,J\n1,2\n2,4\n4,0.5\n".getBytes(StandardCharsets.UTF_8),
            "p.npy", npy(new double[][] {{0, 0, 1, 2, 3, 1}, {2, 1, 2, 1, 7, 0}, {3, 0, 3, 1, 7, -1}}));

    private static byte[] npy(double[][] rows) {
        String header =
                "{'descr': '<f8', 'fortran_order': False, 'shape': (" + rows.length + ", " + rows[0].length + ")}";
        ByteBuffer bytes = ByteBuffer.allocate(10 + header.length() + 8 * rows.length * rows[0].length)
                .order(ByteOrder.LITTLE_ENDIAN);
        bytes.put("\u0093NUMPY\1\0".getBytes(StandardCharsets.ISO_8859_1)).putShort((short) header.length());
        bytes.put(header.getBytes(StandardCharsets.ISO_8859_1));
        Arrays.stream(rows).flatMapToDouble(Arrays::stream).forEach(bytes::putDouble);
        return bytes.array();
    }

    private static Yaml.Text text(String value) {
        return new Yaml.Text(Place.named("here"), value);
    }

    private static ExpressionCompiler compiler(String... definitions) {
        Map<String, Expression> all = new LinkedHashMap<>();
        for (String line : definitions) {
            Signature key = Signature.of(text(line.substring(0, line.indexOf(':'))));
            all.put(key.name(), key.defining(Expression.of(text(line.substring(line.indexOf(':') + 1)))));
        }
        Scope scope = new Scope(all, DataFiles.of(FILES));
        scope.setSpace(Space.of(2));
        scope.setSpan(1, 4);
        return new ExpressionCompiler(scope);
    }

    private static FrequencyFunction spectrum(String function, String... definitions) {
        ExpressionCompiler compiler = compiler(definitions);
        return compiler.frequencyFunction(
                Expression.of(text(function)), compiler.scope().top(), "a spectrum", false, rows -> rows);
    }

    private static Coefficient rate(String rate, String... definitions) {
        ExpressionCompiler compiler = compiler(definitions);
        return compiler.coefficient(Expression.of(text(rate)), compiler.scope().top(), "a rate");
    }

    @Test
    void argumentsAreNumbersFunctionsOfTimeOrOperators() {
        Model model = Snippets.model("""
                dims: [2, 2]
                define:
                  x: 100
                  lorentz(x, width): width^2 / (x^2 + width^2)
                  comm(A, B): A*B - B*A
                  hop(k): sp(k)*sm(1 - k)
                hamiltonian: lorentz(t - 1, 2)*i*comm(sx(0), sy(0)) + sum(k = 0..1, hop(k))""");
        assertClose(
                model.hamiltonian(),
                Snippets.operator("[2, 2]", "-8/((t - 1)^2 + 4)*sz(0) + sp(0)*sm(1) + sp(1)*sm(0)"));
    }

    @Test
    void aBodySeesNeitherTheCallersIndicesNorItself() {
        assertThat(rate("sum(k = 1..3, f(k))", "k: 10", "f(x): k*x").re(1)).isEqualTo(60);
        assertThatThrownBy(() -> rate("f(1)", "f(x): f(x)")).hasMessageContaining("only those above it");
        assertThatThrownBy(() -> rate("f(1, 2)", "f(x): x")).hasMessageContaining("f is written f(x)");
        assertThat(rate("sin(2)", "sin(x): 3*x").re(1)).isEqualTo(6);
    }

    @Test
    void aDefinitionIsReplacedWithOrWithoutItsParameters() {
        ModelFile file =
                Snippets.file(Snippets.completed("define:\n  f(x): x\nchannels:\n- {operator: sm, rate: f(3)}"));
        assertThat(file.with(Map.of("f", "x^2"))
                        .model()
                        .channels()
                        .get(0)
                        .rate()
                        .re(0))
                .isEqualTo(9);
        assertThat(file.with(Map.of("f(y)", "2*y"))
                        .model()
                        .channels()
                        .get(0)
                        .rate()
                        .re(0))
                .isEqualTo(6);
    }

    @Test
    void aFunctionOfTimeCanBeShifted() {
        assertThat(rate("f + f(t - 1)", "f(t): t^2").re(3)).isEqualTo(13);
        Coefficient slow = rate("f(1 + t/2)", "f(t): table('J.csv', 'J')");
        assertThat(slow.re(1)).isEqualTo(3);
        assertThat(slow.breakPoints()).containsExactly(new double[] {2}, within(1e-14));
    }

    @Test
    void aFunctionOfFrequencyKnowsItsKinks() {
        FrequencyFunction f = spectrum("w -> g*w*step(w)*step(1e6 - w) + abs(w + 3)", "g: 0.5");
        assertThat(f.applyAsDouble(2)).isEqualTo(6);
        assertThat(f.breakPoints()).containsExactly(new double[] {-3, 0, 1e6}, within(1e-15));
    }

    @Test
    void aTableIsReadAtTheFrequency() {
        String table = "J(w): table('J.csv', 'J')";
        assertThat(spectrum("J", table).applyAsDouble(1.5)).isEqualTo(3);
        assertThat(spectrum("J", table).applyAsDouble(5)).isZero();
        assertThat(spectrum("w -> w*table('J.csv', 'J')").breakPoints()).containsExactly(1, 2, 4);
        FrequencyFunction even = spectrum("w -> J(abs(w))/J(2)", table);
        assertThat(even.applyAsDouble(-1.5)).isEqualTo(0.75);
        assertThat(even.breakPoints()).containsExactly(new double[] {-4, -2, -1, 0, 1, 2, 4}, within(1e-15));
        assertThat(rate("scaled(10)", "scaled(g): g*table('J.csv', 'J')").re(2)).isEqualTo(40);
    }

    @Test
    void aFunctionOfFrequencyDoesNotSeeTheTime() {
        assertThatThrownBy(() -> spectrum("w -> g*w", "g: exp(-t)")).hasMessageContaining("as 'g' does");
        assertThatThrownBy(() -> spectrum("0.1*w")).hasMessageContaining("as in w -> 0.1*w");
        assertThatThrownBy(() -> spectrum("w -> f(2)", "f(g): g*table('J.csv', 'J')"))
                .hasMessageContaining("Say which");
    }

    @Test
    void polynomialsBreakOnlyWhereTheySaySo() {
        Coefficient f = rate("piecewise('p.npy')");
        assertThat(new double[] {f.re(1.5), f.re(2), f.re(4)}).containsExactly(4, 7, 6);
        assertThat(f.breakPoints()).containsExactly(2);
    }
}
