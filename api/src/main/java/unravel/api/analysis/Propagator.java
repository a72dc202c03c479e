package unravel.api.analysis;

import java.util.List;
import unravel.api.InvalidInputException;
import unravel.api.Matrix;
import unravel.api.Model;

/** Integrates the master equation itself. */
public interface Propagator {
    /**
     * ρ at each of the model's times.
     *
     * @throws InvalidInputException if the density matrices do not fit in memory
     */
    List<Matrix> evolve(Model model);
}
