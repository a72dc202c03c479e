package unravel.core.model.bath.spectrum;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.hipparchus.special.Gamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import unravel.api.Coefficient;
import unravel.numerics.dense.Dense;
import unravel.numerics.polynomial.Legendre;

/** The integrals over a spectrum, against closed forms of the shift or of the correlation function. */
class IntegralsTest {
    private static final double[] NONE = {};
    private static final double[] GAPS = {-1.3, 0, 0.5, 1.3};

    private interface Exact {
        Complex at(double omega, double t);
    }

    @ParameterizedTest
    @CsvSource({"1, 3", "1e12, 3", "1e-9, 3", "1, 1e5", "1, 1e-3"})
    void theShiftOfAColdDrudeBathInAnyUnit(double unit, double ratio) {
        double g = ratio * unit;
        Spectrum drude = Spectrum.thermal(w -> 2 * unit * g * w / (w * w + g * g), 0, NONE, 2 * unit);
        double[] gaps = new SplittableRandom(1)
                .doubles(2000, -2 * unit, 2 * unit)
                .sorted()
                .toArray();
        double[] shifts = new LambShift(drude).at(gaps);
        for (int k = 0; k < gaps.length; k++) {
            double w = gaps[k];
            double exact = 2 * unit * g / Math.PI * (w * Math.log(Math.abs(w) / g) - Math.PI * g / 2) / (w * w + g * g);
            assertThat(shifts[k]).isCloseTo(exact, within(1e-10 * unit));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.1, 0.5, 1, 3})
    void aColdOhmicBathOfAnyExponent(double s) {
        Spectrum ohmic = Spectrum.thermal(w -> Math.pow(w, s) * Math.exp(-w / 4), 0, NONE, 1.3);
        double size = Math.pow(4, s) * Gamma.gamma(s) / Math.PI;
        assertThat(new LambShift(ohmic).at(new double[] {0})[0]).isCloseTo(-size, within(1e-9 * size));
        assertFiniteTime(
                ohmic,
                GAPS,
                0,
                8,
                integral(t -> new Complex(1, 4 * t).pow(-s - 1).multiply(4 * s * size)));
    }

    @Test
    void aSpectrumThatIsInfiniteAtZero() {
        Spectrum s = Spectrum.of(w -> Math.pow(Math.abs(w), -0.8) * Math.exp(-Math.abs(w)), NONE, 1.3);
        assertThat(s.unchecked(0)).isInfinite();
        assertFiniteTime(
                s,
                GAPS,
                0,
                8,
                integral(t -> new Complex(new Complex(1, t).pow(-0.2).getReal() * Gamma.gamma(0.2) / Math.PI)));
    }

    @ParameterizedTest
    @CsvSource({"1, 1e-5, 0", "1, 0.3, 100", "1, 300, 0", "1e15, 0.01, 0"})
    void aLorentzianOfAnyWidth(double unit, double width, double start) {
        double k = width * unit;
        Spectrum peak = Spectrum.of(w -> unit * k * k / (Math.pow(w - 1.3 * unit, 2) + k * k), NONE, 1.3 * unit);
        double[] gaps = Arrays.stream(GAPS).map(w -> w * unit).toArray();
        double[] shifts = new LambShift(peak).at(gaps);
        for (int j = 0; j < gaps.length; j++) {
            double x = gaps[j] - 1.3 * unit;
            assertThat(shifts[j]).isCloseTo(unit * k / 2 * x / (x * x + k * k), within(1e-9 * unit));
        }
        assertFiniteTime(peak, gaps, start, 30 / unit, lorentzian(unit, k, 1.3 * unit));
    }

    @Test
    void aNarrowPeakWithoutTailsIsFound() {
        Spectrum peak = Spectrum.of(w -> 1e3 * Math.exp(-Math.pow((w - 2.7) / 3e-4, 2) / 2), NONE, 1.3);
        double area = 0.3 / Math.sqrt(2 * Math.PI);
        assertFiniteTime(
                peak,
                GAPS,
                0,
                8,
                integral(t ->
                        new Complex(-Math.pow(3e-4 * t, 2) / 2, -2.7 * t).exp().multiply(area)));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aSharpCutOffWhetherDeclaredOrNot(boolean declared) {
        Spectrum box = Spectrum.of(w -> w > 0.2 && w < 7.001 ? 1 : 0, declared ? new double[] {0.2, 7.001} : NONE, 1.3);
        double[] shifts = new LambShift(box).at(GAPS);
        for (int k = 0; k < GAPS.length; k++) {
            double exact = Math.log(Math.abs((GAPS[k] - 0.2) / (GAPS[k] - 7.001))) / (2 * Math.PI);
            assertThat(shifts[k]).isCloseTo(exact, within(1e-10));
        }
        assertFiniteTime(
                box,
                GAPS,
                0,
                8,
                integral(t -> new Complex(0, -3.6005 * t).exp().multiply(Math.sin(3.4005 * t) / (Math.PI * t))));
    }

    @Test
    void whiteNoiseHasNoMemoryAndNoShift() {
        Spectrum white = Spectrum.of(w -> 3, NONE, 1.3);
        assertThat(new LambShift(white).at(GAPS)).containsExactly(new double[4], within(1e-10));
        assertFiniteTime(white, GAPS, 0, 8, (w, t) -> new Complex(1.5));
    }

    @Test
    void aWarmDrudeBathFollowsItsMatsubaraSeries() {
        double g = 2;
        double temperature = 0.9;
        Spectrum drude = Spectrum.thermal(w -> 2 * g * w / (w * w + g * g), temperature, NONE, 1.3);
        assertFiniteTime(drude, GAPS, 0, 8, (w, t) -> {
            Complex sum = decay(new Complex(g, -w), t).multiply(new Complex(g / Math.tan(g / 2 / temperature), -g));
            int terms = 20_000;
            for (int k = 1; k <= terms; k++) {
                double nu = 2 * Math.PI * temperature * k;
                sum = sum.add(decay(new Complex(nu, -w), t).multiply(4 * g * temperature * nu / (nu * nu - g * g)));
            }
            return sum.add(g / (Math.PI * Math.PI * temperature * (terms + 0.5)));
        });
    }

    @Test
    void manyGapsNeedFewFunctionsOfTime() {
        Spectrum peak = Spectrum.of(w -> 0.09 / (Math.pow(w - 1, 2) + 0.09), NONE, 3);
        double[] gaps = new SplittableRandom(2).doubles(3000, -3, 3).sorted().toArray();
        assertThat(assertFiniteTime(peak, gaps, 0, 20, lorentzian(1, 0.3, 1))).isLessThan(50);
    }

    @Test
    void theLimitAtZeroSurvivesFormulasThatLoseTheirDigits() {
        assertThat(atZero(w -> 0.3 * w * Math.exp(-w / 1e-6))).isCloseTo(0.3, within(1e-10));
        assertThat(atZero(w -> 1 - Math.exp(-w))).isCloseTo(1, within(1e-8));
        assertThat(atZero(w -> (1 - Math.cos(w)) / w)).isCloseTo(0.5, within(1e-8));
        assertThat(atZero(w -> w + Math.pow(w, 1.2))).isCloseTo(1, within(1e-8));
        assertThat(atZero(w -> Math.pow(w, 3) * (1 - Math.sin(w) / w))).isZero();
        assertThat(atZero(w -> Math.pow(w, 1.01))).isZero();
        assertThat(atZero(w -> Math.pow(w, 0.99))).isInfinite();
        assertThat(atZero(w -> w * Math.log(1 + 1 / w))).isInfinite();
        assertThat(Spectrum.of(w -> w / (1 - Math.exp(-w / 300)), NONE, 1).unchecked(0))
                .isCloseTo(300, within(1e-6));
    }

    /** J′(0), as S(0) at the temperature 1/2. */
    private static double atZero(DoubleUnaryOperator density) {
        return Spectrum.thermal(density, 0.5, NONE, 1).unchecked(0);
    }

    private static Exact lorentzian(double height, double width, double centre) {
        return (w, t) -> decay(new Complex(width, centre - w), t).multiply(height * width / 2);
    }

    /** ∫₀ᵗ e^{−zs} ds. */
    private static Complex decay(Complex z, double t) {
        Complex x = z.multiply(-t);
        return x.norm() < 1e-4
                ? x.divide(6).add(0.5).multiply(x).add(1).multiply(t)
                : x.exp().subtract(1).divide(z.negate());
    }

    /** ∫₀ᵗ C(s) e^{iωs} ds by Gauss's rule. */
    private static Exact integral(DoubleFunction<Complex> correlation) {
        Legendre rule = Panel.RULE;
        return (w, t) -> {
            Complex sum = Complex.ZERO;
            for (int k = 0; k < 40 * rule.size; k++) {
                int piece = k / rule.size;
                double s = rule.node(k % rule.size, t * piece / 40, t * (piece + 1) / 40);
                sum = sum.add(correlation
                        .apply(s)
                        .multiply(new Complex(0, w * s).exp())
                        .multiply(rule.weights[k % rule.size] * t / 80));
            }
            return sum;
        };
    }

    /** Returns the number of functions of time. */
    private static int assertFiniteTime(Spectrum spectrum, double[] gaps, double start, double span, Exact exact) {
        double[] ones = new double[gaps.length];
        Arrays.fill(ones, 1);
        FiniteTime gamma = new FiniteTime(spectrum, gaps, ones, start, start + span, true, (terms, bytes) -> {});
        List<Coefficient> functions =
                IntStream.range(0, gamma.terms()).mapToObj(gamma::function).toList();
        List<Dense> factors =
                IntStream.range(0, gamma.terms()).mapToObj(gamma::factors).toList();
        double error = 0;
        double size = 0;
        for (double t : new double[] {0.003 * span, 0.11 * span, 0.57 * span, span}) {
            for (int j = 0; j < gaps.length; j += 1 + gaps.length / 50) {
                Complex sum = Complex.ZERO;
                for (int k = 0; k < functions.size(); k++) {
                    Dense c = factors.get(k);
                    sum = sum.add(new Complex(c.re()[j], c.im()[j])
                            .multiply(functions.get(k).re(start + t)));
                }
                Complex expected = exact.at(gaps[j], t);
                error = Math.max(error, sum.subtract(expected).norm());
                size = Math.max(size, expected.norm());
            }
        }
        assertThat(error / size).isLessThan(5e-9);
        return gamma.terms();
    }
}
