package unravel.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import unravel.api.Ket;
import unravel.api.KetBuffer;
import unravel.api.Model;
import unravel.api.ModelBuilder;
import unravel.api.Space;

/** Where few trajectories carry the variance, the bar covers the truth or a warning says how few. */
class RareJumpsTest {
    private static final Unravel UNRAVEL = Unravel.create();
    private static final Space QUBIT = Space.of(2);

    private static ModelBuilder decay(double rate) {
        return Model.builder(QUBIT)
                .channel(QUBIT.sm(0), rate)
                .initial(QUBIT.ket(1))
                .times(0, 1, 3)
                .observe("n", QUBIT.n(0));
    }

    private static Result run(ModelBuilder model, String strategy, int count, int seed) {
        return UNRAVEL.run(
                model.build(),
                Settings.DEFAULT.withStrategy(strategy).withTrajectories(count).withSeed(seed),
                Monitor.SILENT);
    }

    @ParameterizedTest
    @ValueSource(strings = {"mcwf", "w-roqj", "signed"})
    void aRunWithoutAJumpSaysHowLikelyOneIs(String strategy) {
        assertThat(run(decay(1e-5), strategy, 1000, 1).warnings())
                .singleElement()
                .asString()
                .contains("0 rare jumps", "about 1e-5", "withTrajectories(1e");
    }

    @Test
    void everyRankKeepsTheRarePart() {
        Settings settings = Settings.DEFAULT.withTrajectories(64).withSeed(1);
        for (int rank = 1; rank <= 2; rank++) {
            Result result = UNRAVEL.run(decay(1e-5).build(), settings.withRank(rank), Monitor.SILENT);
            assertThat(Math.abs(result.observable("n").mean()[2] - Math.exp(-1e-5)))
                    .isLessThan(1e-10);
            assertThat(result.warnings()).isEmpty();
        }
    }

    @Test
    void aRareChannelIsFoundAmongFrequentJumps() {
        ModelBuilder dephased =
                decay(1e-5).channel(QUBIT.sz(0), 3).initial(Ket.of(1, 1)).observe("x", QUBIT.sx(0));
        assertThat(run(dephased, "mcwf", 1000, 1).warnings())
                .singleElement()
                .asString()
                .contains("'n'", "about 2.5e-6");
    }

    @Test
    void aFewJumpsAreCounted() {
        Result result = run(decay(1e-3), "mcwf", 10_000, 1);
        assertThat(result.warnings())
                .singleElement()
                .asString()
                .contains("only " + Math.round(1e4 * result.jumps()[2]) + " jumps");
    }

    @Test
    void whatIsCertainKeepsItsBarOfZero() {
        for (ModelBuilder certain :
                List.of(decay(1).initial(QUBIT.ket(0)), decay(0), decay(0).channel(QUBIT.sz(0), 1))) {
            Result result = run(certain, "mcwf", 1000, 1);
            assertThat(result.warnings()).isEmpty();
            assertThat(result.observable("n").standardError()).containsOnly(0);
        }
    }

    /** An even cat decays as ⟨n⟩ = |α|² tanh|α|² e⁻ᵗ. In the end only the rare trajectories of odd parity carry that. */
    @Test
    void theBarsOfADecayingCatCoverItsTail() {
        Space mode = Space.of(14);
        KetBuffer cat = new KetBuffer(14);
        double amplitude = 1;
        for (int n = 0; n < 14; n += 2) {
            cat.set(n, amplitude, 0);
            amplitude *= 2 / Math.sqrt((n + 1) * (n + 2));
        }
        ModelBuilder model = Model.builder(mode)
                .channel(mode.a(0), 1)
                .initial(cat.normalised())
                .times(0, 14, 8)
                .observe("n", mode.n(0));
        for (int seed = 0; seed < 5; seed++) {
            Series n = run(model, "mcwf", 1000, seed).observable("n");
            for (int k = 1; k < 8; k++) {
                assertThat(n.standardError()[k]).isLessThan(k < 4 ? 0.02 : 0.002);
                assertThat(n.mean()[k])
                        .isCloseTo(2 * Math.tanh(2) * Math.exp(-2 * k), within(4 * n.standardError()[k]));
            }
        }
    }
}
