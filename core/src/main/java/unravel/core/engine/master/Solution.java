package unravel.core.engine.master;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import unravel.api.Complex;
import unravel.core.frame.RotatingFrame;
import unravel.numerics.dense.Dense;
import unravel.numerics.generator.MatrixFunction;
import unravel.numerics.kernel.Sums;
import unravel.numerics.step.Integration;
import unravel.numerics.storage.Full;
import unravel.numerics.storage.Storage;

/** ρ at any time within the last step. A sparse observable is read off the terms of the step, which spares forming ρ. */
final class Solution {
    private final Integration steps;
    private final RotatingFrame frame;

    /** tr(A·term) for each term of the step. */
    private final Map<Storage, double[][]> traces = new HashMap<>();

    private double time;
    private @Nullable Dense turned;
    private @Nullable Dense own;
    private double[] weights = {};

    Solution(Integration steps, RotatingFrame frame) {
        this.steps = steps;
        this.frame = frame;
    }

    /** Follows each step. */
    void renew() {
        traces.clear();
    }

    Solution at(double now) {
        time = now;
        turned = own = null;
        weights = steps.weights(now);
        return this;
    }

    /** ρ itself, until the next move. */
    Dense state() {
        if (own == null) {
            own = frame.operatorToModel(turned(), time);
            turned = frame.isStill() ? own : null;
        }
        return own;
    }

    private Dense turned() {
        if (turned == null) {
            turned = steps.at(time);
            own = null;
        }
        return turned;
    }

    /** tr Aρ. */
    Complex expectation(MatrixFunction operator) {
        return sum(operator, frame.isStill());
    }

    /** The same for an operator of the rotating frame. */
    Complex turnedExpectation(MatrixFunction operator) {
        return sum(operator, true);
    }

    private Complex sum(MatrixFunction operator, boolean inFrame) {
        Complex sum = Complex.ZERO;
        for (MatrixFunction.Term term : operator.terms()) {
            Storage matrix = term.matrix();
            double[] trace = !inFrame
                    ? matrix.traceWith(state())
                    : matrix instanceof Full ? matrix.traceWith(turned()) : byTerms(matrix);
            sum = sum.plus(new Complex(trace[0], trace[1])
                    .times(new Complex(term.function().re(time), term.function().im(time))));
        }
        return sum;
    }

    private double[] byTerms(Storage matrix) {
        double[][] parts = traces.computeIfAbsent(
                matrix,
                a -> IntStream.range(0, steps.terms())
                        .mapToObj(j -> a.traceWith(steps.term(j)))
                        .toArray(double[][]::new));
        double[] trace = new double[2];
        for (int j = 0; j < parts.length; j++) {
            Sums.addScaled(trace, weights[j], parts[j], 2);
        }
        return trace;
    }
}
