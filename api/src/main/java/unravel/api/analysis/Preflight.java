package unravel.api.analysis;

import java.util.function.Consumer;
import unravel.api.Model;

/** The check before a run. It costs next to nothing when no rate is negative, and its work is bounded. */
public interface Preflight {
    Findings check(Model model);

    /** The same, and tells {@code notes} of faults of the equation that are too small for a warning. */
    default Findings check(Model model, Consumer<String> notes) {
        return check(model);
    }
}
