package unravel.core.model.bath;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import unravel.api.Bath;
import unravel.api.InitialState;
import unravel.core.model.bath.BathSummary.Gap;
import unravel.core.model.bath.BathSummary.Strength;
import unravel.core.model.bath.spectrum.Spectrum;
import unravel.numerics.dense.Dense;

/** Works out a {@link BathSummary}, while the couplings between the eigenstates are at hand. */
final class Summaries {
    private static final int MOST_GAPS = 400;
    private static final int MOST_LEVELS = 16;

    private Summaries() {}

    static BathSummary of(
            List<Bath> baths, List<Dense> couplings, Eigensystem system, Response response, InitialState initial) {
        int top = highestLevel(system, initial);
        int count = Math.min(top + 1, MOST_LEVELS);
        List<Strength> strengths = new ArrayList<>();
        for (Dense coupling : couplings) {
            for (int k = 0; k < count; k++) {
                strengths.add(strength(coupling, k * top / Math.max(1, count - 1), system, response.spectrum));
            }
        }
        Strength worst = strengths.stream()
                .max(Comparator.comparingDouble(Strength::change))
                .orElseThrow();
        return new BathSummary(
                List.copyOf(baths),
                response.spectrum::unchecked,
                gaps(response),
                worst,
                response.remarks.warnings().stream()
                        .map(line -> baths.get(0).name() + ": " + line)
                        .toList(),
                response.remarks.restsOnContinuation());
    }

    /** The level below which nearly all of the initial state lies, so that the top of an oscillator does not count. */
    private static int highestLevel(Eigensystem system, InitialState initial) {
        int d = system.dimension;
        List<InitialState.Component> parts = initial.components();
        Dense kets = new Dense(d, parts.size());
        for (int k = 0; k < kets.size(); k++) {
            InitialState.Component part = parts.get(k % parts.size());
            kets.re()[k] = Math.sqrt(part.probability()) * part.ket().re(k / parts.size());
            kets.im()[k] = Math.sqrt(part.probability()) * part.ket().im(k / parts.size());
        }
        Dense amplitudes = system.basis.coordinates(kets);
        int k = 0;
        for (double below = 0; k < amplitudes.size() && below < 0.99; k++) {
            below += Eigensystem.squared(amplitudes, k);
        }
        return Math.min(d - 1, Math.max(1, (k - 1) / parts.size()));
    }

    private static Strength strength(Dense coupling, int n, Eigensystem system, Spectrum spectrum) {
        int d = system.dimension;
        double[] squares = new double[d];
        double width = 0;
        for (int m = 0; m < d; m++) {
            // Dephasing comes from the difference between two levels' diagonal elements.
            int other = n == 0 ? d - 1 : 0;
            squares[m] = m == n
                    ? Math.pow(coupling.re()[n * d + n] - coupling.re()[other * d + other], 2) / 4
                    : Eigensystem.squared(coupling, m * d + n);
            width += squares[m] * spectrum.orZero(system.gaps[system.gapOf[m * d + n]]);
        }
        double change = 0;
        for (int m = 0; width > 0 && m < d; m++) {
            double gap = system.gaps[system.gapOf[m * d + n]];
            if (squares[m] > 0 && Double.isFinite(spectrum.unchecked(gap))) {
                change += squares[m] * Math.max(change(spectrum, gap, width), change(spectrum, gap, -width));
            }
        }
        return new Strength(width, width > 0 ? change / width : 0);
    }

    /** Measured from just beside the gap, since S may jump at zero. Where S is undefined, nothing is known. */
    private static double change(Spectrum spectrum, double gap, double step) {
        return Double.isNaN(spectrum.unchecked(gap + step))
                ? 0
                : Math.abs(spectrum.orZero(gap + step) - spectrum.orZero(gap + step / 1000));
    }

    private static List<Gap> gaps(Response response) {
        double[] all = response.gaps;
        double near = all.length > MOST_GAPS ? (all[all.length - 1] - all[0]) / MOST_GAPS : 0;
        List<Gap> gaps = new ArrayList<>();
        for (int first = 0, end = 0; first < all.length; first = end) {
            int best = first;
            for (; end < all.length && all[end] - all[first] <= near; end++) {
                best = response.strengths[end] > response.strengths[best] ? end : best;
            }
            if (response.strengths[best] > 1e-6) {
                gaps.add(new Gap(all[best], Math.pow(response.strengths[best], 2)));
            }
        }
        return List.copyOf(gaps);
    }
}
