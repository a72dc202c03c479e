package unravel.cli.study;

import java.util.ArrayList;
import java.util.List;
import unravel.core.SteadyState;
import unravel.core.store.format.Json;

/** The numbers of a steady state, without its ρ. */
public record Steady(boolean unique, double error, List<Figure> figures, Json.Tree json, List<String> warnings) {
    private static final List<String> CUMULANTS = List.of("current", "noise", "skewness");

    /**
     * One real number.
     *
     * @param key its column in a spreadsheet
     * @param error NaN for a cumulant
     */
    public record Figure(String label, String key, double value, double error) {}

    public static Steady of(SteadyState state) {
        List<Figure> figures = new ArrayList<>();
        Json.Tree observables = Json.tree();
        state.observables().forEach((name, value) -> {
            boolean complex = state.isComplex(name);
            Json.Tree json = Json.tree().with("value", value.re());
            figures.add(new Figure(complex ? "re " + name : name, name, value.re(), state.error(name)));
            if (complex) {
                figures.add(new Figure("im " + name, name + "_im", value.im(), state.error(name)));
                json.with("value_im", value.im());
            }
            observables.with(name, json.with("error", state.error(name)));
        });
        Json.Tree counters = Json.tree();
        state.cumulants().forEach((name, cumulants) -> {
            counters.with(name, Json.tree().with("cumulants", cumulants));
            for (int k = 0; k < cumulants.length; k++) {
                figures.add(
                        new Figure(name + ": " + CUMULANTS.get(k), name + "_c" + (k + 1), cumulants[k], Double.NaN));
            }
        });
        Json.Tree json = Json.tree()
                .with("unique", state.isUnique())
                .with("error", state.error())
                .with("observables", observables)
                .with("counters", counters)
                .with("notes", state.notes())
                .with("warnings", state.warnings());
        return new Steady(state.isUnique(), state.error(), figures, json, state.warnings());
    }
}
