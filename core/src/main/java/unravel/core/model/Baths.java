package unravel.core.model;

import java.util.ArrayList;
import java.util.List;
import unravel.api.Bath;
import unravel.api.InvalidInputException;
import unravel.api.Model;
import unravel.api.equation.Models;
import unravel.core.model.bath.CoupledBaths;

/**
 * Derives master equations from baths.
 *
 * <pre>{@code
 * Bath bath = Bath.ofSpectralDensity(space.sz(0), w -> 0.05 * w * Math.exp(-w / 4), 0.8).withLambShift(true);
 * Model model = Baths.attach(system, List.of(bath));
 * }</pre>
 */
public final class Baths {
    private Baths() {}

    /**
     * The model with the terms of these independent baths added to its master equation.
     *
     * @throws InvalidInputException if a coupling is not Hermitian, a spectrum is negative, an integral diverges, H
     *     depends on time and a bath has no reference, or the matrices do not fit in the heap
     */
    public static Model attach(Model model, List<Bath> baths) {
        if (baths.isEmpty()) {
            return model;
        }
        List<Bath> all = new ArrayList<>();
        CoupledBaths.of(model).ifPresent(earlier -> all.addAll(earlier.baths()));
        all.addAll(baths);
        Model system = Models.uncoupled(model);
        return Models.coupledTo(system, CoupledBaths.derive(system, all));
    }
}
