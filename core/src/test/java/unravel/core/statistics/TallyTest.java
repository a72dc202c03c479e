package unravel.core.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import unravel.core.engine.rank.Replicas;

class TallyTest {
    /** The samples (x, T) are (1, 1), (4, 2) and (4, 3): the ratio is 3/2, and x − 3T/2 is −1/2, 1 and −1/2. */
    @Test
    void replicasGiveARatioAndItsError() {
        Tally sum = replica(1, 1).plus(replica(4, 2).plus(replica(4, 3)));
        assertThat(sum.estimate(0, 0)).isCloseTo(1.5, within(1e-15));
        assertThat(sum.standardError(0, 0)).isCloseTo(Math.sqrt(1.5 / 2 / 3) / 2, within(1e-15));
        assertThat(((double[]) Replicas.RANK.figures(sum, 1).get("absolute_weight"))[0])
                .isCloseTo(1.2, within(1e-15));
    }

    private static Tally replica(double value, double trace) {
        Tally tally = Replicas.RANK.blank(1, 1, 0, 0, 5);
        Replicas.record(tally, 0, 5, new double[] {value, trace, 0}, new double[] {1.2 * trace}, new double[0]);
        return tally;
    }
}
