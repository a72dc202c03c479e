package unravel.core.model.bath.spectrum;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import unravel.numerics.polynomial.Legendre;

/** The spectrum as one polynomial, on an interval that lies within an octave on one side of zero. */
final class Panel {
    static final Legendre RULE = new Legendre(16);

    final double from;
    final double to;
    final double middle;
    final double half;

    /** S at the nodes. */
    final double[] values;

    final double[] series;

    Panel(DoubleUnaryOperator s, double from, double to) {
        this.from = from;
        this.to = to;
        this.middle = (from + to) / 2;
        this.half = (to - from) / 2;
        this.values = RULE.sample(s, from, to);
        this.series = RULE.series(values);
    }

    /**
     * The largest misfit: by the series itself, just inside both ends, and on a fixed grid that shows a feature between
     * the nodes.
     *
     * @param density the grid has 2 to this power points in an octave
     */
    double misfit(DoubleUnaryOperator s, int density) {
        double inset = 64 * Math.ulp(middle);
        double worst = Math.max(Legendre.tail(series), Math.max(misfit(s, from + inset), misfit(s, to - inset)));
        double spacing = Math.scalb(1.0, Math.getExponent(middle) - density);
        for (double k = Math.ceil(from / spacing - 0.37); (k + 0.37) * spacing < to; k++) {
            worst = Math.max(worst, misfit(s, (k + 0.37) * spacing));
        }
        return worst;
    }

    double largest() {
        return Arrays.stream(values).map(Math::abs).max().orElse(0);
    }

    /** ∫ S νᵖ dν. */
    double moment(int power) {
        double sum = 0;
        for (int j = 0; j < RULE.size; j++) {
            sum += RULE.weights[j] * values[j] * Math.pow(middle + half * RULE.nodes[j], power);
        }
        return half * sum;
    }

    /** P∫ S(ν)/(ω − ν) dν. At an end it lacks a term in log 0, which the next panel cancels unless S jumps there. */
    double principalValue(double omega) {
        double x = (omega - middle) / half;
        double sum = 0;
        if (Math.abs(x) > 1.5) {
            for (int j = 0; j < RULE.size; j++) {
                sum += RULE.weights[j] * values[j] / (x - RULE.nodes[j]);
            }
            return sum;
        }
        // Neumann's integral: P∫ Pₙ(y)/(x − y) dy = 2Qₙ(x).
        double least = Math.ulp(omega);
        double previous = Math.log(Math.max(Math.abs(omega - from), least) / Math.max(Math.abs(omega - to), least)) / 2;
        double current = x * previous - 1;
        sum = series[0] * previous + series[1] * current;
        for (int n = 2; n < RULE.size; n++) {
            double next = Legendre.next(n, x, current, previous);
            previous = current;
            current = next;
            sum += series[n] * next;
        }
        return 2 * sum;
    }

    private double misfit(DoubleUnaryOperator s, double w) {
        return Math.abs(s.applyAsDouble(w) - Legendre.value(series, (w - middle) / half));
    }
}
