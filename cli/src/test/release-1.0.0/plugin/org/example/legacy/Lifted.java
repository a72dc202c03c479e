package org.example.legacy;

import unravel.api.KetBuffer;
import unravel.api.strategy.Moment;
import unravel.api.strategy.RateOperatorStrategy;

/** Φ = |tr W| ψ. */
public final class Lifted extends RateOperatorStrategy {
    @Override
    public String id() {
        return "lifted";
    }

    @Override
    public String summary() {
        return "Raises R along the state by tr W";
    }

    @Override
    protected void transformation(Moment at, KetBuffer phi) {
        phi.add(Math.abs(at.orthogonalRate()), 0, at.psi());
    }
}
