package unravel.core.model.bath.spectrum;

import java.util.Arrays;
import unravel.api.InvalidInputException;
import unravel.numerics.Figures;
import unravel.numerics.polynomial.Legendre;

/** Im Γ(ω, ∞) = (1/2π) P∫ S(ν)/(ω − ν) dν. Where gaps lie densely, it is interpolated between a few frequencies. */
public final class LambShift {
    private static final double TOLERANCE = 1e-11;

    private final Spectrum spectrum;
    private final Expansion expansion;
    private final double outer;
    private final double innerMass;

    /** @throws InvalidInputException if the integral diverges at high frequencies */
    public LambShift(Spectrum spectrum) {
        this.spectrum = spectrum;
        this.expansion = new Expansion(spectrum);
        this.outer = convergentTail(spectrum, expansion);
        this.innerMass = expansion.innerMass();
    }

    /** ∫ S/ν dν above the panels. */
    static double convergentTail(Spectrum spectrum, Expansion expansion) {
        double tail = expansion.beyond(1, -1, false);
        if (Double.isInfinite(tail)) {
            throw new InvalidInputException("the Lamb shift diverges, because " + spectrum.name()
                    + " does not fall at high frequencies. Give it a cut-off, such as a factor exp(-w/cutoff)");
        }
        return tail;
    }

    /** The shift at each of these rising frequencies. It is infinite where S jumps. */
    public double[] at(double[] gaps) {
        double[] shifts = new double[gaps.length];
        tabulate(gaps, 0, gaps.length, shifts);
        for (int k = 0; k < gaps.length; k++) {
            if (gaps[k] == 0) {
                shifts[k] = (integral(0) - expansion.beyond(-1, -1, false)) / (2 * Math.PI);
            }
        }
        return shifts;
    }

    /** The refusal of a frequency at which the shift is needed and is not finite. */
    public InvalidInputException diverges(double gap) {
        return new InvalidInputException("the Lamb shift diverges, because the spectrum jumps at " + Figures.brief(gap)
                + ", which is a gap of the system. Smooth the jump, or move it");
    }

    private void tabulate(double[] gaps, int from, int to, double[] shifts) {
        if (to - from <= 2 * Panel.RULE.size) {
            for (int k = from; k < to; k++) {
                shifts[k] = jumpsAt(gaps[k]) ? Double.POSITIVE_INFINITY : at(gaps[k]);
            }
            return;
        }
        double low = gaps[from];
        double high = gaps[to - 1];
        double middle = (low + high) / 2;
        if (low > 0 || high < 0) {
            double[] series = Panel.RULE.series(Panel.RULE.sample(this::at, low, high));
            double ends =
                    Math.abs(Legendre.value(series, -1) - at(low)) + Math.abs(Legendre.value(series, 1) - at(high));
            if (Legendre.tail(series) + ends <= TOLERANCE * (expansion.size + Math.abs(series[0]))) {
                for (int k = from; k < to; k++) {
                    shifts[k] = Legendre.value(series, (gaps[k] - middle) / (high - middle));
                }
                return;
            }
        }
        int found = Arrays.binarySearch(gaps, from, to, middle);
        int split = Math.max(from + 1, Math.min(to - 1, found < 0 ? -found - 1 : found));
        tabulate(gaps, from, split, shifts);
        tabulate(gaps, split, to, shifts);
    }

    private double at(double omega) {
        return (integral(omega) + innerMass / omega) / (2 * Math.PI);
    }

    private double integral(double omega) {
        double sum = -outer;
        for (Panel panel : expansion.panels) {
            sum += panel.principalValue(omega);
        }
        return sum;
    }

    /** A steep flank changes more over a wider range. A jump does not. */
    private boolean jumpsAt(double omega) {
        double near = Math.abs(spectrum.at(omega * (1 + 1e-13)) - spectrum.at(omega * (1 - 1e-13)));
        double far = Math.abs(spectrum.at(omega * (1 + 1e-11)) - spectrum.at(omega * (1 - 1e-11)));
        return near > 1e-6 * expansion.size && near > 0.9 * far;
    }
}
