package unravel.core;

import java.util.List;
import java.util.Map;
import unravel.api.Complex;

/**
 * C(τ) = ⟨left(0) later(τ) right(0)⟩ by the regression formula, and S(ω) = 2 Re ∫₀^∞ e^{−iωτ}(C(τ) − C(∞)) dτ. Immutable, and arrays
 * are copies. Only Unravel implements this interface, and later releases add methods to it.
 */
public interface Correlations {
    /** The state at τ = 0. */
    enum From {
        STEADY,
        INITIAL
    }

    /** The model's times. The delay τ is counted from the first. */
    double[] times();

    /** C at those times, by name. */
    Map<String, List<Complex>> correlations();

    double[] frequencies();

    /** S at those frequencies, by name; empty if there are none. */
    Map<String, double[]> spectra();

    List<String> notes();

    /** Reasons to distrust the numbers. */
    List<String> warnings();
}
