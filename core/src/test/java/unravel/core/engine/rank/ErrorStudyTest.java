package unravel.core.engine.rank;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import unravel.api.Coefficient;
import unravel.api.Complex;
import unravel.api.InitialState;
import unravel.api.Model;
import unravel.api.ModelBuilder;
import unravel.api.Operator;
import unravel.api.Space;
import unravel.core.engine.Models;
import unravel.core.statistics.Streams;
import unravel.numerics.dense.Columns;

/** Over random models, with the pilot's own plans, deviations from the exact solution are as large as the errors say. */
class ErrorStudyTest {
    private static final int REPLICAS = 32;

    @Test
    void theErrorsOfAFewModelsAreHonest() {
        assertHonest(study(6), 0.3);
    }

    @Test
    @EnabledIfSystemProperty(named = "unravel.rank.study", matches = "true")
    void theErrorsOfManyModelsAreHonest() {
        double[] deviations = study(48);
        System.out.printf(
                "%d deviations: mean %.3f, RMS %.3f, largest %.2f%n",
                deviations.length,
                mean(deviations),
                rms(deviations),
                Arrays.stream(deviations).map(Math::abs).max().orElseThrow());
        assertHonest(deviations, 0.1);
    }

    private static void assertHonest(double[] deviations, double bias) {
        assertThat(Math.abs(mean(deviations))).isLessThan(bias);
        assertThat(rms(deviations)).isBetween(0.7, 1.25);
        assertThat(Arrays.stream(deviations)).allMatch(z -> Math.abs(z) < 6);
        assertThat(Arrays.stream(deviations).filter(z -> Math.abs(z) > 3.5).count())
                .isLessThanOrEqualTo(deviations.length / 100);
    }

    /** Each model runs at the ranks 1 and d, at one between them, and at the pilot's choice. */
    private static double[] study(int models) {
        DoubleStream.Builder deviations = DoubleStream.builder();
        for (int number = 0; number < models; number++) {
            SplittableRandom random = Streams.of(7, number);
            int dimension = 3 + 5 * number % 14;
            Comparison comparison = new Comparison(model(dimension, number, random));
            for (int rank : new int[] {1, random.nextInt(2, dimension), dimension, 0}) {
                long seed = random.nextLong();
                RankPlan plan = comparison.plan(rank, seed);
                double[] found = comparison.deviations(comparison.run(plan, seed, REPLICAS, false));
                Arrays.stream(found).forEach(deviations);
            }
        }
        return deviations.build().toArray();
    }

    /** In turn with cross terms, a rate that changes its sign, a drive that starts abruptly, a mixed state, and weak damping. */
    private static Model model(int dimension, int number, SplittableRandom random) {
        Operator hamiltonian = hermitian(dimension, random).times(random.nextDouble(0.5, 5));
        if (number % 4 == 2) {
            Coefficient pulse =
                    Coefficient.of(t -> t < 0.8 ? 0 : Math.cos(3 * t)).breakingAt(0.8);
            hamiltonian = hamiltonian.plus(hermitian(dimension, random).times(pulse));
        }
        double damping = number % 3 == 1 ? 1e-3 : 1;
        ModelBuilder model = Model.builder(Space.of(dimension))
                .hamiltonian(hamiltonian)
                .channel(operator(dimension, random), damping * random.nextDouble(0.3, 1))
                .channel(operator(dimension, random), damping * random.nextDouble(-0.15, 0.3));
        if (number % 2 == 0) {
            Complex rate = new Complex(random.nextDouble(0.1), random.nextDouble(0.1)).times(damping);
            model.crossTerm(operator(dimension, random), hermitian(dimension, random), Coefficient.constant(rate));
        }
        if (number % 4 == 1) {
            model.channel(operator(dimension, random), t -> damping * 0.4 * Math.cos(2 * t));
        }
        List<InitialState.Component> parts = new ArrayList<>();
        for (int k = 0; k < (number % 3 == 0 ? dimension : 1); k++) {
            parts.add(new InitialState.Component(random.nextDouble(), Streams.ket(dimension, random)));
        }
        return model.initial(InitialState.mixture(parts))
                .times(0, 2, number % 5 == 4 ? 21 : 5)
                .observe("any", operator(dimension, random))
                .observe("other", operator(dimension, random))
                .build();
    }

    private static Operator operator(int dimension, SplittableRandom random) {
        return Operator.of(Models.randomMatrix(dimension, random)).times(Math.sqrt(1.5 / dimension));
    }

    private static Operator hermitian(int dimension, SplittableRandom random) {
        Operator half = operator(dimension, random).times(Math.sqrt(0.5));
        return half.plus(half.dagger());
    }

    private static double mean(double[] values) {
        return Columns.sum(values) / values.length;
    }

    private static double rms(double[] values) {
        return Math.sqrt(Columns.dot(values, values) / values.length);
    }
}
