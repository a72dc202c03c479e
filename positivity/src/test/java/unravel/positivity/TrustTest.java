package unravel.positivity;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import unravel.api.Coefficient;
import unravel.api.Ket;
import unravel.api.Matrix;
import unravel.api.Model;
import unravel.api.Operator;
import unravel.api.Space;

/** Decay from level 1 leaves level 0 with the population 1 − exp(−∫γ), which is an eigenvalue of ρ. */
class TrustTest {
    private static Model decay(int levels, int from, DoubleUnaryOperator rate) {
        return Model.builder(Space.of(levels))
                .channel(Operator.of(Matrix.outer(Ket.basis(levels, 0), Ket.basis(levels, 1))), Coefficient.of(rate))
                .initial(Ket.basis(levels, from))
                .times(0, 8, 2)
                .build();
    }

    /** ∫γ = depth·t(t − 2), which is −depth at t = 1 and zero at t = 2. */
    private static Model dip(int levels, double depth) {
        return decay(levels, 1, t -> 2 * depth * (t - 1));
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 20})
    void aShallowDipIsANoteWithItsSizeAndItsEnd(int levels) {
        List<String> notes = new ArrayList<>();
        assertThat(Positivity.preflight(dip(levels, 6e-4), notes::add).warnings())
                .isEmpty();
        assertThat(notes)
                .singleElement()
                .asString()
                .containsPattern(
                        "eigenvalue of -0.0006 near t = (1|0.9\\d), which is gone again by t = 2(\\.[012])?\\. ");
        Analysis analysis = Positivity.analyse(dip(levels, 6e-4));
        assertThat(analysis.warnings()).isEmpty();
        assertThat(analysis.trust()).startsWith("Yes, but").contains("-0.0006");
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 20})
    void aDeepDipIsAWarningThoughItPasses(int levels) {
        assertThat(Positivity.preflight(dip(levels, Math.log(1.2))).warnings())
                .singleElement()
                .asString()
                .contains("eigenvalue of -0.2 near", "gone again by t = 2", "not physical");
        assertThat(Positivity.analyse(dip(levels, 0.2)).trust()).startsWith("No.");
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 20})
    void aSmallEigenvalueThatStaysIsAWarning(int levels) {
        assertThat(Positivity.preflight(decay(levels, 1, t -> -2.5e-4)).warnings())
                .singleElement()
                .asString()
                .contains("eigenvalue of -0.002 near t = 8, which is still falling");
    }

    @Test
    void aSpaceTooLargeToFollowIsJudgedByTheFirstDerivative() {
        assertThat(Positivity.preflight(decay(500, 1, t -> -0.01)).warnings())
                .singleElement()
                .asString()
                .contains("falls at the rate 0.01 and could by t = 8 reach -0.08");
        assertThat(Positivity.preflight(decay(500, 1, t -> -1e-5)).warnings()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void aMapThatSparesTheModelsOwnStateIsWeighedToo(int levels) {
        Analysis slight = Positivity.analyse(decay(levels, 0, t -> 2e-4 * (t - 1)));
        assertThat(slight.warnings()).allMatch(line -> line.contains("condition 1"));
        assertThat(slight.trust()).startsWith("Yes, from this initial state").contains("The map is not positive");
        assertThat(slight.completelyPositive().time().orElseThrow())
                .isLessThanOrEqualTo(slight.positive().time().orElseThrow() + 1e-4);
        assertThat(Positivity.preflight(decay(levels, 0, t -> t - 1)).warnings().get(0))
                .contains("from some initial states", "has an eigenvalue of -0.");
    }
}
