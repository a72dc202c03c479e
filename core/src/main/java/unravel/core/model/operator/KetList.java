package unravel.core.model.operator;

import unravel.core.model.scalar.Value;

/** A list of kets. It can be named, and given to a strategy, but takes no part in arithmetic. */
public record KetList() implements Value {
    @Override
    public String described() {
        return "a list of kets";
    }

    @Override
    public boolean varies() {
        return false;
    }
}
