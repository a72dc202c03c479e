package unravel.numerics.step;

import java.util.function.IntToDoubleFunction;
import unravel.numerics.Segments;

/**
 * What bounds the steps of an integration.
 *
 * @param segments no step crosses a cut
 * @param tolerance the relative error that all steps together may make
 * @param longest the longest step in each segment
 */
public record StepLimits(Segments segments, double tolerance, IntToDoubleFunction longest) {
    double longest(int segment) {
        return longest.applyAsDouble(segment);
    }
}
