package unravel.core;

import java.util.List;
import java.util.Map;
import unravel.api.Complex;
import unravel.api.Matrix;

/**
 * The long-time average of ρ(t) from a model's initial state, or the average over its limit cycle. Immutable. Only Unravel
 * implements this interface, and later releases add methods to it.
 */
public interface SteadyState {
    /** ⟨O⟩ for each observable, in the model's order. */
    Map<String, Complex> observables();

    /** Whether an observable is not Hermitian, and so may have an imaginary part. */
    boolean isComplex(String observable);

    /**
     * The first three cumulants of each counter, per unit time: the current, its noise at zero frequency, and the skewness.
     * The last two are infinite if the steady states carry different currents.
     */
    Map<String, double[]> cumulants();

    /** Whether every initial state leads to this one. */
    boolean isUnique();

    /** An estimate that covers the error of ρ in the trace norm, and that of every observable. */
    double error();

    /** The same for one observable. */
    double error(String observable);

    /** ρ. */
    Matrix state();

    List<String> notes();

    /** Reasons to distrust the numbers. */
    List<String> warnings();
}
