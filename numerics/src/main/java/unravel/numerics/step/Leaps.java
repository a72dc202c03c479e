package unravel.numerics.step;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import unravel.numerics.Tuning;
import unravel.numerics.dense.Dense;
import unravel.numerics.generator.Generator;
import unravel.numerics.generator.Sector;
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
 * @param sector the coordinates of the propagators, if they move a density matrix
 */
public record Leaps(
        double shortest,
        int stride,
        List<Product> changes,
        @Nullable Sector sector) {
    /** The series that finishes what the shortest leap leaves. */
    public static final SeriesStepper.Kind SERIES = new SeriesStepper.Kind(false, 16);

    /** The matrix products that the shortest leap takes. */
    private static final int FIRST = 13;

    private static final double MOST_ENTRIES = 1 << 24;

    /**
     * What is known of G before it is formed.
     *
     * @param width the size of its blocks; the dimension if it is one block
     * @param share of the memory and the work of a complex matrix: a half for a real one
     * @param entries the work of applying G once
     * @param frequency about its fastest
     */
    private record Size(double dimension, double width, double share, double entries, double frequency) {}

    /** The propagators for so many kets with these output times, if they fit in memory and save most of the work. */
    public static @Nullable Leaps ofKets(Storage generator, double frequency, double[] times, double states) {
        int d = generator.dimension();
        int stride = stride(new Size(d, d, 1, generator.entries(), frequency), times, states);
        return stride == 0 ? null : of(generator, 0, longest(times), stride, null);
    }

    /** The same for one Hermitian operator that starts as {@code start}. */
    public static @Nullable Leaps ofOperator(Generator generator, Dense start, double frequency, double[] times) {
        double square = Math.pow(generator.dimension(), 2);
        boolean promising =
                radians(frequency, times) >= Tuning.LEAP_RADIANS && square <= MOST_ENTRIES / levels(frequency, times);
        Sector sector = promising ? Sector.of(generator, start) : null;
        if (sector == null) {
            return null;
        }
        int stride = stride(new Size(sector.size(), sector.width(), 0.5, 30 * square, frequency), times, 1);
        // The series that finishes a leap steps by the norm of the whole equation, however slow the sector is.
        double norm = generator.effectiveHamiltonian().constant().normBound();
        return stride == 0 ? null : of(sector.matrix(), norm, longest(times), stride, sector);
    }

    private static double longest(double[] times) {
        return IntStream.range(1, times.length)
                .mapToDouble(k -> times[k] - times[k - 1])
                .max()
                .orElseThrow();
    }

    private static double radians(double frequency, double[] times) {
        return frequency * (times[times.length - 1] - times[0]);
    }

    /** The squarings up to the longest leap. */
    private static double levels(double frequency, double[] times) {
        return Math.log(Math.max(2, frequency * longest(times))) / Math.log(2);
    }

    /** 0 if leaps do not fit or do not pay. */
    private static int stride(Size size, double[] times, double states) {
        double levels = levels(size.frequency, times);
        double radians = radians(size.frequency, times);
        // A matrix that is a quarter full is stored dense, and then takes a fraction of the time for each entry.
        boolean dense = 4 * size.width >= size.dimension;
        double stored = size.share * size.dimension * (dense ? size.dimension : size.width);
        int stride = (int) Math.ceil(levels * stored / MOST_ENTRIES);
        double products = levels / stride * (Math.pow(2, stride) - 1);
        double stop = 2 * SERIES.terms() * size.entries + products * stored / (dense ? 2 : 1);
        double setUp = (levels + FIRST) * stored * size.share * (dense ? size.dimension / 8 : size.width) / states;
        boolean pays = 2 * ((times.length + 10) * stop + setUp) <= 2.4 * radians * size.entries;
        return radians >= Tuning.LEAP_RADIANS && pays && 2 * stored <= MOST_ENTRIES ? stride : 0;
    }

    /** out += the change of one state by the power k. */
    void addChange(int k, Dense state, Dense out) {
        if (sector == null) {
            changes.get(k).add(1, 0, state.asColumn(), out.asColumn());
        } else {
            sector.addProduct(changes.get(k), state, out);
        }
    }

    private static Leaps of(Storage g, double norm, double longest, int stride, @Nullable Sector sector) {
        // Adding a power of two to the time hardly ever rounds it, so the phases keep pace with the clock.
        double shortest = Math.scalb(1.0, Math.getExponent(1 / Math.max(norm, g.normBound())));
        Propagators propagators = new Propagators(g, shortest);
        List<Product> changes = new ArrayList<>();
        for (int k = 0; k < Long.SIZE - 1 && Math.scalb(shortest, k) <= longest; k += stride) {
            changes.add(propagators.change(1L << k).product());
        }
        return new Leaps(shortest, stride, List.copyOf(changes), sector);
    }
}
