package unravel.core.statistics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BinomialTest {
    @ParameterizedTest
    @CsvSource({"1, 0.3", "20, 0.1", "50, 0.4", "1000, 0.97", "1000000000000, 0.25", "1000000000000, 1e-12"})
    void hasTheMomentsOfItsDistribution(long n, double p) {
        SplittableRandom random = new SplittableRandom(1);
        int draws = 50_000;
        double deviation = Math.sqrt((double) n * p * (1 - p));
        double[] scaled = DoubleStream.generate(
                        () -> ((double) Binomial.sample(n, p, random) - (double) n * p) / deviation)
                .limit(draws)
                .toArray();
        double kurtosis = 3 + (1 - 6 * p * (1 - p)) / (deviation * deviation);
        assertThat(Arrays.stream(scaled).sum() / draws).isCloseTo(0, within(4 / Math.sqrt(draws)));
        assertThat(Arrays.stream(scaled).map(x -> x * x).sum() / draws)
                .isCloseTo(1, within(4 * Math.sqrt((kurtosis - 1) / draws)));
    }
}
