package unravel.core.model.bath;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import unravel.api.Bath;
import unravel.api.Matrix;
import unravel.api.Model;
import unravel.api.Operator;
import unravel.core.model.Baths;
import unravel.core.model.ModelFile;

/** Spectra from measurements and fits: they start above 0, end near the gaps, or dip below 0. */
class ImperfectSpectraTest {
    private static final String WARM = "temperature: 2; spectral-density: w -> ";
    private static final String TABLE = "table(\"J.dat\", 1)";
    private static final String DRUDE = rows(0.05, 0.05, 200, w -> 0.1 * w / (1 + w * w / 9));

    /** The slope of the table is 0.1, so S(0) = 0.4. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            temperature: 2; spectral-density: w -> table("J.dat", 1) | 0.4
            temperature: 2; spectral-density: w -> table("J.dat", 1, "spline") | 0.4
            temperature: 2; spectral-density: w -> 3*table("J.dat", 1)*exp(-w) + ohmic(w, 0.05, 4) | 1.4
            temperature: 2; spectral-density: w -> table("J.dat", 1, w/8) + table("J.dat", 1) | 0.45
            temperature: 2; spectral-density: w -> w*table("J.dat", 1) | 0
            spectral-density: w -> table("J.dat", 1) | 0
            spectrum: w -> 2*sign(w)*table("J.dat", 1, abs(w))/(1 - exp(-w/2)) | 0.4
            """)
    void aTableThatStartsJustAboveZeroKeepsItsDephasing(String bath, double rate) {
        Model model = model("sz", "sz", bath, DRUDE);
        assertThat(dephasing(model)).isCloseTo(rate, within(5e-4 * rate + 1e-12));
        assertThat(summary(model).warnings()).isEmpty();
        assertThat(summary(model).restsOnContinuation()).isEqualTo(rate > 0);
    }

    @ParameterizedTest
    @CsvSource({"0.05, -1, w^2*, 0.4", "0.05, 0, w*, 0.4", "0.05, 3, 1*, 0", "1e-12, 1, 1*, 0.4"})
    void aTableIsContinuedWithItsOwnPower(double first, int power, String factor, double rate) {
        Model model = model("sz", "sz", WARM + factor + TABLE, rows(first, 0.05, 100, w -> 0.1 * Math.pow(w, power)));
        assertThat(dephasing(model)).isCloseTo(rate, within(1e-9));
        assertThat(summary(model).warnings()).isEmpty();
    }

    @Test
    void theTwoSidesOfASpectrumMeetOnceAtZero() {
        String bath = "spectrum: w -> table(\"J.dat\", 1, w) + table(\"J.dat\", 1, -w)";
        assertThat(dephasing(model("sz", "sz", bath, rows(0.05, 0.05, 100, w -> 0.3))))
                .isCloseTo(0.3, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(strings = {"redfield", "secular", "redfield; lamb-shift: true", "tcl2", "tcl2; lamb-shift: true"})
    void everyEquationReadsItAsIfItBeganAtZero(String equation) {
        String bath = WARM + TABLE + "; equation: " + equation;
        Model model = model("0.5*sz + 0.4*sx", "n", bath, DRUDE);
        Matrix whole = model("0.5*sz + 0.4*sx", "n", bath, "0 0\n" + DRUDE)
                .effectiveHamiltonian()
                .at(3);
        assertThat(model.effectiveHamiltonian().at(3).plus(whole.times(-1)).normBound())
                .isLessThan(1e-9);
        assertThat(model.notes()).singleElement().asString().contains("starts at 0.05", "S(0) = 0.399889");
    }

    /** Sub-Ohmic, flat, too coarse, and far from 0. */
    @ParameterizedTest
    @CsvSource({
        "0.04, 0.04, 0.5, 2, takes S(0) = 2,",
        "0.04, 0.04, 0, 10, an infinite S(0)",
        "1, 1, 0.9, 0.4, allow S(0) = 0.426787",
        "4, 0.01, 1, 0, allow S(0) = 0.4"
    })
    void aGuessIsWarnedOfWithItsSize(double first, double step, double power, double rate, String words) {
        String rows = rows(first, step, 100, w -> 0.1 * Math.pow(w, power));
        Model model = model("2.2*sz", "sz", WARM + TABLE, rows);
        assertThat(dephasing(model)).isCloseTo(rate, within(1e-9));
        assertThat(summary(model).warnings()).singleElement().asString().contains("is a guess", words);

        Model relaxing = model("2*sz", "sx", WARM + TABLE, rows);
        assertThat(summary(relaxing).warnings()).isEmpty();
        assertThat(summary(relaxing).restsOnContinuation()).isFalse();
        assertThat(relaxing.notes()).isEmpty();
    }

    @Test
    void aMultipleOfTheIdentityNeedsNoFiniteRateOfDephasing() {
        Model model = model("sx", "n", "spectrum: w -> 1/abs(w); equation: secular", "");
        assertThat(rates(model)).containsExactly(new double[] {0.125, 0.125}, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(strings = {"0.3*sqrt(1 - (w - 5)^2)", "0.3*log(exp(1) - (w - 5)^2)", "0.3 + (w - 5)*acos(w - 5)"})
    void aFormulaNeedsValuesOnlyAtTheGaps(String density) {
        String bath = "equation: secular; spectral-density: w -> " + density;
        Model model = model("2.5*sz", "sx", bath, "");
        assertThat(rates(model)).containsExactly(new double[] {0.6}, within(1e-12));
        assertThatThrownBy(() -> model("sz", "sx", bath, ""))
                .hasMessageContainingAll("m.yaml:", "at the frequency 2", "must be real");
        assertThatThrownBy(() -> model("2.5*sz", "sx", bath + "; lamb-shift: true", ""))
                .hasMessageContaining("everywhere for the Lamb shift");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aFunctionNeedsValuesOnlyAtTheGaps(boolean throwing) {
        DoubleUnaryOperator bands = w -> {
            if (Math.abs(w - 5) < 1 || Math.abs(w - 1) < 0.001 || Math.abs(w - 6) < 0.001) {
                return 0.01 / w;
            }
            if (throwing) {
                throw new IllegalArgumentException("not measured");
            }
            return Double.NaN;
        };
        Model system = file(
                "dims: 3\nhamiltonian: n + 2*n*(n - 1)\ninitial: ket(2)\ntimes: [0, 1]\n"
                        + "observables: {x: a + adag, n: n}",
                "");
        Operator x = system.observables().get("x");
        Model model = Baths.attach(
                system, List.of(Bath.ofSpectralDensity(x, bands, 0).withApproximation(Bath.Approximation.SECULAR)));
        assertThat(rates(model)).containsExactly(new double[] {0.02, 0.008}, within(1e-14));
        assertThat(CoupledBaths.of(model).orElseThrow().warnings()).isEmpty();

        Bath dephasing = Bath.ofSpectralDensity(system.observables().get("n"), bands, 1);
        assertThatThrownBy(() -> Baths.attach(system, List.of(dephasing)))
                .hasMessageContainingAll("at the frequency 0", throwing ? "not measured" : "NaN");
    }

    @ParameterizedTest
    @ValueSource(strings = {"0.1*step(w) - 2e-4*step(-w)", TABLE})
    void aSlightDipAtAGapCountsAsZero(String spectrum) {
        Model model = model("sz", "sx", "equation: secular; spectrum: w -> " + spectrum, "-2 -2e-4\n0 0\n2 0.1\n");
        assertThat(rates(model)).containsExactly(new double[] {0.1}, within(1e-14));
        assertThat(model.notes()).singleElement().asString().contains("= -0.0002", "peak of 0.1", "counts as 0");
        assertThat(summary(model).warnings()).isEmpty();
    }

    @Test
    void aDeeperDipIsWarnedOfAndADeepOneRefused() {
        assertThat(summary(model("sz", "sx", "spectrum: w -> 0.1*step(w) - 0.005*step(-w)", ""))
                        .warnings())
                .singleElement()
                .asString()
                .contains("S(-2) = -0.005");
        assertThatThrownBy(() -> model("sz", "sx", "spectrum: w -> 0.1*step(w) - 0.02*step(-w)", ""))
                .hasMessageContaining("must not be negative, but is -0.02 at the frequency -2");
    }

    @Test
    void theIntegralsTakeADipAsZeroToo() {
        String fit = "0.1*exp(-(w - 2)^2) - 0.001*exp(-(w + 1)^2)";
        String bath = "equation: tcl2; lamb-shift: true; spectrum: w -> ";
        Model model = model("sz", "sx", bath + fit, "");
        Matrix clipped = model("sz", "sx", bath + "max(0, " + fit + ")", "")
                .effectiveHamiltonian()
                .at(3);
        assertThat(model.effectiveHamiltonian().at(3).plus(clipped.times(-1)).normBound())
                .isLessThan(1e-9);
        assertThat(model.notes()).singleElement().asString().contains("counts as 0");
    }

    private static String rows(double first, double step, int count, DoubleUnaryOperator density) {
        return IntStream.range(0, count)
                .mapToDouble(k -> first + k * step)
                .mapToObj(w -> w + " " + density.applyAsDouble(w) + "\n")
                .collect(Collectors.joining());
    }

    /** S(0), for the coupling σ_z, with which the effective Hamiltonian is H − iS(0)/2. */
    private static double dephasing(Model model) {
        return 2
                * model.effectiveHamiltonian()
                        .at(0)
                        .plus(model.hamiltonian().at(0).times(-1))
                        .normBound();
    }

    private static double[] rates(Model model) {
        return model.channels().stream()
                .mapToDouble(channel -> channel.rate().re(0))
                .toArray();
    }

    private static BathSummary summary(Model model) {
        return CoupledBaths.of(model).orElseThrow().summaries().get(0);
    }

    private static Model model(String hamiltonian, String coupling, String bath, String rows) {
        return file(
                "dims: 2\nhamiltonian: " + hamiltonian + "\ninitial: ket(1)\ntimes: [0, 5]\nbaths:\n  - coupling: "
                        + coupling + "\n    " + bath.replace("; ", "\n    "),
                rows);
    }

    private static Model file(String text, String rows) {
        return ModelFile.restore(text, "m.yaml", Map.of("J.dat", rows.getBytes(StandardCharsets.UTF_8)), Map.of())
                .model();
    }
}
