package unravel.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static unravel.core.Runs.DECAY;
import static unravel.core.Runs.DRIVEN;
import static unravel.core.Runs.REVIVAL;
import static unravel.core.Runs.SEEDED;
import static unravel.core.Runs.UNRAVEL;
import static unravel.core.Runs.csv;
import static unravel.core.Runs.run;

import java.time.Duration;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import unravel.core.model.ModelFile;

class StoppingTest {
    private static final String SLOW_DECAY = DECAY.replace("gamma: 1", "gamma: 0.01");

    /** The true need is p(1 − p)/E² = 9,851. A weak drive makes the trajectories independent instead of counted. */
    @ParameterizedTest
    @ValueSource(strings = {"", "hamiltonian: 0.01*sx"})
    void rareJumpsDoNotFoolTheTarget(String drive) {
        for (long seed = 1; seed <= 10; seed++) {
            Result result = run(SLOW_DECAY + drive, SEEDED.withSeed(seed).withTargetError(1e-3));
            assertThat(result.stop()).isEqualTo(Stop.TARGET_ERROR);
            assertThat(result.trajectories().orElseThrow()).isBetween(7000L, 20_000L);
            assertThat(result.observable("n").standardError()[2]).isLessThan(1e-3);
        }
    }

    @Test
    void aCapThatComesFirstDoesNotClaimTheTarget() {
        Result result = run(
                SLOW_DECAY.replace("0.01", "1e-6"), SEEDED.withTargetError(1e-3).withTrajectories(100));
        assertThat(result.observable("n").standardError()).containsOnly(0);
        assertThat(result.stop()).isEqualTo(Stop.COMPLETED);
        assertThat(result.warnings()).last().asString().contains("not confirmed");
    }

    @ParameterizedTest
    @MethodSource("unravel.core.Runs#engines")
    void theTargetIsMetAtTheSameBlockOnAnyNumberOfThreads(String model, String strategy) {
        Settings settings = SEEDED.withStrategy(strategy).withTargetError(0.01);
        Result one = run(model, settings.withThreads(1));
        assertThat(one.stop()).isEqualTo(Stop.TARGET_ERROR);
        assertThat(one.observables().values().iterator().next().standardError()[2])
                .isBetween(0.003, 0.01);
        assertThat(csv(run(model, settings.withThreads(8)))).isEqualTo(csv(one));
    }

    @Test
    void aHugeCapDoesNotInflateEnsemblesOfReverseJumps() {
        Result result =
                run(REVIVAL, SEEDED.withStrategy("nmqj").withTargetError(0.01).withTrajectories(1_000_000_000));
        assertThat(result.trajectories().orElseThrow()).isLessThan(100_000);
    }

    @Test
    void aCancelledRunEqualsARunOfItsTrueCount() {
        Settings settings = SEEDED.withStrategy("mcwf");
        Result cut =
                UNRAVEL.run(Runs.file(DRIVEN), settings.withTrajectories(1_000_000_000), Runs.cancellingOnceStarted());
        assertThat(cut.stop()).isEqualTo(Stop.INTERRUPTED);
        assertThat(csv(cut))
                .isEqualTo(csv(
                        run(DRIVEN, settings.withTrajectories(cut.trajectories().orElseThrow()))));
    }

    @Test
    void aTimeoutEndsARunThatWouldTakeYears() {
        Settings settings = SEEDED.withStrategy("mcwf").withTrajectories(1);
        run(DRIVEN, settings);
        assertThat(run(DRIVEN, settings.withTrajectories(1_000_000_000_000_000L).withTimeout(Duration.ofSeconds(1)))
                        .stop())
                .isEqualTo(Stop.TIMEOUT);
    }

    @Test
    void anInterruptedThreadIsCancelledAndKeepsItsFlag() {
        ModelFile file = Runs.file(DRIVEN);
        file.model();
        Thread.currentThread().interrupt();
        try {
            assertThatThrownBy(() -> UNRAVEL.run(file, SEEDED)).isInstanceOf(CancellationException.class);
        } finally {
            assertThat(Thread.interrupted()).isTrue();
        }
    }
}
