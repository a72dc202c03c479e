package unravel.core.model.scalar;

import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** A real function of the frequency. It is pure, so every thread can call it. */
public final class FrequencyFunction implements DoubleUnaryOperator {
    private final Scalar value;
    private final double[] breakPoints;
    private RealRange tabulated = RealRange.ALL;

    /** The value must be real, and made by these formulas. */
    public FrequencyFunction(Scalar value, Formulas formulas) {
        List<Formula> shapes = value.shape == null ? List.of() : List.of(value.shape);
        this.breakPoints = new BreakPoints(formulas).of(shapes);
        this.value = value.shape == null
                ? value
                : new Scalar(value.scale, new Guarded(value.shape, formulas.window(), breakPoints));
        for (Formula part : Formula.withParts(shapes)) {
            if (part instanceof Tabulated table && table.isReadAtTheVariable()) {
                tabulated = new RealRange(
                        Math.max(tabulated.low(), table.covered.low()),
                        Math.min(tabulated.high(), table.covered.high()));
            }
        }
    }

    @Override
    public double applyAsDouble(double frequency) {
        return value.real(frequency, null);
    }

    /** Where it jumps or has a kink, rising. The knots and ends of tables are among them. */
    public double[] breakPoints() {
        return breakPoints.clone();
    }

    /** The frequencies that all of its tables cover. Outside its rows a table is 0. */
    public RealRange tabulated() {
        return tabulated;
    }
}
