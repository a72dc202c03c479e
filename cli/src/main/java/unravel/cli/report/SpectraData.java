package unravel.cli.report;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import unravel.api.Bath;
import unravel.api.Model;
import unravel.core.model.bath.BathSummary;
import unravel.core.model.bath.CoupledBaths;
import unravel.core.store.format.Json;

/** The spectra of a model's baths and the gaps at which they are read, as spectra.js draws them. */
final class SpectraData {
    private static final int MOST_SPECTRA = 12;
    private static final int SAMPLES = 20_000;

    /** The range of frequencies that is drawn, beside the largest gap. */
    private static final double RANGE = 1.6;

    private SpectraData() {}

    /** One for each spectrum, which several baths may share. */
    static List<Json.Tree> of(Model model, Consumer<String> notes) {
        List<BathSummary> all =
                CoupledBaths.of(model).map(CoupledBaths::summaries).orElse(List.of());
        if (all.size() > MOST_SPECTRA) {
            notes.accept("The first " + MOST_SPECTRA + " of " + all.size() + " spectra are shown.");
        }
        Curves curves = new Curves(12 * Math.min(all.size(), MOST_SPECTRA) + 200);
        return all.stream()
                .limit(MOST_SPECTRA)
                .map(summary -> spectrum(summary, model.end() - model.start(), curves))
                .toList();
    }

    private static Json.Tree spectrum(BathSummary summary, double span, Curves curves) {
        double[] gaps =
                summary.gaps().stream().mapToDouble(BathSummary.Gap::frequency).toArray();
        double largest = Arrays.stream(gaps).map(Math::abs).max().orElse(0);
        // Pure dephasing reads the spectrum around zero, as widely as short times resolve it.
        double reach = RANGE * (largest > 0 ? largest : 20 / span);
        double[] frequencies = IntStream.rangeClosed(-SAMPLES / 2, SAMPLES / 2)
                .mapToDouble(k -> reach * (2.0 * k + 0.5) / SAMPLES)
                .toArray();
        Bath bath = summary.baths().get(0);
        return Json.tree()
                .with("name", summary.name())
                .with("equation", bath.approximation().name().toLowerCase(Locale.ROOT))
                .with("lambShift", bath.hasLambShift())
                .with("temperature", bath.temperature().orElse(Double.NaN))
                .with("curve", curves.of(frequencies, values(summary, frequencies)))
                .with("gaps", Curves.rounded(gaps))
                .with("values", Curves.rounded(values(summary, gaps)))
                .with(
                        "weights",
                        Curves.rounded(summary.gaps().stream()
                                .mapToDouble(BathSummary.Gap::weight)
                                .toArray()));
    }

    private static double[] values(BathSummary summary, double[] frequencies) {
        return Arrays.stream(frequencies)
                .map(summary.spectrum())
                .map(value -> Double.isFinite(value) ? value : Double.NaN)
                .toArray();
    }
}
