package unravel.numerics.step;

/** Takes one adaptive step in every lane. One thread owns it. */
public interface Stepper {
    /** Holds the states before a step, and its dense output afterwards. */
    Polynomial polynomial();

    /** Steps from the polynomial's start. No step passes the end of its segment. */
    void advance(Step step);
}
