package unravel.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import unravel.api.Ket;
import unravel.api.Model;
import unravel.api.Space;
import unravel.api.strategy.Options;
import unravel.core.engine.Models;
import unravel.numerics.step.Ode;

/** No integration runs without progress: it recovers, or stops with the time and the cause. */
class HeadwayTest {
    private static final Unravel UNRAVEL = Unravel.create();
    private static final Space QUBIT = Space.of(2);
    private static final Settings SEEDED = Settings.DEFAULT.withSeed(1).withTimeout(Duration.ofSeconds(60));

    /** Decay at the rate 1 + sin(t)/2, with white noise of this size. */
    private static Model noisyDecay(double noise) {
        return Model.builder(QUBIT)
                .channel(
                        QUBIT.sm(0),
                        t -> 1
                                + Math.sin(t) / 2
                                + noise * new SplittableRandom(Double.doubleToLongBits(t)).nextDouble(-1, 1))
                .initial(QUBIT.ket(1))
                .times(0, 2, 2)
                .observe("n", QUBIT.n(0))
                .build();
    }

    @Test
    void targetsThatCreepAreNoFiniteEnsemble() {
        Model eternal = Models.eternal()
                .initial(Ket.of(0.6, 0.8))
                .observe("sx", QUBIT.sx(0))
                .build();
        Result result = UNRAVEL.run(
                eternal,
                SEEDED.withStrategy("r-roqj")
                        .withOptions(Options.NONE.with("c", QUBIT.identity()))
                        .withTrajectories(4000));
        Series x = result.observable("sx");
        assertThat(result.stop()).isEqualTo(Stop.COMPLETED);
        assertThat(x.standardError()[4]).isLessThan(0.015);
        assertThat(x.mean()[4]).isCloseTo(0.96 * Math.exp(-2) * Math.cosh(2), within(5 * x.standardError()[4]));
    }

    @Test
    void faintNoiseInARateIsIntegrated() {
        double noise = 2e-7;
        Result result = UNRAVEL.run(noisyDecay(noise), SEEDED.withInfiniteTrajectories());
        assertThat(result.observable("n").mean()[1]).isCloseTo(Math.exp(-2 - (1 - Math.cos(2)) / 2), within(noise));
    }

    @ParameterizedTest
    @CsvSource({"1e-6, true", "1e-4, true", "0.1, false"})
    void noiseFromAnySourceIsCrossedInFewStepsOrNamed(double noise, boolean crossed) {
        SplittableRandom random = new SplittableRandom(1);
        Ode ode = new Ode(
                (t, y, slope) -> slope[0] = -y[0] * (1 + noise * random.nextDouble(-1, 1)),
                unravel.api.equation.Models.segments(noisyDecay(0).timeline()),
                1e-9,
                0,
                new double[] {1});
        Throwable stop = catchThrowable(() -> {
            for (int step = 0; step < 50_000 && ode.time() < 2; step++) {
                ode.step(2);
            }
        });
        if (crossed) {
            assertThat(ode.state()[0]).isCloseTo(Math.exp(-2), within(noise));
        } else {
            assertThat(stop).hasMessageContaining("noisy");
        }
    }
}
