package unravel.core.model;

import java.util.LinkedHashMap;
import java.util.Map;
import unravel.api.InvalidInputException;
import unravel.api.Model;
import unravel.api.Operator;
import unravel.api.equation.Models;
import unravel.core.model.bath.NamedTerms;

/** Currents of energy, of particles, or of anything else. */
public final class Flows {
    private Flows() {}

    /**
     * The operator whose mean is the part of d⟨O⟩/dt that is due to the channels and baths of this name. With O = H it is the
     * heat that they bring. It is an ordinary observable, for any solver.
     *
     * @throws InvalidInputException if nothing in the model has the name
     */
    public static Operator of(Model model, Operator operator, String name) {
        return NamedTerms.of(model, name).flow(operator);
    }

    /** The model with that operator as one more observable. */
    public static Model observed(Model model, String label, Operator operator, String name) {
        Map<String, Operator> all = new LinkedHashMap<>(model.observables());
        if (all.putIfAbsent(label, of(model, operator, name)) != null) {
            throw new InvalidInputException("the observable '" + label + "' is given twice. Rename one");
        }
        return Models.observing(model, all);
    }
}
