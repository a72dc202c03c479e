package unravel.numerics.step;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import unravel.numerics.Tuning;
import unravel.numerics.storage.Product;
import unravel.numerics.storage.Propagators;
import unravel.numerics.storage.Storage;

/**
 * The propagators exp(2ᵏτG) of a constant generator, each the square of the one before. With them the cost of a stretch of
 * time grows only as the logarithm of the fastest frequency. They fill each block of G, so they serve small
 * spaces, and larger ones that fall into small blocks. Immutable.
 *
 * @param shortest τ
 * @param changes the propagators less 1
 * @param stride from the k of one power to that of the next: above 1 if there is no room for all
 */
public record Leaps(double shortest, int stride, List<Product> changes) {
    /** The series that finishes what the shortest leap leaves. */
    public static final SeriesStepper.Kind SERIES = new SeriesStepper.Kind(false, 16);

    /** The matrix products that the shortest leap takes. */
    private static final int FIRST = 13;

    private static final double MOST_ENTRIES = 1 << 24;

    /**
     * What is known of G before it is formed.
     *
     * @param width the size of its blocks, √(Σb³/Σb); the dimension if it is one block
     * @param frequency about its fastest
     */
    public record Size(double dimension, double entries, DoubleSupplier width, double frequency) {}

    /** The propagators for so many states with these output times, if they fit in memory and save most of the work. */
    public static @Nullable Leaps ifWorthwhile(Supplier<Storage> generator, Size size, double[] times, double states) {
        double dimension = size.dimension;
        double longest = IntStream.range(1, times.length)
                .mapToDouble(k -> times[k] - times[k - 1])
                .max()
                .orElseThrow();
        double levels = Math.log(Math.max(2, size.frequency * longest)) / Math.log(2);

        double radians = size.frequency * (times[times.length - 1] - times[0]);
        if (radians < Tuning.LEAP_RADIANS || dimension > MOST_ENTRIES / levels) {
            return null;
        }
        // A matrix that is a quarter full is stored dense, and then takes a fraction of the time for each entry.
        double block = size.width.getAsDouble();
        boolean dense = 4 * block >= dimension;
        double stored = dimension * (dense ? dimension : block);
        int stride = (int) Math.ceil(levels * stored / MOST_ENTRIES);
        double products = levels / stride * (Math.pow(2, stride) - 1);
        double stop = 2 * SERIES.terms() * size.entries + products * stored / (dense ? 2 : 1);
        double setUp = (levels + FIRST) * stored * (dense ? dimension / 8 : block) / states;
        boolean pays = 2 * ((times.length + 10) * stop + setUp) <= 2.4 * radians * size.entries;
        return pays && 2 * stored <= MOST_ENTRIES ? of(generator.get(), longest, stride) : null;
    }

    private static Leaps of(Storage g, double longest, int stride) {
        // Adding a power of two to the time hardly ever rounds it, so the phases keep pace with the clock.
        double shortest = Math.scalb(1.0, Math.getExponent(1 / g.normBound()));
        Propagators propagators = new Propagators(g, shortest);
        List<Product> changes = new ArrayList<>();
        for (int k = 0; k < Long.SIZE - 1 && Math.scalb(shortest, k) <= longest; k += stride) {
            changes.add(propagators.change(1L << k).product());
        }
        return new Leaps(shortest, stride, List.copyOf(changes));
    }
}
