package unravel.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class ModelTest {
    private static final Space QUBIT = Space.of(2);

    private static ModelBuilder qubit() {
        return Model.builder(QUBIT).initial(QUBIT.ket(1)).times(0, 1, 2);
    }

    private static double distance(Operator a, Operator b) {
        return a.minus(b).at(0.3).normBound();
    }

    @Test
    void operatorsFollowTheStatedConventions() {
        assertThat(distance(QUBIT.sx(0).times(QUBIT.sy(0)), QUBIT.sz(0).times(Complex.I)))
                .isZero();
        assertThat(distance(QUBIT.sy(0), QUBIT.sp(0).minus(QUBIT.sm(0)).times(new Complex(0, -1))))
                .isZero();
        Space space = Space.of(2, 3);
        assertThat(space.ket(1, 0).re(3)).isEqualTo(1);
        assertThat(space.adag(1)
                        .at(0)
                        .times(space.ket(1, 1))
                        .dot(space.ket(1, 2))
                        .re())
                .isEqualTo(Math.sqrt(2));
        assertThat(Ket.of(Complex.I).dot(Ket.of(1)).im()).isEqualTo(-1);
    }

    @Test
    void termsWithTheSameFunctionOfTimeMerge() {
        Coefficient f = Coefficient.of(Math::sin);
        Operator sum = QUBIT.sx(0)
                .times(f)
                .plus(QUBIT.sz(0))
                .plus(QUBIT.sy(0).times(f).times(2))
                .plus(QUBIT.n(0));
        assertThat(sum.terms()).hasSize(2);
        assertThat(sum.at(1).get(0, 1)).isEqualTo(new Complex(Math.sin(1), 2 * Math.sin(1)));
    }

    @Test
    void theScanFindsAnUndeclaredJumpAndAChangeOfSign() {
        Timeline timeline = qubit().channel(QUBIT.sm(0), t -> t < 0.123456789 ? 1 : 0.7 - t)
                .build()
                .timeline();
        assertThat(timeline.edge(timeline.segmentAt(0.123456789))).isEqualTo(0.123456789);
        assertThat(timeline.edge(timeline.segmentAt(0.71))).isCloseTo(0.7, within(1e-12));
        assertThat(timeline.hasNegativeRate(timeline.segmentAt(0.69))).isFalse();
        assertThat(timeline.hasNegativeRate(timeline.segmentAt(0.71))).isTrue();
    }

    @Test
    void refusesWhatIsNoMasterEquation() {
        assertThatThrownBy(() -> qubit().hamiltonian(QUBIT.sp(0)).build()).hasMessageContaining("Hermitian");
        assertThatThrownBy(() -> qubit().hamiltonian(QUBIT.sx(0).times(Coefficient.of(t -> 1, t -> t)))
                        .build())
                .hasMessageContaining("Hermitian");
        assertThatThrownBy(() -> qubit().channel(QUBIT.sm(0), Coefficient.constant(Complex.I))
                        .build())
                .hasMessageContaining("must be real");
        assertThatThrownBy(() ->
                        qubit().channel(QUBIT.sm(0), t -> Math.sqrt(0.5 - t)).build())
                .hasMessageContaining("NaN");
        assertThatThrownBy(
                        () -> qubit().channel(QUBIT.sm(0), t -> Math.tan(2 * t)).build())
                .hasMessageContaining("diverges at t = 0.785398");
        assertThatThrownBy(() -> qubit().initial(Ket.of(0, 0))).hasMessageContaining("not zero");
        assertThatThrownBy(() -> InitialState.of(QUBIT.sz(0).at(0))).hasMessageContaining("must be positive");
        assertThatThrownBy(() -> qubit().times(new double[] {0, 2, 1})).hasMessageContaining("increasing");
    }
}
