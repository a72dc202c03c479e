package org.example.legacy;

import java.util.List;
import unravel.api.InvalidInputException;
import unravel.api.strategy.Context;
import unravel.api.strategy.NegativeRates;
import unravel.api.strategy.Option;
import unravel.api.strategy.Strategy;
import unravel.api.strategy.Unraveling;

/** Φ = tilt n ψ. */
public final class Tilted implements Strategy {
    @Override
    public String id() {
        return "tilted";
    }

    @Override
    public String summary() {
        return "Raises R in proportion to the level";
    }

    @Override
    public List<Option> options() {
        return List.of(Option.optional("tilt", Option.Kind.NUMBER, "the slope; 1 by default"));
    }

    @Override
    public NegativeRates negativeRates() {
        return NegativeRates.WEIGHT;
    }

    @Override
    public Unraveling unravel(Context context) {
        double tilt = context.options().number("tilt").orElse(1.0);
        if (tilt < 0) {
            throw new InvalidInputException("the tilt must not be negative");
        }
        return Unraveling.ofOperator(context.model().space().n(0).times(tilt)).withNote("tilted by " + tilt);
    }
}
