package unravel.core.model.bath;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import unravel.api.Bath;
import unravel.core.model.bath.spectrum.Spectrum;
import unravel.core.model.scalar.FrequencyFunction;
import unravel.core.model.scalar.RealRange;
import unravel.numerics.Figures;

/** Says where the equation does not read a spectrum as it was given: in a note, or in a warning if that matters. */
final class Remarks {
    /** A rate is in doubt if it is uncertain by this part of itself. */
    private static final double UNCERTAIN = 0.02;

    /** A doubt matters if it could change a result by this much. */
    private static final double VISIBLE = 1e-3;

    /** A gap at which S is needed. Its weight is |Aₘₙ|² times the time span, so that S·weight counts the decays. */
    record Reading(double gap, double weight) {}

    private final Bath bath;
    private final Spectrum spectrum;
    private final List<Reading> readings;
    private final boolean integrated;
    private final List<String> notes = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private boolean restsOnContinuation;

    Remarks(Bath bath, Spectrum spectrum, List<Reading> readings) {
        this.bath = bath;
        this.spectrum = spectrum;
        this.readings = readings;
        this.integrated = bath.hasLambShift() || bath.approximation() == Bath.Approximation.TCL2;
        addDips();
        if (bath.function() instanceof BathFunction function) {
            if (function.firstRow > 0) {
                addContinuation(function);
            }
            addUncovered(function.continued.tabulated());
        }
    }

    List<String> notes() {
        return notes;
    }

    List<String> warnings() {
        return warnings;
    }

    boolean restsOnContinuation() {
        return restsOnContinuation;
    }

    private void addDips() {
        OptionalDouble atGap = spectrum.deepestDip(readings.stream().mapToDouble(Reading::gap));
        OptionalDouble deepest = atGap.isPresent() ? atGap : spectrum.deepestDip();
        if (deepest.isEmpty()) {
            return;
        }
        double w = deepest.getAsDouble();
        String dip = "the spectrum is negative, with " + value(spectrum, w) + " beside a peak of "
                + Figures.brief(spectrum.peak());
        if (atGap.isEmpty()) {
            notes.add(dip + (integrated ? ". It counts as 0 there" : ". The equation does not read it there"));
            return;
        }
        double lost = readings.stream()
                .mapToDouble(reading -> -spectrum.unchecked(reading.gap) * reading.weight)
                .max()
                .orElse(0);
        double kept = readings.stream()
                .mapToDouble(reading -> spectrum.orZero(reading.gap) * reading.weight)
                .max()
                .orElse(0);
        if (lost > VISIBLE && lost > UNCERTAIN * kept) {
            warnings.add(dip + ". It counts as 0 at that gap, but an error of this size shows in the results. If the"
                    + " spectrum is a fit, improve it");
        } else {
            notes.add(dip + ". It counts as 0 at that gap");
        }
    }

    private void addContinuation(BathFunction function) {
        String start = "its table starts at " + Figures.brief(function.firstRow);
        boolean continued = !function.continued.equals(function.written);
        if (continued) {
            Spectrum written = form(function, function.written);
            Optional<Reading> changed = largestChange(written, 1e-9, 1e-9);
            restsOnContinuation = changed.isPresent();
            if (changed.isPresent() || integrated) {
                notes.add(start + ", and is continued to 0. That gives "
                        + value(spectrum, changed.map(Reading::gap).orElse(0.0)));
            }
        }
        Spectrum other = form(function, function.otherwise);
        largestChange(other, UNCERTAIN, VISIBLE)
                .ifPresent(reading -> warnings.add(start + ", so "
                        + (reading.gap == 0 ? "the pure dephasing" : "a rate") + " is a guess. The equation takes "
                        + value(spectrum, reading.gap) + ", but the first rows also allow " + value(other, reading.gap)
                        + ". Add rows nearer to 0, or begin the table with a row at 0"));
    }

    /** The gap at which another spectrum differs most, of those where it does by this part and this many decays. */
    private Optional<Reading> largestChange(Spectrum other, double part, double decays) {
        return readings.stream()
                .map(reading -> new Reading(reading.gap, reading.weight * change(other, reading.gap)))
                .filter(change ->
                        change.weight > decays && change(other, change.gap) > part * spectrum.orZero(change.gap))
                .max(Comparator.comparingDouble(Reading::weight));
    }

    private double change(Spectrum other, double gap) {
        return Math.abs(other.unchecked(gap) - spectrum.unchecked(gap));
    }

    private void addUncovered(RealRange covered) {
        boolean thermal = bath.temperature().isPresent();
        boolean cold = thermal && bath.temperature().getAsDouble() == 0;
        double slack = 1e-9
                * readings.stream()
                        .mapToDouble(reading -> Math.abs(reading.gap))
                        .max()
                        .orElse(0);
        readings.stream()
                .filter(reading -> !(cold && reading.gap == 0))
                .map(reading -> thermal ? Math.abs(reading.gap) : reading.gap)
                .filter(w -> w < covered.low() - slack || w > covered.high() + slack)
                .findFirst()
                .ifPresent(w -> notes.add("the system has the gap " + Figures.brief(w)
                        + ", which its table does not cover. The table counts as 0 there; add rows if it is not"));
    }

    private Spectrum form(BathFunction function, FrequencyFunction form) {
        return function.spectrum(form, bath.temperature(), spectrum.scale);
    }

    private static String value(Spectrum spectrum, double w) {
        double value = spectrum.unchecked(w);
        String name = "S(" + Figures.brief(w) + ")";
        return Double.isInfinite(value) ? "an infinite " + name : name + " = " + Figures.brief(value);
    }
}
