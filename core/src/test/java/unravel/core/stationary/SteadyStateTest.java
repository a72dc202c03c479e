package unravel.core.stationary;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import unravel.api.Bath;
import unravel.api.Channel;
import unravel.api.Coefficient;
import unravel.api.Complex;
import unravel.api.InvalidInputException;
import unravel.api.Ket;
import unravel.api.Model;
import unravel.api.Space;
import unravel.core.Correlations;
import unravel.core.Correlations.From;
import unravel.core.Monitor;
import unravel.core.Result;
import unravel.core.Settings;
import unravel.core.SteadyState;
import unravel.core.Unravel;
import unravel.core.model.Baths;
import unravel.core.model.Flows;
import unravel.core.model.ModelFile;
import unravel.core.model.Quantities;

/** Steady states, counters and spectra of models whose answers are known. */
class SteadyStateTest {
    private static final Unravel UNRAVEL = Unravel.create();

    private static final String CHAIN = """
            dims: {sites: N, levels: 2}
            define:
              N: 3
              T: 2
              H: sum(k = 0..N-2, (sx(k)*sx(k+1) + sy(k)*sy(k+1) + 0.7*sz(k)*sz(k+1))/4) + sum(k = 0..N-1, sz(k)/2)
              heating: flow(H, hot)
              gibbsian: gibbs(H, T)
            hamiltonian: H
            baths:
              - {name: hot, coupling: sx(0), spectral-density: w -> 0.02*w*exp(-w/10), temperature: T, %1$s}
              - {name: cold, coupling: sx(N-1), spectral-density: w -> 0.02*w*exp(-w/10), temperature: 0.5, %1$s}
            initial: vacuum
            times: [0, 20]
            observables: {in: heating, out: "flow(H, cold)", energy: H}
            """;

    private static final String ATOM = """
            dims: 2
            hamiltonian: 2.5*sx
            channels: [{name: light, operator: sm}]
            initial: ket(0)
            times: {from: 0, to: 40, points: 3}
            """;

    private static ModelFile file(String text) {
        return ModelFile.parse(text, "model", Path.of(""));
    }

    private static SteadyState steady(ModelFile file) {
        return UNRAVEL.steady(file, Settings.DEFAULT, Monitor.SILENT);
    }

    private static SteadyState steady(String text) {
        return steady(file(text));
    }

    private static Correlations correlate(String text, From from) {
        return UNRAVEL.correlate(file(text), from, Settings.DEFAULT, Monitor.SILENT);
    }

    private static double value(SteadyState state, String name) {
        return state.observables().get(name).re();
    }

    @ParameterizedTest
    @CsvSource({
        "equation: redfield, 3",
        "equation: secular, 3",
        "equation: secular, 5",
        "secular-cutoff: 30, 4",
        "lamb-shift: true, 3",
        "equation: tcl2, 2",
        "equation: redfield, 6"
    })
    void flowsSumToZero(String equation, String sites) {
        SteadyState state = steady(file(CHAIN.formatted(equation)).with(Map.of("N", sites)));
        assertThat(value(state, "in"))
                .isGreaterThan(0.005)
                .isCloseTo(-value(state, "out"), within(state.error("in") + state.error("out")));
        assertThat(state.error()).isLessThan(1e-6);
        assertThat(state.notes().toString().contains("long times")).isEqualTo(equation.contains("tcl2"));
    }

    /** tcl2 makes the flows depend on time. */
    @ParameterizedTest
    @ValueSource(strings = {"equation: tcl2", "equation: secular, lamb-shift: true"})
    void flowsAddUpToTheChangeOfTheirObservable(String equation) {
        Result result = UNRAVEL.exact(
                file(CHAIN.formatted(equation).replace("[0, 20]", "[0, 0.499, 0.5, 0.501]")),
                Settings.DEFAULT,
                Monitor.SILENT);
        double[] energy = result.observable("energy").mean();
        assertThat(result.observable("in").mean()[2] + result.observable("out").mean()[2])
                .isCloseTo((energy[3] - energy[1]) / 0.002, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({"redfield, 3", "secular, 4", "redfield, 6"})
    void oneTemperatureGivesTheGibbsState(String equation, String sites) {
        ModelFile file = file(CHAIN.formatted("equation: " + equation).replace("vacuum", "gibbsian"))
                .with(Map.of("N", sites, "T", "0.5"));
        SteadyState state = steady(file);
        assertThat(state.state()
                        .plus(file.model().initial().density().times(-1))
                        .normBound())
                .isLessThan(state.error() + 1e-12);
        assertThat(state.isUnique()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(strings = {"3", "5"})
    void aSecularBathCountsTheHeatThatFlows(String sites) {
        SteadyState state =
                steady(file(CHAIN.formatted("equation: secular") + "counters: {heat: cold, net: hot + cold}")
                        .with(Map.of("N", sites)));
        assertThat(state.cumulants().get("heat")[0]).isCloseTo(value(state, "in"), within(1e-10));
        assertThat(state.cumulants().get("heat")[1]).isGreaterThan(0.01);
        assertThat(state.cumulants().get("net")).containsExactly(new double[3], within(1e-8));
    }

    /** In any unit of time, with an optical frequency beside the rates, and under a period that changes nothing. */
    @ParameterizedTest
    @CsvSource({"1, n, 0", "1e9, 3e11*n, 0", "1, 1e15*n, 0", "1, cos(t)*n, 1"})
    void aLevelBetweenTwoLeadsHasTheCumulantsOfADoubleBarrier(double unit, String hamiltonian, int periodic) {
        SteadyState state = steady("""
                dims: 2
                hamiltonian: %s
                channels: [{operator: sp, rate: %s}, {name: drain, operator: sm, rate: %s}]
                initial: ket(0)
                times: [0, 1e-9]
                counters: {charge: drain}
                """.formatted(hamiltonian, 3 * unit, unit) + "period: 2*pi".repeat(periodic));
        double current = 0.75 * unit;
        assertThat(state.isUnique()).isTrue();
        assertThat(state.cumulants().get("charge"))
                .containsExactly(
                        new double[] {current, current * 10 / 16, current * (1 + 3.0 / 16) / 4}, within(1e-8 * unit));
    }

    @Test
    void aLimitCycleIsTheSteadyStateOfTheRotatingFrame() {
        String model = """
                dims: 8
                hamiltonian: %s
                channels: [{name: out, operator: a, rate: 0.3}]
                initial: vacuum
                times: [0, 1]
                observables: {n: n, a: %s}
                counters: {clicks: out}
                """;
        SteadyState frame = steady(model.formatted("0.2*n + 0.5*adag^2*a^2 + 0.3*(a + adag)", "a"));
        SteadyState lab =
                steady(model.formatted("2.2*n + 0.5*adag^2*a^2 + 0.3*(exp(2*i*t)*a + exp(-2*i*t)*adag)", "exp(2*i*t)*a")
                        + "period: pi");
        for (String name : List.of("n", "a")) {
            assertThat(lab.observables()
                            .get(name)
                            .minus(frame.observables().get(name))
                            .abs())
                    .isLessThan(lab.error(name));
        }
        assertThat(lab.error()).isLessThan(1e-5);
        assertThat(lab.cumulants().get("clicks"))
                .containsExactly(frame.cumulants().get("clicks"), within(1e-6));
    }

    @Test
    void theErrorCoversABistableOscillator() {
        SteadyState state = steady("""
                dims: 44
                hamiltonian: -3.5*n + 0.1*adag^2*a^2 + 4*(a + adag)
                channels: [{name: out, operator: a}]
                initial: vacuum
                times: [0, 1]
                observables: {n: n}
                counters: {clicks: out}
                """);
        assertThat(state.error()).isBetween(Math.abs(value(state, "n") - 7.676327301), 1e-5);
        assertThat(state.cumulants().get("clicks")[1]).isCloseTo(71663670.75, within(100.0));
    }

    @ParameterizedTest
    @CsvSource({"'[]', 0.5", "'[{operator: sx, rate: 1e-9}]', 0.5"})
    void whatIsConservedComesFromTheInitialState(String channels, double excited) {
        SteadyState state = steady("dims: 2\nhamiltonian: sx\nchannels: " + channels
                + "\ninitial: 0.6*ket(0) + 0.8*ket(1)\ntimes: [0, 1]\nobservables: {x: sx, n: n}");
        assertThat(state.isUnique()).isFalse();
        assertThat(state.notes().toString()).contains("not unique");
        assertThat(value(state, "x")).isCloseTo(0.96, within(state.error("x")));
        assertThat(value(state, "n")).isCloseTo(excited, within(state.error("n")));
        assertThat(state.error()).isLessThan(1e-4);
    }

    @Test
    void aSlowLeakIsNoConservedQuantity() {
        SteadyState state = steady("""
                dims: 3
                hamiltonian: ketbra(0, 1) + ketbra(1, 0)
                channels: [{operator: "ketbra(0, 1)"}, {operator: "ketbra(2, 1)", rate: 1e-11}]
                initial: ket(0)
                times: [0, 1]
                observables: {shelved: "ketbra(2, 2)"}
                """);
        assertThat(state.isUnique()).isTrue();
        assertThat(value(state, "shelved")).isCloseTo(1, within(1e-9));
    }

    @Test
    void aMixtureOfBrightAndDarkHasNoFiniteNoise() {
        SteadyState state = steady("""
                dims: 3
                hamiltonian: 2.5*(ketbra(0, 1) + ketbra(1, 0))
                channels: [{name: light, operator: "ketbra(0, 1)"}]
                initial: ket(0) + ket(2)
                times: [0, 1]
                counters: {photons: light}
                """);
        assertThat(state.cumulants().get("photons")[0]).isCloseTo(25.0 / 51 / 2, within(1e-9));
        assertThat(state.cumulants().get("photons")[1]).isInfinite();
    }

    @Test
    void aFullTopLevelAndANegativeEigenvalueAreToldWithTheirSizes() {
        assertThat(steady(
                                "dims: 4\nchannels: [{operator: a, rate: 2}, {operator: adag}]\ninitial: vacuum\ntimes: [0, 1]")
                        .warnings()
                        .toString())
                .contains("top level", "0.067");
        assertThat(steady(
                                "dims: 2\nchannels: [{operator: sm, rate: 1.02}, {operator: sp, rate: -0.02}]\ninitial: vacuum\ntimes: [0, 1]")
                        .warnings()
                        .toString())
                .contains("eigenvalue of -0.02");
    }

    @Test
    void aSpectrumIntegratesToWhatDecays() {
        Correlations found = correlate(
                ATOM + "frequencies: {from: -60, to: 60, points: 1201}\ncorrelations: {g1: {later: sp, right: sm}}",
                From.STEADY);
        List<Complex> g1 = found.correlations().get("g1");
        assertThat(g1.get(0).re()).isCloseTo(25.0 / 51, within(1e-9));
        assertThat(Arrays.stream(found.spectra().get("g1")).sum() * 0.1 / (2 * Math.PI))
                .isCloseTo(g1.get(0).minus(g1.get(2)).re(), within(1e-5));
    }

    /** A few times are enough, since the transform takes its own. */
    @Test
    void anAbsorptionLineFromTheInitialStateIsALorentzian() {
        String line = ATOM.replace("2.5*sx", "3*n")
                + "frequencies: [-3, -2, 3]\ncorrelations: {dipole: {later: sm, right: sp}}";
        Correlations found = correlate(line, From.INITIAL);
        assertThat(found.spectra().get("dipole")).containsExactly(new double[] {4, 1 / 1.25, 1 / 36.25}, within(1e-6));
        assertThat(found.warnings()).isEmpty();
        assertThat(correlate(line, From.STEADY).spectra().get("dipole"))
                .containsExactly(found.spectra().get("dipole"), within(1e-6));
        assertThat(correlate(line.replace("to: 40", "to: 4"), From.INITIAL)
                        .warnings()
                        .toString())
                .contains("has not decayed by t = 4");
    }

    @Test
    void aModelFromJavaHasFlowsAndCountersToo() {
        Space qubit = Space.of(2);
        Model system = Model.builder(qubit)
                .hamiltonian(qubit.n(0).times(2))
                .channel(new Channel("pump", qubit.sp(0), Coefficient.ONE))
                .initial(Ket.basis(2, 0))
                .times(0, 1, 2)
                .build();
        Model model = Baths.attach(
                system, List.of(Bath.ofSpectrum(qubit.sx(0), w -> w > 0 ? 3 : 0).withName("cold")));
        SteadyState state = UNRAVEL.steady(
                Flows.observed(model, "power", qubit.n(0).times(2), "pump"),
                Quantities.NONE.withCounter("heat", Map.of("cold", 1.0)),
                Settings.DEFAULT,
                Monitor.SILENT);
        assertThat(value(state, "power")).isCloseTo(1.5, within(1e-10));
        assertThat(state.cumulants().get("heat")[0]).isCloseTo(1.5, within(1e-10));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "2.5*sx | cos(t)*sx | | depends on time, so there is no steady state. If it repeats itself, give its 'period'",
                "2.5*sx | cos(t)*sx | period: 6 | model:6:9: the Hamiltonian does not have the period 6",
                "sx | sx | period: -1 | model:6:9: a period must be positive",
                "sx | sx | counters: {c: lihgt} | model:6:15: unknown name 'lihgt'",
                "sx | sx | counters: {c: light^2} | must be a sum of the names",
                "sx | sx | observables: {j: \"flow(n, dark)\"} | flow() needs the name of a channel or a bath",
                "2.5*sx | flow(n, light) | | it can stand only in observables and correlations",
                "name: light | name: a-b | | a name is made of letters",
                "operator: sm | operator: sm, rate: -1 | | grow without bound",
                "sx | sx | frequencies: [1, 0] | frequencies must be finite and increasing"
            })
    void aMistakeGetsItsPlaceAndItsRemedy(String old, String changed, String more, String message) {
        assertThatThrownBy(() -> steady(ATOM.replace(old, changed) + (more == null ? "" : more)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void theEnergyOfAShiftedBathIsNotCounted() {
        assertThatThrownBy(() -> steady(CHAIN.formatted("lamb-shift: true") + "counters: {heat: cold}"))
                .hasMessageContainingAll("Lamb shift", "flow(H, cold)");
    }
}
