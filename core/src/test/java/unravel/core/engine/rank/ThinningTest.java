package unravel.core.engine.rank;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import unravel.api.numerics.Dense;

class ThinningTest {
    private static final double[] SPECTRUM = {-0.2, -0.03, -0.02, -0.005, 0, 0.005, 0.01, 0.04, 0.1, 0.1, 1};
    private static final int DRAWS = 5_000;

    @ParameterizedTest
    @CsvSource({"1, 0", "2, 0", "3, 0", "5, 0", "9, 0", "9, 0.15"})
    void keepsTheTraceExactlyAndEachEigenvalueOnAverage(int rank, double resolution) {
        Thinning thinning = new Thinning(rank, resolution);
        SplittableRandom random = new SplittableRandom(rank);
        double[] mean = new double[SPECTRUM.length];
        double[] weight = new double[SPECTRUM.length];
        for (int n = 0; n < DRAWS; n++) {
            Draw draw = thinning.draw(SPECTRUM, random);
            double[] weights = draw.reweigh(SPECTRUM);
            assertThat(weights.length).isLessThanOrEqualTo(rank + 2);
            assertThat(Columns.sum(weights)).isCloseTo(1, within(1e-14));
            for (int k = 0; k < weights.length; k++) {
                mean[draw.kept()[k]] += weights[k] / DRAWS;
                weight[draw.kept()[k]] = weights[k];
            }
        }
        for (int k = 0; k < mean.length; k++) {
            double error = Math.sqrt(Math.abs(SPECTRUM[k] * (weight[k] - SPECTRUM[k])) / DRAWS);
            assertThat(mean[k]).isCloseTo(SPECTRUM[k], within(4.5 * error + 1e-11));
        }
    }

    @Test
    void eachJumpsPortionStandsForTheWholeStateUntilItIsDealtAnew() {
        Mixture state = new Mixture(new Dense(1, SPECTRUM.length), SPECTRUM);
        Portions portions = new Portions(3, 0.02, new SplittableRandom(1));
        double[][] means = new double[3][SPECTRUM.length];
        int[] taken = new int[3];
        for (int n = 0; n < DRAWS; n++) {
            for (int jump = 0; jump < 3; jump++) {
                Draw draw = portions.of(jump, state);
                assertThat(portions.of(jump, state).kept()).isEqualTo(draw.kept());
                double[] weights = state.part(draw).weights();
                for (int k = 0; k < weights.length; k++) {
                    means[jump][draw.kept()[k]] += weights[k] / DRAWS;
                }
                taken[jump] = weights.length;
                portions.met(jump, jump * jump);
            }
            portions.renew();
        }
        assertThat(taken).isSorted().doesNotHaveDuplicates();
        for (double[] mean : means) {
            assertThat(mean).containsExactly(SPECTRUM, within(0.01));
        }
    }

    @Test
    void aSpectrumThatFitsIsLeftAsItIs() {
        Draw draw = new Thinning(10, 0).draw(SPECTRUM, new SplittableRandom(1));
        assertThat(draw.reweigh(SPECTRUM))
                .containsExactly(Arrays.stream(SPECTRUM).filter(x -> x != 0).toArray());
    }

    @Test
    void aSmallTailGetsAPlaceRatherThanARareChance() {
        double[] spectrum = {0.01, 0.02, 0.97};
        assertThat(new Thinning(1, 0).draw(spectrum, new SplittableRandom(1)).reweigh(spectrum))
                .containsExactly(new double[] {0.03, 0.97}, within(1e-15));
    }

    @Test
    void aResolutionFillsOnlyThePlacesThatItNeeds() {
        double[] spectrum = {1e-4, 1e-4, 2e-4, 1e-3, 0.3, 0.7};
        assertThat(new Thinning(6, 0.01).draw(spectrum, new SplittableRandom(1)).reweigh(spectrum))
                .containsExactly(new double[] {1.4e-3, 0.3, 0.7}, within(1e-15));
    }
}
