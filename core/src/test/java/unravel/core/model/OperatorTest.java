package unravel.core.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static unravel.core.model.Snippets.assertClose;
import static unravel.core.model.Snippets.model;
import static unravel.core.model.Snippets.operator;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import unravel.api.Coefficient;
import unravel.api.Complex;
import unravel.api.Ket;
import unravel.api.Model;
import unravel.api.Operator;
import unravel.api.Space;

class OperatorTest {
    private static final Space SPACE = Space.of(2, 3, 2);
    private static final String DIMS = "[2, 3, 2]";

    private record Pair(String text, Operator value) {}

    @Test
    void randomExpressionsAgreeWithAlgebraInTheWholeSpace() {
        SplittableRandom random = new SplittableRandom(7);
        for (int k = 0; k < 150; k++) {
            Pair pair = expression(random, 4);
            Operator difference = operator(DIMS, pair.text).minus(pair.value);
            assertThat(difference.at(0.7).normBound())
                    .as(pair.text)
                    .isLessThan(1e-11 * (1 + pair.value.at(0.7).normBound()));

            Ket applied = model("dims: " + DIMS + "\ninitial: (" + pair.text + ") * ket(1, 1, 0) + pi*ket(0, 2, 1)")
                    .initial()
                    .components()
                    .get(0)
                    .ket();
            assertClose(
                    applied,
                    pair.value
                            .at(0)
                            .times(SPACE.ket(1, 1, 0))
                            .plus(SPACE.ket(0, 2, 1).times(Math.PI))
                            .normalised());
        }
    }

    private static Pair expression(SplittableRandom random, int depth) {
        if (depth == 0) {
            List<Pair> leaves = List.of(
                    new Pair("sy(0)", SPACE.sy(0)),
                    new Pair("sm(0)", SPACE.sm(0)),
                    new Pair("a(1)", SPACE.a(1)),
                    new Pair("n(1)", SPACE.n(1)),
                    new Pair("ketbra(2, 0, 1)", SPACE.ketbra(2, 0, 1)),
                    new Pair("sp(2)", SPACE.sp(2)),
                    new Pair("(sz(2) + 0.5i)", SPACE.sz(2).plus(SPACE.identity().times(new Complex(0, 0.5)))),
                    new Pair("sx(2)*exp(i*t)", SPACE.sx(2).times(Coefficient.of(Math::cos, Math::sin))));
            return leaves.get(random.nextInt(leaves.size()));
        }
        Pair a = expression(random, depth - 1);
        Pair b = expression(random, random.nextInt(depth));
        return switch (random.nextInt(5)) {
            case 0 -> new Pair("(" + a.text + " + " + b.text + ")", a.value.plus(b.value));
            case 1 -> new Pair("(" + a.text + " - " + b.text + ")", a.value.minus(b.value));
            case 2 -> new Pair("dag(" + a.text + ")", a.value.dagger());
            case 3 -> new Pair("(" + b.text + ")^2", b.value.times(b.value));
            default -> new Pair(a.text + "*" + b.text, a.value.times(b.value));
        };
    }

    @Test
    void longProductsAndProductsOfLongSums() {
        Space chain = Space.of(2, 2, 2, 2, 2, 2, 2, 2, 2);
        Operator total =
                Operator.sum(512, IntStream.range(0, 9).mapToObj(chain::sy).toList());
        assertClose(
                operator("{sites: 9, levels: 2}", "sum(k = 0..8, sy(k))^3"),
                total.times(total).times(total));
    }

    @Test
    void theMatrixInsideOnLivesOnOneSubsystem() {
        assertClose(operator(DIMS, "on(2, [[0, i], [-i, 0]])"), SPACE.sy(2));
        assertClose(
                operator(DIMS, "on(1, t*adag*a + ket(2)*bra(0))"),
                SPACE.n(1).times(Coefficient.of(t -> t)).plus(SPACE.ketbra(2, 0, 1)));
        Model named = model("dims: " + DIMS + "\ndefine:\n  M: [[0, 1], [0, 0]]\nobservables:\n  o: on(0, M)");
        assertClose(named.observables().get("o"), SPACE.sm(0));
    }

    @Test
    void brasAreConjugated() {
        assertClose(Snippets.scalar("dag([1, i]) * sm * [3, 2i]", 0), 0, 2);
        assertClose(Snippets.scalar("(i*bra(0) + bra(1)*sp) * ket(0)", 0), 1, 1);
        assertClose(operator("2", "[1, i] * dag([1, i])").at(0).get(0, 1), 0, -1);
    }

    @Test
    void displaceIsTheExponentialOfTheTruncatedGenerator() {
        Space space = Space.of(2, 7);
        Complex alpha = new Complex(0.6, -0.9);
        Operator generator = space.adag(1).times(alpha).minus(space.a(1).times(alpha.conjugate()));
        Operator term = space.identity();
        Operator series = term;
        for (int k = 1; k < 50; k++) {
            term = term.times(generator).times(1.0 / k);
            series = series.plus(term);
        }
        assertClose(operator("[2, 7]", "displace(0.6 - 0.9i, 1)"), series);
    }

    @Test
    void ladderOperatorsMarkOscillators() {
        assertThat(model("dims: [3, 3, 3, 3]\nhamiltonian: n(0) + on(1, a + adag)\ninitial: displace(1, 3)*vacuum")
                        .oscillators())
                .containsExactly(1, 3);
    }

    @Test
    void aLongChainLoads() {
        Model model = model("""
                dims: {sites: N, levels: 2}
                define: {N: 14}
                hamiltonian: sum(k = 0..N-2, sz(k)*sz(k+1)) + sum(k = 0..N-1, sx(k))
                initial: prod(k = 0..N-1, sx(k) - sz(k)) * vacuum
                """);
        Ket psi = model.initial().components().get(0).ket();
        assertThat(psi.dot(model.hamiltonian().at(0).times(psi)).re()).isCloseTo(14, within(1e-10));
    }
}
