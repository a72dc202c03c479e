package unravel.core.model.bath;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import unravel.api.Bath;
import unravel.core.model.bath.spectrum.LambShift;
import unravel.core.model.bath.spectrum.Spectrum;
import unravel.numerics.dense.Dense;

/** A spectrum at the gaps that the couplings of its baths connect. It is read nowhere else, except for integrals. */
final class Response {
    /** A matrix element this far below the largest may be the rounding of one that a symmetry forbids. */
    private static final double FORBIDDEN = 1e-8;

    final Spectrum spectrum;

    /** The gaps that are connected, rising. */
    final double[] gaps;

    /** The largest matrix element across each, beside the largest of its coupling. */
    final double[] strengths;

    final Remarks remarks;

    /** Whether the value of S at each gap enters the equation. */
    private final boolean[] needed;

    private final Bath bath;
    private final int[] places;
    private final int allGaps;

    /** @param couplings between the eigenstates */
    Response(Bath bath, Eigensystem system, List<Dense> couplings, double span) {
        int d = system.dimension;
        double[] squares = new double[system.gaps.length];
        double strongest = 0;
        double dephasing = 0;
        for (Dense coupling : couplings) {
            double largest = Math.pow(Eigensystem.largest(coupling), 2);
            double mean = IntStream.range(0, d)
                            .mapToDouble(n -> coupling.re()[n * d + n])
                            .sum()
                    / d;
            strongest = Math.max(strongest, largest);
            for (int k = 0; largest > 0 && k < coupling.size(); k++) {
                int gap = system.gapOf[k];
                double square = Eigensystem.squared(coupling, k);
                squares[gap] = Math.max(squares[gap], square / largest);
                if (system.gaps[gap] == 0) {
                    // A multiple of the identity does not dephase.
                    double part = k % (d + 1) == 0 ? Math.pow(coupling.re()[k] - mean, 2) : square;
                    dephasing = Math.max(dephasing, part / largest);
                }
            }
        }
        this.bath = bath;
        this.allGaps = squares.length;
        this.places = IntStream.range(0, allGaps).filter(k -> squares[k] > 0).toArray();
        this.gaps = Arrays.stream(places).mapToDouble(k -> system.gaps[k]).toArray();
        this.strengths =
                Arrays.stream(places).mapToDouble(k -> Math.sqrt(squares[k])).toArray();
        double scale = Math.max(1 / span, system.gaps[allGaps - 1]);
        this.spectrum = bath.function() instanceof BathFunction function
                ? function.spectrum(function.continued, bath.temperature(), scale)
                : Spectrum.of(bath.function(), bath.temperature(), bath.breakPoints(), scale);
        this.needed = new boolean[gaps.length];
        List<Remarks.Reading> readings = new ArrayList<>();
        for (int k = 0; k < gaps.length; k++) {
            double square = gaps[k] == 0 ? dephasing : squares[places[k]];
            needed[k] = square > FORBIDDEN * FORBIDDEN;
            if (needed[k]) {
                readings.add(new Remarks.Reading(gaps[k], square * strongest * span));
            }
        }
        this.remarks = new Remarks(bath, spectrum, readings);
    }

    /** Γ(ω, ∞) at the connected gaps, as one row. */
    Dense longTime() {
        double[] re = new double[gaps.length];
        for (int k = 0; k < gaps.length; k++) {
            re[k] = needed[k] ? spectrum.finiteAt(gaps[k]) / 2 : spectrum.orZero(gaps[k]) / 2;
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
        remarks.notes().forEach(notes);
    }
}
