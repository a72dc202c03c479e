package unravel.numerics.solve;

/** Something near (z − 𝓛)⁻¹ that is quick to apply: a preconditioner. */
@FunctionalInterface
interface Inverse {
    /** For z = re + i·im, with re > 0. */
    OperatorMap at(double re, double im);
}
