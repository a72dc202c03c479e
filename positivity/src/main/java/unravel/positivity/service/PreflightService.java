package unravel.positivity.service;

import java.util.function.Consumer;
import unravel.api.Model;
import unravel.api.analysis.Findings;
import unravel.api.analysis.Preflight;
import unravel.positivity.Positivity;

/** Provides {@link Preflight}. */
public final class PreflightService implements Preflight {
    @Override
    public Findings check(Model model) {
        return Positivity.preflight(model);
    }

    @Override
    public Findings check(Model model, Consumer<String> notes) {
        return Positivity.preflight(model, notes);
    }
}
