package unravel.core.model.bath.spectrum;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import unravel.api.InvalidInputException;
import unravel.numerics.Figures;
import unravel.numerics.Rising;

/** S(ν) for every real ν, where a positive ν is energy given to the bath. */
public final class Spectrum {
    /** Less than this part of the peak below zero is rounding, or the swing of a spline. */
    private static final double ROUNDING = 1e-6;

    /** Up to this part it is the error of a fit, and counts as 0. */
    private static final double DIP = 0.1;

    private static final int SAMPLES_PER_OCTAVE = 16;

    /** The largest frequency that the system has or that the time span resolves. */
    public final double scale;

    /** Where S jumps or has a kink, rising. */
    final double[] breakPoints;

    private final DoubleUnaryOperator function;
    private final DoubleUnaryOperator given;
    private final boolean thermal;
    private final double atZero;

    /** Frequencies around those of the system, at which S is finite. */
    private final double[] samples;

    private final double peak;

    private Spectrum(
            DoubleUnaryOperator function,
            DoubleUnaryOperator given,
            boolean thermal,
            double atZero,
            DoubleStream breakPoints,
            double scale) {
        this.function = function;
        this.given = given;
        this.thermal = thermal;
        this.atZero = atZero;
        this.breakPoints = Rising.distinct(breakPoints);
        this.scale = scale;
        DoubleStream octaves = DoubleStream.iterate(0x1.1p-10 * scale, w -> w * Math.pow(2, 1.0 / SAMPLES_PER_OCTAVE))
                .limit(20 * SAMPLES_PER_OCTAVE);
        this.samples = DoubleStream.concat(
                        DoubleStream.concat(octaves, DoubleStream.of(scale)).flatMap(w -> DoubleStream.of(w, -w)),
                        Arrays.stream(this.breakPoints).filter(w -> Math.abs(w) > 0x1p-10 * scale))
                .filter(w -> Double.isFinite(function.applyAsDouble(w)))
                .toArray();
        this.peak = Arrays.stream(samples)
                .filter(w -> Math.abs(w) < 4 * scale)
                .map(function)
                .reduce(0, Math::max);
    }

    /** From J if there is a temperature, and otherwise from S. */
    public static Spectrum of(
            DoubleUnaryOperator given, OptionalDouble temperature, double[] breakPoints, double scale) {
        return temperature.isPresent()
                ? thermal(given, temperature.getAsDouble(), breakPoints, scale)
                : of(given, breakPoints, scale);
    }

    /** S as it is given. At zero its limit serves if the formula has no value there. */
    static Spectrum of(DoubleUnaryOperator given, double[] breakPoints, double scale) {
        DoubleUnaryOperator s = orNaN(given);
        NearZero above = new NearZero(s, scale);
        NearZero below = new NearZero(w -> s.applyAsDouble(-w), scale);
        double atZero = s.applyAsDouble(0);
        return new Spectrum(
                w -> w > 0 ? above.at(w) : below.at(-w),
                given,
                false,
                Double.isFinite(atZero) ? atZero : (above.limit() + below.limit()) / 2,
                Arrays.stream(breakPoints),
                scale);
    }

    /** S(ν) = 2 sign(ν) J(|ν|) (n(ν) + 1), with n(ν) = 1/(e^{ν/T} − 1). S(0) is the limit, 2T J′(0). */
    static Spectrum thermal(DoubleUnaryOperator given, double temperature, double[] breakPoints, double scale) {
        DoubleUnaryOperator j = orNaN(given);
        NearZero slope = new NearZero(w -> j.applyAsDouble(w) / w, scale);
        DoubleUnaryOperator s = w -> {
            double factor = -2 * w / Math.expm1(-w / temperature);
            return factor == 0 ? 0 : factor * slope.at(Math.abs(w));
        };
        // In the cold S vanishes below zero, and a jump at zero counts by half, as in the limit of Γ(0, t).
        double atZero = temperature > 0 ? 2 * temperature * slope.limit() : new NearZero(j, scale).limit();
        DoubleStream mirrored = Arrays.stream(breakPoints).flatMap(w -> DoubleStream.of(w, -w));
        return new Spectrum(s, w -> given.applyAsDouble(Math.abs(w)), true, atZero, mirrored, scale);
    }

    /** A function may fail where the equation does not need it. Where it does, {@link #notFinite} finds the cause. */
    private static DoubleUnaryOperator orNaN(DoubleUnaryOperator given) {
        return w -> {
            try {
                return given.applyAsDouble(w);
            } catch (RuntimeException undefinedHere) {
                return Double.NaN;
            }
        };
    }

    /** S(w), which may be infinite or NaN. A slight dip below zero counts as 0, and a deep one is refused. */
    double at(double w) {
        double value = unchecked(w);
        if (value < -DIP * peak && Double.isFinite(value)) {
            throw new InvalidInputException(
                    name() + " must not be negative, but is "
                            + Figures.brief(w == 0 ? value : given.applyAsDouble(w)) + " at the frequency "
                            + Figures.brief(read(w))
                            + ". That is too deep for the error of a fit. Check its sign, improve the fit, or take max(0, ...) of it");
        }
        return Math.max(0, value);
    }

    /** S(w), which must be finite and not negative. */
    public double finiteAt(double w) {
        double value = at(w);
        if (!Double.isFinite(value) || unchecked(w) == Double.NEGATIVE_INFINITY) {
            throw notFinite(w);
        }
        return value;
    }

    /** S(w), or 0 where that is negative or not finite. */
    public double orZero(double w) {
        double value = unchecked(w);
        return value > 0 && Double.isFinite(value) ? value : 0;
    }

    /** Where S is lowest among the frequencies around those of the system, if it is negative there. */
    public OptionalDouble deepestDip() {
        return deepestDip(Arrays.stream(samples));
    }

    /** The same among these frequencies. */
    public OptionalDouble deepestDip(DoubleStream frequencies) {
        return frequencies
                .filter(w -> unchecked(w) < -ROUNDING * peak)
                .reduce((v, w) -> unchecked(w) < unchecked(v) ? w : v);
    }

    /** The largest value near the frequencies of the system. */
    public double peak() {
        return peak;
    }

    /** Whether S has one finite limit at zero. */
    public boolean isContinuousAtZero() {
        double near = 0x1p-100 * scale;
        return Double.isFinite(atZero) && Math.abs(unchecked(near) - unchecked(-near)) <= ROUNDING * peak;
    }

    private InvalidInputException notFinite(double w) {
        if (w == 0 && atZero > 0) {
            return new InvalidInputException("S(0) is infinite, and the coupling has a part that conserves energy,"
                    + " which would dephase at that rate. Use the equation tcl2, or "
                    + (thermal
                            ? "a spectral density that falls at least linearly at 0"
                            : "a spectrum that is finite at 0"));
        }
        String remedy = ". The equation reads it at each gap that the coupling connects, at 0 for pure dephasing, and"
                + " everywhere for the Lamb shift and tcl2";
        String place = " at the frequency " + Figures.brief(read(w));
        try {
            double value = given.applyAsDouble(w);
            return new InvalidInputException(name()
                    + (Double.isFinite(value) ? " has no finite limit" : " must be finite, but is " + value)
                    + place
                    + remedy);
        } catch (RuntimeException failure) {
            String cause = failure instanceof InvalidInputException ? failure.getMessage() : failure.toString();
            return new InvalidInputException(name() + " fails" + place + " (" + cause + ")" + remedy, failure);
        }
    }

    /** S(w), whatever it is. */
    public double unchecked(double w) {
        return w == 0 ? atZero : function.applyAsDouble(w);
    }

    /** What messages call the function that the user gave. */
    String name() {
        return thermal ? "the spectral density" : "the spectrum";
    }

    private double read(double w) {
        return thermal ? Math.abs(w) : w;
    }
}
