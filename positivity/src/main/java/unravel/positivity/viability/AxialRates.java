package unravel.positivity.viability;

import java.util.List;
import unravel.positivity.bloch.BlochGenerator;
import unravel.positivity.bloch.Covariance;
import unravel.positivity.bloch.Vector;

/** The rates of σ₊, σ₋ and σ_z about the axis at one time. */
record AxialRates(double up, double down, double dephasing) {
    /** Reads them from the generator. One that is zero but for rounding becomes zero, so that a dark pole stays dark. */
    static AxialRates of(BlochGenerator generator, Vector axis, double time) {
        Vector raw = Covariance.rates(generator.at(time).damping(), axis);
        double low = -generator.model().timeline().rateNoise() / 4;
        double high = 1e-14 * raw.length();
        return new AxialRates(cleaned(raw.x(), low, high), cleaned(raw.y(), low, high), cleaned(raw.z(), low, high));
    }

    /** Where w &lt; −allowance. */
    List<Arc> negative(double allowance) {
        return Arc.negative(up + allowance, down + allowance, dephasing + allowance / 2);
    }

    private static double cleaned(double rate, double low, double high) {
        return rate > low && rate <= high ? 0 : rate;
    }
}
