package unravel.core.expression;

/** What an expression evaluates to. */
sealed interface Value permits Scalar, OperatorValue, KetValue, Value.Bra, Value.Kets {
    /** What it is, for a message. */
    String described();

    /** The adjoint of a ket. */
    record Bra(KetValue ket) implements Value {
        @Override
        public String described() {
            return "a bra";
        }
    }

    /** A list of kets. It can be named, and given to a strategy, but takes no part in arithmetic. */
    record Kets() implements Value {
        @Override
        public String described() {
            return "a list of kets";
        }
    }
}
