package unravel.positivity;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import unravel.api.Channel;
import unravel.api.Coefficient;
import unravel.api.Complex;
import unravel.api.Ket;
import unravel.api.Matrix;
import unravel.api.Model;
import unravel.api.ModelBuilder;
import unravel.api.Operator;
import unravel.api.Space;

/** The windows of P-violation, where the least P-divisible state moves between local minima. */
class QutritWindowsTest {
    private static final Space QUTRIT = Space.of(3);

    /** Every pair of states has the rate 1 from these channels. */
    private static ModelBuilder depolarised() {
        ModelBuilder model = Model.builder(QUTRIT).initial(Ket.basis(3, 1)).times(0, 3, 2);
        for (int k = 0; k < 9; k++) {
            model.channel(QUTRIT.ketbra(k / 3, k % 3, 0), 1);
        }
        return model;
    }

    private static DoubleUnaryOperator pulse(double height, double centre, double width) {
        return t -> height * Math.exp(-Math.pow((t - centre) / width, 2));
    }

    @Test
    void aPulseIsFoundBehindAShallowerMinimum() {
        Model model = depolarised()
                .channel(QUTRIT.ketbra(0, 0, 0).minus(QUTRIT.ketbra(1, 1, 0)), -0.97)
                .channel(QUTRIT.ketbra(1, 2, 0).plus(QUTRIT.ketbra(2, 1, 0)), pulse(-1.05, 1.37, 0.05))
                .build();
        QubitTest.assertWindow(Positivity.analyse(model).pViolations(), 1.34143, 1.39857, 1e-4);
        assertThat(Positivity.preflight(model).summary()).startsWith("not P-divisible for t in (1.341");
    }

    static IntStream seeds() {
        return IntStream.range(0, 6);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void theWindowsAreThoseOfABruteForceSearch(int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] centres = {random.nextDouble(0.3, 2.7), random.nextDouble(0.3, 2.7)};
        double frequency = random.nextDouble(1, 6);
        Operator turning = dyad(random)
                .times(Coefficient.of(t -> Math.cos(frequency * t)))
                .plus(dyad(random).times(Coefficient.of(t -> Math.sin(frequency * t))));
        Model model = depolarised()
                .channel(dyad(random), -random.nextDouble(0.85, 0.98))
                .channel(dyad(random), pulse(-random.nextDouble(0.9, 1.2), centres[0], random.nextDouble(0.02, 0.2)))
                .channel(turning, pulse(-random.nextDouble(0.6, 1.2), centres[1], random.nextDouble(0.05, 1)))
                .build();
        Analysis found = Positivity.analyse(model);
        assertThat(found.skipped()).noneMatch(note -> note.contains("windows may be missing"));
        List<Double> times = new ArrayList<>(List.of(centres[0], centres[1]));
        random.doubles(8, 0, 3).forEach(times::add);
        for (Interval window : found.pViolations()) {
            for (double offset : new double[] {-1e-3, 1e-3}) {
                times.add(Math.max(0, window.from() + offset));
                times.add(Math.min(3, window.to() + offset));
            }
        }
        for (double time : times) {
            double lowest = bruteForce(model, time, random);
            boolean inside = found.pViolations().stream().anyMatch(w -> w.from() <= time && time <= w.to());
            if (Math.abs(lowest) > 1e-5) {
                assertThat(inside)
                        .as("the rate %g at %g, %s", lowest, time, found)
                        .isEqualTo(lowest < 0);
            }
        }
    }

    /** |u⟩⟨v| with u ⊥ v, whose lowest rate is its γ. */
    private static Operator dyad(SplittableRandom random) {
        Ket u = Models.randomKet(3, random);
        return Operator.of(Matrix.outer(u, orthogonal(Models.randomKet(3, random), u)));
    }

    private static Ket orthogonal(Ket v, Ket to) {
        return v.plus(to.times(to.dot(v).times(-1))).normalised();
    }

    /** Many random states, and a random walk downhill from the best few. The first nine channels add 1. */
    private static double bruteForce(Model model, double time, SplittableRandom random) {
        List<Channel> extra = model.channels().subList(9, 12);
        Matrix[] operators = extra.stream().map(c -> c.operator().at(time)).toArray(Matrix[]::new);
        double[] rates = extra.stream().mapToDouble(c -> c.rate().re(time)).toArray();
        record Point(Ket psi, double value) {}
        Point[] points = new Point[600];
        Arrays.setAll(points, k -> {
            Ket psi = Models.randomKet(3, random);
            return new Point(psi, lowestOfW(operators, rates, psi));
        });
        Arrays.sort(points, Comparator.comparingDouble(Point::value));
        double lowest = 0;
        for (int k = 0; k < 6; k++) {
            Point best = points[k];
            double step = 0.2;
            for (int trial = 0; trial < 1500 && step > 1e-4; trial++) {
                Ket psi = best.psi.plus(Models.randomKet(3, random).times(step)).normalised();
                double value = lowestOfW(operators, rates, psi);
                step *= value < best.value ? 1.3 : 0.95;
                best = value < best.value ? new Point(psi, value) : best;
            }
            lowest = Math.min(lowest, best.value);
        }
        return 1 + lowest;
    }

    /** W has two rows, so its trace and that of its square give its eigenvalues. */
    private static double lowestOfW(Matrix[] operators, double[] rates, Ket psi) {
        Ket[] v = new Ket[rates.length];
        double trace = 0;
        double square = 0;
        for (int a = 0; a < v.length; a++) {
            Ket image = operators[a].times(psi);
            Complex mean = psi.dot(image);
            v[a] = image.plus(psi.times(mean.times(-1)));
            trace += rates[a] * v[a].normSquared();
            for (int b = 0; b <= a; b++) {
                square +=
                        (a == b ? 1 : 2) * rates[a] * rates[b] * v[a].dot(v[b]).absSquared();
            }
        }
        return (trace - Math.sqrt(Math.max(0, 2 * square - trace * trace))) / 2;
    }
}
