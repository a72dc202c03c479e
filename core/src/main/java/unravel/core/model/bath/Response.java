package unravel.core.model.bath;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import unravel.api.Bath;
import unravel.api.numerics.Dense;
import unravel.api.numerics.Figures;
import unravel.core.model.bath.spectrum.LambShift;
import unravel.core.model.bath.spectrum.Spectrum;
import unravel.core.model.scalar.FrequencyFunction;

/** A spectrum at the gaps that the couplings of its baths connect. It is read nowhere else, except for integrals. */
final class Response {
    /** A matrix element this far below the largest may be the rounding of one that a symmetry forbids. */
    private static final double FORBIDDEN = 1e-8;

    final Spectrum spectrum;

    /** The gaps that are connected, rising. */
    final double[] gaps;

    /** The largest matrix element across each, beside the largest of its coupling. */
    final double[] strengths;

    private final Bath bath;
    private final int[] places;
    private final int allGaps;

    /** @param couplings between the eigenstates */
    Response(Bath bath, Eigensystem system, List<Dense> couplings, double span) {
        double[] squares = new double[system.gaps.length];
        for (Dense coupling : couplings) {
            double largest = Math.pow(Eigensystem.largest(coupling), 2);
            for (int k = 0; largest > 0 && k < coupling.size(); k++) {
                squares[system.gapOf[k]] =
                        Math.max(squares[system.gapOf[k]], Eigensystem.squared(coupling, k) / largest);
            }
        }
        this.bath = bath;
        this.allGaps = squares.length;
        this.places = IntStream.range(0, allGaps).filter(k -> squares[k] > 0).toArray();
        this.gaps = Arrays.stream(places).mapToDouble(k -> system.gaps[k]).toArray();
        this.strengths =
                Arrays.stream(places).mapToDouble(k -> Math.sqrt(squares[k])).toArray();
        double scale = Math.max(1 / span, system.gaps[allGaps - 1]);
        this.spectrum = bath.temperature().isPresent()
                ? Spectrum.thermal(bath.function(), bath.temperature().getAsDouble(), bath.breakPoints(), scale)
                : Spectrum.of(bath.function(), bath.breakPoints(), scale);
    }

    /** Γ(ω, ∞) at the connected gaps, as one row. */
    Dense longTime() {
        double[] re = new double[gaps.length];
        for (int k = 0; k < gaps.length; k++) {
            re[k] = strengths[k] > FORBIDDEN ? spectrum.finiteAt(gaps[k]) / 2 : spectrum.orZero(gaps[k]) / 2;
        }
        double[] im = new double[0];
        if (bath.hasLambShift()) {
            LambShift shift = new LambShift(spectrum);
            im = shift.at(gaps);
            for (int k = 0; k < gaps.length; k++) {
                if (!Double.isFinite(im[k])) {
                    if (strengths[k] > FORBIDDEN) {
                        throw shift.diverges(gaps[k]);
                    }
                    im[k] = 0;
                }
            }
        }
        return Dense.over(1, gaps.length, re, im);
    }

    /** A row for the connected gaps as one for all gaps. */
    Dense atAllGaps(Dense row) {
        Dense all = row.isReal() ? Dense.real(1, allGaps) : new Dense(1, allGaps);
        for (int k = 0; k < places.length; k++) {
            all.re()[places[k]] = row.re()[k];
            if (!row.isReal()) {
                all.im()[places[k]] = row.im()[k];
            }
        }
        return all;
    }

    /** What is doubtful about the function, but need not be wrong. */
    void addNotes(Consumer<String> notes) {
        spectrum.negativeFrequency()
                .ifPresent(w -> notes.accept("the spectrum is negative at the frequency " + Figures.brief(w)
                        + ", as no bath's is. The equation does not read it there"));
        outsideTable()
                .ifPresent(w -> notes.accept("the system has the gap " + Figures.brief(w)
                        + ", which its table does not cover. The table counts as 0 there; add rows if it is not"));
    }

    private Optional<Double> outsideTable() {
        if (!(bath.function() instanceof FrequencyFunction function)) {
            return Optional.empty();
        }
        boolean thermal = bath.temperature().isPresent();
        boolean cold = thermal && bath.temperature().getAsDouble() == 0;
        double slack = 1e-9 * Arrays.stream(gaps).map(Math::abs).max().orElse(0);
        return IntStream.range(0, gaps.length)
                .filter(k -> strengths[k] > FORBIDDEN && !(cold && gaps[k] == 0))
                .mapToObj(k -> thermal ? Math.abs(gaps[k]) : gaps[k])
                .filter(w -> w < function.tabulated().low() - slack
                        || w > function.tabulated().high() + slack)
                .findFirst();
    }
}
