package unravel.api.analysis;

import unravel.api.Model;

/** The check before a run. It costs next to nothing when no rate is negative, and its work is bounded. */
public interface Preflight {
    Findings check(Model model);
}
