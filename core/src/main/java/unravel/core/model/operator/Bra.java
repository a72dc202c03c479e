package unravel.core.model.operator;

import unravel.core.model.scalar.Value;

/** The adjoint of a ket. */
public record Bra(KetValue ket) implements Value {
    @Override
    public String described() {
        return "a bra";
    }

    @Override
    public boolean varies() {
        return ket.varies();
    }
}
