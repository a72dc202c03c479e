package unravel.core.model.bath.spectrum;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import unravel.api.InvalidInputException;
import unravel.numerics.Figures;

/**
 * The spectrum as panels over 64 octaves above and below the system's frequencies, on both sides of zero. The panel with
 * the largest error is halved until none matters. Beyond the octaves, S is taken to go on as a power.
 */
final class Expansion {
    private static final int OCTAVES = 64;
    private static final double RELATIVE = 2e-11;
    private static final double ABSOLUTE = 1e-13;
    private static final int MOST_SPLITS = 6000;
    private static final double WORST_ACCEPTED = 1e-6;

    /** Within this many octaves of the system's frequencies, the search for narrow peaks is dense. */
    private static final int NEAR = 12;

    private record Candidate(Panel panel, double error) {}

    final List<Panel> panels = new ArrayList<>();

    /** The largest contribution of a panel to Γ. */
    double size;

    /** The largest error that is left in Γ, where S oscillates without end or is noisy; otherwise 0. */
    double noise;

    private final Spectrum spectrum;
    private final int centre;
    private final PriorityQueue<Candidate> rough =
            new PriorityQueue<>(Comparator.comparingDouble(Candidate::error).reversed());

    Expansion(Spectrum spectrum) {
        this.spectrum = spectrum;
        this.centre = Math.getExponent(spectrum.scale) + 1;
        addSide(1);
        addSide(-1);
        for (int splits = 0; !rough.isEmpty() && rough.element().error > ABSOLUTE * size; splits++) {
            Candidate worst = rough.element();
            if (splits == MOST_SPLITS + spectrum.breakPoints.length) {
                if (worst.error > WORST_ACCEPTED * size) {
                    throw new InvalidInputException(spectrum.name() + " is too rough to integrate near the frequency "
                            + Figures.brief(worst.panel.middle) + ". Smooth it, or cut it off");
                }
                noise = worst.error;
                break;
            }
            Panel panel = rough.remove().panel;
            add(panel.from, panel.middle);
            add(panel.middle, panel.to);
        }
        rough.forEach(candidate -> panels.add(candidate.panel));
        panels.removeIf(panel -> panel.largest() == 0);
        panels.sort(Comparator.comparingDouble(panel -> panel.from));
        if (isGrowing() || Double.isInfinite(innerMass())) {
            throw new InvalidInputException(
                    isGrowing()
                            ? "the integrals over " + spectrum.name() + " diverge, because it grows without bound."
                                    + " The Lamb shift and tcl2 need a cut-off, such as a factor exp(-w/cutoff)"
                            : "the integrals over " + spectrum.name() + " diverge, because S grows as fast as 1/w"
                                    + " towards the frequency 0. The Lamb shift and tcl2 need a lower cut-off");
        }
    }

    /** ∫ S dν over the interval around zero that has no panel. */
    double innerMass() {
        return beyond(-1, 0, true);
    }

    /**
     * ∫ S νᵖ dν over what the panels leave out, as a geometric series of octaves; infinite if that diverges.
     *
     * @param direction 1 for the frequencies above the panels, and −1 for those below
     * @param even whether to take |ν| for ν
     */
    double beyond(int direction, int power, boolean even) {
        int outermost = direction > 0 ? centre + OCTAVES - 1 : centre - OCTAVES;
        double last = octave(outermost, power, even);
        double ratio = last / octave(outermost - direction, power, even);
        double rounding = 1e-9 * octave(outermost, power, true) + 1e-16 * size * Math.pow(spectrum.scale, power + 1);
        return Math.abs(last) <= rounding
                ? 0
                : Math.abs(ratio) < 0.999 ? last * ratio / (1 - ratio) : Double.POSITIVE_INFINITY;
    }

    private boolean isGrowing() {
        int outermost = centre + OCTAVES - 1;
        return octave(outermost, -1, true) > 1.001 * octave(outermost - 1, -1, true) + ABSOLUTE * size;
    }

    private double octave(int exponent, int power, boolean even) {
        return panels.stream()
                .filter(panel -> Math.getExponent(panel.middle) == exponent)
                .mapToDouble(panel -> even ? Math.abs(panel.moment(power)) : panel.moment(power))
                .sum();
    }

    private void addSide(int sign) {
        double[] breaks =
                Arrays.stream(spectrum.breakPoints).map(w -> sign * w).sorted().toArray();
        int next = 0;
        for (int exponent = centre - OCTAVES; exponent < centre + OCTAVES; exponent++) {
            double low = Math.scalb(1.0, exponent);
            double end = 2 * low;
            if (exponent > centre && hasEnded(sign * low)) {
                return;
            }
            while (low < end) {
                while (next < breaks.length && breaks[next] <= low * (1 + 1e-13)) {
                    next++;
                }
                double high = next < breaks.length && breaks[next] < end * (1 - 1e-13) ? breaks[next] : end;
                add(Math.min(sign * low, sign * high), Math.max(sign * low, sign * high));
                low = high;
            }
        }
    }

    /** Whether the formula overflows from here on, after S has fallen to nothing. */
    private boolean hasEnded(double w) {
        return !Double.isFinite(spectrum.unchecked(2 * w)) && Math.abs(spectrum.unchecked(w)) <= ABSOLUTE * size;
    }

    private void add(double from, double to) {
        Panel panel = new Panel(spectrum::finiteAt, from, to);
        double width = to - from;
        double frequency = Math.abs(panel.middle);
        size = Math.max(size, panel.moment(0) / Math.max(frequency, spectrum.scale));
        double misfit =
                panel.misfit(spectrum::finiteAt, Math.abs(Math.getExponent(frequency) - centre) <= NEAR ? 11 : 4);
        // The rounding of ν itself limits the fit on a steep flank.
        double rounding = 16 * Math.ulp(frequency) * Math.abs(panel.series[1]) / panel.half;
        if (misfit <= RELATIVE * panel.largest() + rounding || width < 1024 * Math.ulp(frequency)) {
            panels.add(panel);
        } else {
            double distance = frequency - panel.half - spectrum.scale;
            rough.add(new Candidate(panel, misfit * width / Math.max(width, distance)));
        }
    }
}
