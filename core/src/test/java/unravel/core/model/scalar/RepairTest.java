package unravel.core.model.scalar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import unravel.api.Complex;

/** The wide arithmetic gives the value on paper, within a counted amount of work. */
class RepairTest {
    private final Formulas formulas = new Formulas();

    RepairTest() {
        formulas.span(0, 2);
    }

    private Scalar of(Elementary function, Scalar frequency) {
        return formulas.apply(function, formulas.times(frequency, formulas.variable()));
    }

    private Repair repair(Scalar f) {
        return new Repair(new Survey(f.shape, formulas.span(), new double[0]));
    }

    private static void assertLittleWork(Repair repair) {
        assertThat(Repair.MOST_WORK - repair.work.get()).isBetween(1L, Repair.MOST_WORK / 10);
    }

    @Test
    void aTriangleWaveKeepsItsDigitsAtAKink() {
        Repair wave = repair(formulas.apply(Elementary.ACOS, of(Elementary.COS, Scalar.of(5))));
        for (double step = 0.1; step > 1e-15; step /= 2) {
            assertThat(wave.at(0.4 * Math.PI - step).re()).isCloseTo(5 * step, within(2e-12));
            assertThat(wave.at(0.4 * Math.PI + step).re()).isCloseTo(5 * step, within(2e-12));
        }
        assertLittleWork(wave);
    }

    @Test
    void aRootEndsAtZero() {
        Repair root = repair(formulas.apply(Elementary.SQRT, of(Elementary.SIN, Scalar.PI.times(Complex.of(0.5)))));
        for (double step = 0x1p-4; step > 0x1p-38; step /= 2) {
            assertThat(root.at(2 - step).re()).isCloseTo(Math.sqrt(Math.sin(Math.PI * step / 2)), within(1e-12));
        }
        assertThat(root.at(2).abs()).isZero();
        assertLittleWork(root);
    }

    @Test
    void aPoleIsApproachedCheaply() {
        Scalar half = Scalar.PI.times(Complex.of(0.5));
        Repair pole = repair(formulas.over(of(Elementary.SIN, half), of(Elementary.COS, half)));
        for (double step = 0x1p-4; step > 0x1p-38; step /= 2) {
            assertThat(pole.at(1 - step).re() * Math.tan(Math.PI * step / 2)).isCloseTo(1, within(1e-11));
        }
        assertLittleWork(pole);
    }

    @Test
    void onceTheWorkIsSpentDoublesServeOrTheFormulaIsRefused() {
        Repair wave = repair(formulas.apply(Elementary.ACOS, of(Elementary.COS, Scalar.of(5))));
        wave.work.set(0);
        assertThat(wave.at(1e-7).re()).isCloseTo(5e-7, within(1e-8));
        assertThat(wave.work).hasValue(0);

        Scalar large = formulas.plus(Scalar.of(1e30), of(Elementary.SIN, Scalar.ONE));
        Repair cancelled = repair(formulas.plus(large, Scalar.of(-1e30)));
        cancelled.work.set(100);
        assertThatThrownBy(() -> cancelled.at(1)).hasMessageContaining("loses its digits at 1");
    }
}
