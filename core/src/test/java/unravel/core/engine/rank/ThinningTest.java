package unravel.core.engine.rank;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import unravel.core.engine.Meter;
import unravel.core.statistics.RareDraws;
import unravel.core.statistics.Tally;
import unravel.numerics.dense.Columns;
import unravel.numerics.dense.Dense;
import unravel.numerics.lowrank.Draw;
import unravel.numerics.lowrank.Mixture;
import unravel.numerics.lowrank.Work;

class ThinningTest {
    private static final double[] SPECTRUM = {-0.2, -0.03, -0.02, -0.005, 0, 0.005, 0.01, 0.04, 0.1, 0.1, 1};
    private static final int DRAWS = 5_000;

    @ParameterizedTest
    @CsvSource({"1, 0", "2, 0", "3, 0", "5, 0", "9, 0", "9, 0.15"})
    void keepsTheTraceExactlyAndEachEigenvalueOnAverage(int rank, double resolution) {
        Thinning thinning = new Thinning(rank, resolution);
        Lottery random = lottery(rank);
        double[] mean = new double[SPECTRUM.length];
        double[] weight = new double[SPECTRUM.length];
        for (int n = 0; n < DRAWS; n++) {
            Draw draw = thinning.draw(SPECTRUM, random);
            double[] weights = draw.reweigh(SPECTRUM);
            assertThat(weights.length).isLessThanOrEqualTo(rank + 1 + Lottery.TAILS);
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
                double[] weights =
                        state.part(draw, new Work(Meter.unlimited()::spend)).weights();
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
        Draw draw = new Thinning(10, 0).draw(SPECTRUM, lottery(1));
        assertThat(draw.reweigh(SPECTRUM))
                .containsExactly(Arrays.stream(SPECTRUM).filter(x -> x != 0).toArray());
    }

    @Test
    void aSmallTailAndItsTailGetPlacesRatherThanRareChances() {
        double[] spectrum = {-1e-5, 1e-4, 2e-4, 0.02, 0.97};
        for (int rank : new int[] {1, 2}) {
            assertThat(new Thinning(rank, 0).draw(spectrum, lottery(1)).reweigh(spectrum))
                    .containsExactly(new double[] {-1e-5, 3e-4, 0.02, 0.97}, within(1e-15));
        }
    }

    @Test
    void whatStaysRareIsRecorded() {
        Lottery lottery = lottery(1);
        new Thinning(1, 0).draw(new double[] {1e-6, 1e-4, 0.01, 0.99}, lottery);
        Tally tally = Replicas.RANK.blank(1, 0, 0, 0, 1);
        Replicas.record(tally, 0, 1, new double[] {1, 0}, new double[] {1}, new double[0]);
        tally.rare[0] = lottery.rare().row();
        Tally sum = tally.blank();
        for (int replicas = 1; replicas <= 1024; replicas++) {
            sum.merge(tally);
            // The lightest part has the chance 1/101, and the weight 1.01e-4 if it is drawn.
            if (replicas == 32) {
                assertThat(RareDraws.unseen(sum.rare[0])).isCloseTo(1e-6, within(1e-15));
            } else if (replicas == 500) {
                assertThat(RareDraws.unseen(sum.rare[0])).isCloseTo(Math.sqrt(2) * 1.01e-4 / 500, within(1e-15));
            }
        }
        assertThat(RareDraws.unseen(sum.rare[0])).isZero();
    }

    private static Lottery lottery(long seed) {
        return new Lottery(new SplittableRandom(seed), new RareDraws());
    }

    @Test
    void aResolutionFillsOnlyThePlacesThatItNeeds() {
        double[] spectrum = {4e-4, 5e-4, 5e-4, 0.3, 0.7};
        assertThat(new Thinning(6, 0.01).draw(spectrum, lottery(1)).reweigh(spectrum))
                .containsExactly(new double[] {1.4e-3, 0.3, 0.7}, within(1e-15));
    }
}
