package unravel.core.model.bath;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import unravel.api.Bath;
import unravel.api.Bath.Approximation;
import unravel.api.Ket;
import unravel.api.KetBuffer;
import unravel.api.Matrix;
import unravel.api.MatrixBuilder;
import unravel.api.Model;
import unravel.api.ModelBuilder;
import unravel.api.Operator;
import unravel.api.Space;
import unravel.api.equation.Matrices;
import unravel.api.strategy.NegativeRates;
import unravel.core.Monitor;
import unravel.core.Result;
import unravel.core.Series;
import unravel.core.Settings;
import unravel.core.Unravel;
import unravel.core.model.Baths;
import unravel.core.model.ModelFile;

class BathPhysicsTest {
    private static final Unravel UNRAVEL = Unravel.create();
    private static final Settings UNCHECKED = Settings.DEFAULT.withCheck(false);

    /** The values are those of brmesolve in QuTiP 5.3.1, on the same matrices, with this sec_cutoff. */
    @ParameterizedTest
    @CsvSource({
        "1, 2, -1, 0.4723436346, 0.2630462964",
        "2, 3, -1, 0.2835172753, -0.4304523614",
        "3, 6, -1, -0.5223884978, -0.0551187858",
        "4, 12, -1, -0.5230294692, 0.2128090566",
        "5, 4, 1e-06, 0.3988598445, 0.3141540137",
        "6, 12, 1e-06, 0.8539799510, -0.6596074658",
        "7, 7, 0.1, -0.3564675375, -0.2343851180",
        "8, 12, 0.1, -0.2908825804, -0.3926888180",
        "9, 5, 2.5, 0.5114151412, 0.2609798185",
        "10, 10, 4, -0.6049395726, 0.0030538763",
    })
    void agreesWithBrmesolveOnRandomRealCouplings(long seed, int d, double cutoff, double early, double late) {
        DoubleSupplier random = minimalStandard(seed);
        Operator h = hermitian(d, 1, random, () -> 0);
        List<Bath> baths = List.of(
                Bath.ofSpectralDensity(hermitian(d, 0.5, random, () -> 0), BathPhysicsTest::ohmic, 0.7),
                Bath.ofSpectrum(hermitian(d, 0.5, random, () -> 0), w -> 0.05 / (1 + (w - 1) * (w - 1))));
        Model system = system(h, 0, 2, 5)
                .observe("o", hermitian(d, 1, random, () -> 0))
                .build();
        Model model = Baths.attach(
                system,
                baths.stream()
                        .map(bath -> cutoff < 0
                                ? bath
                                : cutoff < 0.01
                                        ? bath.withApproximation(Approximation.SECULAR)
                                        : bath.withSecularCutoff(cutoff))
                        .toList());
        double[] means = exact(model).observable("o").mean();
        assertThat(means[1]).isCloseTo(early, within(2e-8));
        assertThat(means[2]).isCloseTo(late, within(2e-8));
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 10})
    void theSecularEquationEndsInTheGibbsState(int d) {
        DoubleSupplier random = minimalStandard(d);
        Operator h = hermitian(d, 0.3, random, random);
        Bath bath = Bath.ofSpectralDensity(hermitian(d, 3, random, random), BathPhysicsTest::ohmic, 0.5)
                .withApproximation(Approximation.SECULAR)
                .withLambShift(true);
        Matrix rho = exact(Baths.attach(system(h, 0, 150).build(), List.of(bath)))
                .states()
                .get(1);
        Matrix gibbs = Matrix.identity(d);
        for (int k = 40; k > 0; k--) {
            gibbs = Matrix.identity(d).plus(gibbs.times(h.at(0)).times(-2.0 / k));
        }
        assertClose(rho, gibbs.times(1 / Matrices.storage(Matrix.identity(d)).dot(Matrices.storage(gibbs))[0]), 1e-7);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void tcl2TendsToRedfield(boolean shift) {
        DoubleSupplier random = minimalStandard(11);
        Model system = system(hermitian(4, 1, random, random), 3, 33).build();
        Bath bath = Bath.ofSpectralDensity(hermitian(4, 1, random, random), w -> 0.1 * w / (w * w + 4), 0.9)
                .withLambShift(shift);
        Operator redfield = Baths.attach(system, List.of(bath)).effectiveHamiltonian();
        Operator tcl2 = Baths.attach(system, List.of(bath.withApproximation(Approximation.TCL2)))
                .effectiveHamiltonian();
        assertClose(tcl2.at(3), system.hamiltonian().at(0), 1e-10);
        assertThat(tcl2.at(4).plus(redfield.at(0).times(-1)).normBound()).isGreaterThan(1e-3);
        assertClose(tcl2.at(33), redfield.at(0), 1e-9);
    }

    /** With J = αω e^{−ω/c} at zero temperature, the coherence is (1 + c²t²)^(−2α/π), and its rate is never negative. */
    @Test
    void pureDephasingHasItsClosedForm() {
        Model model = model("""
                dims: 2
                hamiltonian: 0.7*sz
                baths: [{coupling: sz, spectral-density: "w -> ohmic(w, 0.2, 5)", equation: tcl2, lamb-shift: true}]
                initial: ket(0) + ket(1)
                times: {from: 0, to: 6, points: 13}
                """);
        double[] x = exact(model).observable("x").mean();
        for (int k = 0; k < x.length; k++) {
            double t = k / 2.0;
            assertThat(x[k]).isCloseTo(Math.cos(1.4 * t) * Math.pow(1 + 25 * t * t, -0.4 / Math.PI), within(1e-8));
        }
        assertThat(model.channels()).hasSize(1);
        assertThat(model.timeline().hasNegativeRate()).isFalse();
    }

    /** Equal gaps share one jump operator, so the secular equation of an oscillator is the textbook's. */
    @ParameterizedTest
    @ValueSource(strings = {"n", "dag(U)*n*U"})
    void anOscillatorGetsTheUsualTwoChannels(String hamiltonian) {
        String turn = hamiltonian.equals("n") ? "id" : "displace(0.3 + 0.2i)";
        String common = "dims: 12\ndefine: {U: " + turn + ", b: dag(U)*a*U}\nhamiltonian: 2*" + hamiltonian
                + "\ninitial: ket(1) + ket(2)\ntimes: [0, 3]\n";
        Model derived = model(common
                + "baths: [{coupling: b + dag(b), spectral-density: w -> 0.05*w, temperature: 1, equation: secular}]");
        Model stated = model(common
                + "channels: [{operator: b, rate: 0.2/(1 - exp(-2))}, {operator: dag(b), rate: 0.2/(exp(2) - 1)}]");
        assertThat(derived.channels()).hasSize(2);
        assertClose(exact(derived).states().get(1), exact(stated).states().get(1), 1e-8);
    }

    /** A complex unitary mixes the degenerate levels, so that the eigenvectors found are not the images of the first. */
    @ParameterizedTest
    @EnumSource(Approximation.class)
    void noResultDependsOnTheBasis(Approximation approximation) {
        int d = 9;
        DoubleSupplier random = minimalStandard(12);
        MatrixBuilder levels = Matrix.builder(d);
        KetBuffer normal = new KetBuffer(d);
        for (int j = 0; j < d; j++) {
            levels.add(j, j, 0.8 * (j * 5 % 4), 0);
            normal.set(j, random.getAsDouble(), random.getAsDouble());
        }
        Matrix u = Matrix.identity(d).plus(Matrix.outer(normal, normal).times(-2 / normal.normSquared()));
        Matrix a = hermitian(d, 0.5, random, random).at(0);
        List<Matrix> finals = List.of(Matrix.identity(d), u).stream()
                .map(v -> {
                    Bath bath = Bath.ofSpectralDensity(Operator.of(v.times(a).times(v)), BathPhysicsTest::ohmic, 0.7)
                            .withApproximation(approximation)
                            .withLambShift(true);
                    Model system = system(Operator.of(v.times(levels.build()).times(v)), 0, 2)
                            .initial(v.times(first(d)))
                            .build();
                    return v.times(exact(Baths.attach(system, List.of(bath)))
                                    .states()
                                    .get(1))
                            .times(v);
                })
                .toList();
        assertClose(finals.get(0), finals.get(1), 1e-8);
    }

    /** What plugins see, H and the channels in the user's basis, is the equation that the solver integrates. */
    @ParameterizedTest
    @ValueSource(strings = {"equation: redfield", "equation: secular", "equation: tcl2", "secular-cutoff: 2"})
    void theChannelsAddUpToTheSameEquation(String choice) {
        Model model = model("""
                dims: [3, 3]
                define: {H0: n(0) + 1.3*n(1) + 0.2*(a(0) + adag(0))*(a(1) + adag(1))}
                hamiltonian: H0 + 0.1*cos(t)*(a(0) + adag(0))
                baths:
                  - {coupling: i*a(0) - i*adag(0), spectrum: w -> 0.1/(1 + (w - 1)^2), lamb-shift: true, reference: H0, %s}
                  - {coupling: n(1), spectrum: w -> 0.1/(1 + w^2), reference: n(0) + a(1) + adag(1), equation: secular}
                channels:
                  - {operator: a(0), with: a(0) + a(1), rate: 0.05*exp(i*t)}
                  - {operator: a(1), with: n(0), rate: 0.05*sin(t)}
                  - {operator: a(1), with: 2*a(1), rate: 0.01 + 0.02i}
                initial: ket(1, 1)
                times: [0, 0.5]
                """.formatted(choice));
        ModelBuilder plain = Model.builder(model.space()).times(model.times()).initial(model.initial());
        model.channels().forEach(c -> plain.channel(written(c.operator()), c.rate()));
        Model stated = plain.hamiltonian(written(model.hamiltonian())).build();
        assertClose(exact(model).states().get(1), exact(stated).states().get(1), 1e-8);
    }

    /** With large energies they run in the frame that turns with all of them. */
    @ParameterizedTest
    @ValueSource(doubles = {1, 40})
    void trajectoriesOfASecularBathComeBackInTheUsersBasis(double energy) {
        DoubleSupplier random = minimalStandard(13);
        Operator observed = hermitian(10, 1, random, random);
        Model system = system(hermitian(10, energy, random, random), 0, 1, 2)
                .observe("o", observed)
                .build();
        Bath bath = Bath.ofSpectralDensity(hermitian(10, 1, random, random), w -> 0.02 * w / energy, 2 * energy);
        Model model = Baths.attach(system, List.of(bath.withApproximation(Approximation.SECULAR)));
        Result run = UNRAVEL.run(
                model,
                UNCHECKED
                        .withStrategy("mcwf")
                        .withTrajectories(2000)
                        .withSeed(1)
                        .withStates(true)
                        .withKeep(1)
                        .withKeptKets(true));
        double error = run.observable("o").standardError()[2];
        assertThat(error).isLessThan(0.04);
        assertThat(run.observable("o").mean()[2])
                .isCloseTo(exact(model).observable("o").mean()[2], within(4 * error));
        double[] trace = Matrices.storage(observed.at(0))
                .dot(Matrices.storage(run.states().get(2)));
        assertThat(trace[0]).isCloseTo(run.observable("o").mean()[2], within(1e-10));
        assertThat(run.kept().get(0).kets().get(0).dot(first(10)).abs()).isCloseTo(1, within(1e-10));
    }

    /** The channels have too many terms for their L†L to be formed, so the weights grow by ‖Lψ‖². */
    @Test
    void weightedJumpsFollowTcl2() {
        Model model = model("""
                dims: 2
                hamiltonian: 0.5*sz + 0.4*sx
                baths: [{coupling: sz, spectral-density: "w -> ohmic(w, 0.2, 2)", equation: tcl2, lamb-shift: true}]
                initial: ket(1)
                times: [0, 3]
                """);
        Settings settings = UNCHECKED.withStrategy("mcwf").withNegativeRates(NegativeRates.WEIGHT);
        Series x =
                UNRAVEL.run(model, settings.withTrajectories(4000).withSeed(1)).observable("x");
        assertThat(x.standardError()[1]).isLessThan(0.02);
        assertThat(x.mean()[1]).isCloseTo(exact(model).observable("x").mean()[1], within(4 * x.standardError()[1]));
    }

    /** The operator, copied entry by entry. */
    private static Operator written(Operator operator) {
        return Operator.sum(
                operator.dimension(),
                operator.terms().stream()
                        .map(term -> {
                            MatrixBuilder copy = Matrix.builder(operator.dimension());
                            term.matrix().forEach(copy::add);
                            return Operator.of(copy.build()).times(term.coefficient());
                        })
                        .toList());
    }

    private static double ohmic(double w) {
        return 0.03 * w * Math.exp(-w / 4);
    }

    private static Model model(String text) {
        return ModelFile.parse(text, "m.yaml", Path.of("")).model();
    }

    private static Result exact(Model model) {
        return UNRAVEL.exact(model, UNCHECKED.withStates(true), new Monitor() {});
    }

    private static ModelBuilder system(Operator h, double... times) {
        return Model.builder(Space.of(h.dimension()))
                .hamiltonian(h)
                .initial(first(h.dimension()))
                .times(times);
    }

    private static Ket first(int d) {
        KetBuffer ket = new KetBuffer(d);
        ket.set(0, 1, 0);
        return ket;
    }

    private static Operator hermitian(int d, double scale, DoubleSupplier re, DoubleSupplier im) {
        MatrixBuilder matrix = Matrix.builder(d);
        for (int j = 0; j < d; j++) {
            for (int k = 0; k < j; k++) {
                double x = scale * re.getAsDouble();
                double y = scale * im.getAsDouble();
                matrix.add(j, k, x, y).add(k, j, x, -y);
            }
            matrix.add(j, j, scale * re.getAsDouble(), 0);
        }
        return Operator.of(matrix.build());
    }

    /** Uniform in (−1, 1), from a generator that is the same in any language. */
    private static DoubleSupplier minimalStandard(long seed) {
        long[] state = {seed * 48_271 * 48_271 % Integer.MAX_VALUE * 48_271 % Integer.MAX_VALUE};
        return () -> {
            state[0] = state[0] * 48_271 % Integer.MAX_VALUE;
            return 2.0 * (double) state[0] / Integer.MAX_VALUE - 1;
        };
    }

    private static void assertClose(Matrix actual, Matrix expected, double tolerance) {
        assertThat(actual.plus(expected.times(-1)).normBound()).isLessThan(tolerance);
    }
}
