package unravel.core.model.bath.spectrum;

import java.util.function.DoubleUnaryOperator;

/**
 * A function of a positive frequency, continued to zero. A formula such as w/(1 − e^{−w}) loses its digits there, so it
 * is followed down only while it is free of rounding noise, and below that is taken as c + a·wᵖ. A function that is
 * undefined near zero is not continued.
 */
final class NearZero {
    private static final int OCTAVES = 160;
    private static final double NOISE = 1e-10;

    /** For a function that is nowhere that smooth, as in single precision. */
    private static final double COARSE_NOISE = 1e-5;

    /** A formula whose values end below this part of the scale has only overflowed. */
    private static final double TINY = 0x1p-20;

    private final DoubleUnaryOperator function;
    private final double floor;
    private final double constant;
    private final double amplitude;
    private final double power;

    /** @param scale a frequency of the system */
    NearZero(DoubleUnaryOperator function, double scale) {
        this.function = function;
        double fine = lowestClean(scale, NOISE);
        double noise = fine > 0 ? NOISE : COARSE_NOISE;
        double last = fine > 0 ? fine : lowestClean(scale, noise);
        boolean ends = last == 0 || (last > TINY * scale && !Double.isFinite(function.applyAsDouble(last / 2)));
        this.floor = ends ? 0 : last;
        double value = ends ? Double.NaN : function.applyAsDouble(last);
        double near = function.applyAsDouble(2 * last) - value;
        double far = function.applyAsDouble(4 * last) - function.applyAsDouble(2 * last);
        double ratio = far / near;
        boolean varies = Math.abs(near) > 10 * noise * Math.abs(value) && ratio > 0 && Double.isFinite(ratio);
        // A logarithm is the limit of small negative powers.
        double growth = Math.abs(ratio - 1) < 1e-6 ? 1 - 1e-6 : ratio;
        this.power = varies ? Math.log(growth) / Math.log(2) : 1;
        double part = varies ? near / (growth - 1) : 0;
        boolean pure = Math.abs(value - part) < 1e-4 * Math.abs(value);
        this.amplitude = pure ? value : part;
        this.constant = value - amplitude;
    }

    double at(double w) {
        return w >= floor ? function.applyAsDouble(w) : constant + amplitude * Math.pow(w / floor, power);
    }

    /** The limit at zero, which may be infinite, or NaN if it is unknown. */
    double limit() {
        return power > 0 ? constant : Math.copySign(Double.POSITIVE_INFINITY, amplitude);
    }

    /** The last octave before the noise begins, or 0 if none is free of it. Those without values are passed over. */
    private double lowestClean(double scale, double noise) {
        double last = 0;
        for (int k = 0, noisy = 0; k < OCTAVES && noisy < 2; k++) {
            double w = Math.scalb(0.81 * scale, -k);
            double roughness = roughness(w);
            last = roughness <= noise ? w : last;
            noisy = roughness > noise && last > 0 ? noisy + 1 : 0;
        }
        return last;
    }

    /** Over so short a range, the third differences of a smooth function are far below the noise looked for. */
    private double roughness(double w) {
        double[] values = new double[7];
        for (int j = 0; j < values.length; j++) {
            values[j] = function.applyAsDouble(w * (1 + 1.37e-6 * j));
        }
        double largest = 0;
        for (int j = 3; j < values.length; j++) {
            largest = Math.max(largest, Math.abs((values[j] - values[j - 3]) - 3 * (values[j - 1] - values[j - 2])));
        }
        return largest == 0 ? 0 : largest / Math.abs(values[0]);
    }
}
