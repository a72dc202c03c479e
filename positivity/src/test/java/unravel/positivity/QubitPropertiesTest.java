package unravel.positivity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import unravel.api.Ket;
import unravel.api.Matrix;
import unravel.api.Model;

/** Random qubits, against closed forms, brute force and themselves in disguise. */
class QubitPropertiesTest {
    @Property(tries = 25, seed = "1", shrinking = ShrinkingMode.OFF)
    void phaseCovariantRatesFollowTheClosedForms(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        DoubleUnaryOperator up = Models.randomRate(random);
        DoubleUnaryOperator down = Models.randomRate(random);
        DoubleUnaryOperator dephasing = Models.randomRate(random);
        Model model = Models.phaseCovariant(up, down, dephasing).build();
        Analysis found = Positivity.analyse(model);
        for (int k = 0; k < 200; k++) {
            double t = random.nextDouble(3);
            double a = up.applyAsDouble(t);
            double b = down.applyAsDouble(t);
            double c = dephasing.applyAsDouble(t);
            assertThat(contains(found.cpViolations(), t)).isEqualTo(a < 0 || b < 0 || c < 0);
            assertThat(contains(found.pViolations(), t)).isEqualTo(a < 0 || b < 0 || c < -Math.sqrt(a * b) / 2);
            double z = random.nextDouble(-1, 1);
            double w = a * (1 - z) * (1 - z) / 4 + b * (1 + z) * (1 + z) / 4 + c * (1 - z * z);
            assertThat(Positivity.margin(model, t, Plain.state(Math.acos(z), t)))
                    .isCloseTo(w, within(1e-12));
            if (w < -1e-2) {
                assertThat(contains(found.qubit().orElseThrow().forbidden(t), z))
                        .isTrue();
            }
        }
    }

    @Property(tries = 10, seed = "2", shrinking = ShrinkingMode.OFF)
    void equalNegativeExchangeRatesLeaveABand(@ForAll long seed) {
        double g = new SplittableRandom(seed).nextDouble(0.05, 1.95);
        Model model =
                Models.phaseCovariant(t -> -g, t -> -g, t -> 1).times(0, 0.1, 2).build();
        assertThat(Positivity.analyse(model).qubit().orElseThrow().share(0))
                .isCloseTo(Math.sqrt((2 - g) / (2 + g)), within(1e-3));
    }

    @Property(tries = 24, seed = "3", shrinking = ShrinkingMode.OFF)
    void noVerdictDependsOnTheBasisTheUnitOrTheWayChannelsAreWritten(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Model model = random.nextBoolean()
                ? Models.randomQubit(random)
                : Models.phaseCovariant(Models.randomRate(random), Models.randomRate(random), Models.randomRate(random))
                        .hamiltonian(Models.QUBIT.sz(0))
                        .initial(Models.randomKet(2, random))
                        .build();
        double speed = Math.pow(10, random.nextInt(-9, 13));
        assertSame(Positivity.analyse(model), Positivity.analyse(Models.disguised(model, speed, random)), speed);
    }

    /** The hull's support in any direction must be that of the domain itself. */
    @Property(tries = 25, seed = "4", shrinking = ShrinkingMode.OFF)
    void theHullIsThatOfTheSampledDomain(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Model model = Models.randomQubit(random);
        QubitGeometry geometry = Positivity.analyse(model).qubit().orElseThrow();
        double time = random.nextDouble(0.8, 1.5);
        double[][] rate = geometry.rateForm(time);
        double[][] hull = geometry.hullForm(time);
        List<Ket> sphere = Plain.sphere(3000);
        List<double[]> domain = new ArrayList<>();
        for (Ket psi : sphere) {
            double[] x = Plain.bloch(Matrix.outer(psi, psi));
            double w = Plain.rate(model, time, psi);
            assertThat(Math.abs(Plain.form(rate, x) - w)).isLessThan(1e-12);
            if (w >= 0) {
                domain.add(x);
            }
        }
        assertThat(geometry.share(time)).isCloseTo((double) domain.size() / sphere.size(), within(0.01));
        for (int k = 0; k < 300 && domain.size() > 100; k++) {
            double[] a = domain.get(random.nextInt(domain.size()));
            double[] b = domain.get(random.nextInt(domain.size()));
            double s = random.nextDouble();
            assertThat(Plain.form(
                            hull,
                            IntStream.range(0, 4)
                                    .mapToDouble(j -> s * a[j] + (1 - s) * b[j])
                                    .toArray()))
                    .isGreaterThan(-1e-9);
            Ket direction = Models.randomKet(2, random);
            double[] n = Plain.bloch(Matrix.outer(direction, direction));
            double support = domain.stream()
                    .mapToDouble(x -> x[1] * n[1] + x[2] * n[2] + x[3] * n[3])
                    .max()
                    .orElseThrow();
            double beyond = support + 0.08;
            if (Math.abs(beyond) < 1) {
                assertThat(Plain.form(hull, new double[] {1, beyond * n[1], beyond * n[2], beyond * n[3]}))
                        .isNegative();
            }
        }
    }

    @Property(tries = 4, seed = "5", shrinking = ShrinkingMode.OFF)
    void theMapIsThatOfTheMasterEquation(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Model covariant = Models.coherenceRevival(4)
                .hamiltonian(Models.QUBIT.sz(0).times(2))
                .build();
        for (Model model : List.of(Models.randomQubit(random), Models.disguised(covariant, 1, random))) {
            double[][] map =
                    Positivity.analyse(model).qubit().orElseThrow().map(1.2).orElseThrow();
            double[] start = Plain.bloch(model.initial().density());
            double[] end = Plain.bloch(Plain.evolved(model, model.initial().density(), 1.2));
            for (int row = 0; row < 4; row++) {
                double[] weights = map[row];
                assertThat(IntStream.range(0, 4)
                                .mapToDouble(k -> weights[k] * start[k])
                                .sum())
                        .isCloseTo(end[row], within(1e-8));
            }
        }
    }

    static void assertSame(Analysis plain, Analysis other, double speed) {
        assertThat(other.divisibility()).isEqualTo(plain.divisibility());
        assertThat(other.positiveUnraveling()).isEqualTo(plain.positiveUnraveling());
        assertThat(other.viableStates().map(List::size))
                .isEqualTo(plain.viableStates().map(List::size));
        assertThat(other.pViolations()).hasSameSizeAs(plain.pViolations());
        for (int k = 0; k < plain.pViolations().size(); k++) {
            assertThat(other.pViolations().get(k).to() * speed)
                    .isCloseTo(plain.pViolations().get(k).to(), within(1e-4));
        }
        for (Function<Analysis, Verdict> question : List.<Function<Analysis, Verdict>>of(
                Analysis::pDivisible,
                Analysis::positive,
                Analysis::completelyPositive,
                Analysis::orthonormalBasis,
                Analysis::convexCoverage,
                Analysis::initialCoverage)) {
            Verdict expected = question.apply(plain);
            assertThat(question.apply(other).status())
                    .as(expected.explanation())
                    .isEqualTo(expected.status());
            if (expected.failed()) {
                assertThat(question.apply(other).time().orElseThrow() * speed)
                        .isCloseTo(expected.time().orElseThrow(), within(1e-3));
            }
        }
    }

    private static boolean contains(List<Interval> intervals, double value) {
        return intervals.stream().anyMatch(interval -> interval.from() <= value && value <= interval.to());
    }
}
