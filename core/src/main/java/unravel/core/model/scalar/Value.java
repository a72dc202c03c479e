package unravel.core.model.scalar;

/** What an expression evaluates to: a scalar, or an operator, ket or bra whose coefficients are scalars. */
public interface Value {
    /** What it is, for a message. */
    String described();

    /** Whether it holds a formula, or depends on the state. */
    boolean varies();
}
