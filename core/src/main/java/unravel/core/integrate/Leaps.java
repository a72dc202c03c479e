package unravel.core.integrate;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import unravel.api.Complex;
import unravel.api.Matrix;
import unravel.core.linalg.Layout;
import unravel.core.linalg.OperatorCompiler;
import unravel.core.linalg.kernel.Kernel;

/**
 * The propagators exp(2ᵏτG) of a constant generator, each the square of the one before. With them the cost of a stretch of
 * time grows only as the logarithm of the fastest frequency. They are dense, so they serve small spaces. Immutable.
 *
 * @param shortest τ
 */
public record Leaps(double shortest, List<Kernel> powers) {
    /** The series that finishes what the shortest leap leaves. */
    public static final SeriesStepper.Kind SERIES = new SeriesStepper.Kind(false, 16, false);

    private static final int TAYLOR_TERMS = 20;
    private static final double MOST_ENTRIES = 1 << 24;

    /**
     * The propagators, if they fit in memory and save most of the work.
     *
     * @param frequency about the fastest of G
     * @param entries about how many G has
     * @param times the output times
     * @param states about how many states will be followed
     */
    public static Optional<Leaps> ifWorthwhile(
            Supplier<Matrix> generator,
            Layout layout,
            double frequency,
            double entries,
            double[] times,
            double states) {
        double longest = IntStream.range(1, times.length)
                .mapToDouble(k -> times[k] - times[k - 1])
                .max()
                .orElseThrow();
        double levels = Math.log(Math.max(2, frequency * longest)) / Math.log(2);
        double dimension = layout.dimension();
        // A dense product takes a fraction of the time for each entry.
        double stop = 2 * SERIES.terms() * entries + levels * dimension * dimension / 2;
        double setUp = (levels + TAYLOR_TERMS) * Math.pow(dimension, 3) / 8 / states;
        double radians = frequency * (times[times.length - 1] - times[0]);
        if (radians < 1000
                || levels * dimension * dimension > MOST_ENTRIES
                || 2 * ((times.length + 10) * stop + setUp) > 2.4 * radians * entries) {
            return Optional.empty();
        }
        Matrix g = generator.get();
        double shortest = 1 / g.normBound();
        Matrix identity = Matrix.identity(g.dimension());
        Matrix power = identity;
        for (int j = TAYLOR_TERMS; j > 0; j--) {
            power = identity.plus(g.times(shortest / j).times(power));
        }
        List<Kernel> powers = new ArrayList<>();
        for (double length = shortest; length <= longest; length *= 2) {
            Cancellation.check(() -> false);
            power = length == shortest ? power : power.times(power);
            powers.add(OperatorCompiler.direct(layout).compile(power, Complex.ONE));
        }
        return Optional.of(new Leaps(shortest, List.copyOf(powers)));
    }
}
