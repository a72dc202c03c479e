package unravel.core.model.bath;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import unravel.api.Complex;
import unravel.numerics.dense.Dense;
import unravel.numerics.storage.Dyads;
import unravel.numerics.storage.DyadsBuilder;

/** A = Σ A(ω): the matrix elements of a coupling, sorted by their gaps. */
final class Parts {
    /** Beside the largest element, a smaller one changes no digit that a solver gets right. */
    private static final double NEGLIGIBLE = 1e-11;

    private final Eigensystem system;
    private final Dense coupling;

    /** m·d + n for each element, by rising gap. */
    private final int[] places;

    /** Where each part starts among the places, and where the last one ends. */
    private final int[] starts;

    /** @param coupling between the eigenstates */
    Parts(Eigensystem system, Dense coupling) {
        this.system = system;
        this.coupling = coupling;
        double least = Math.pow(NEGLIGIBLE * Eigensystem.largest(coupling), 2);
        long[] keys = IntStream.range(0, coupling.size())
                .filter(k -> squared(k) > least)
                .mapToLong(k -> ((long) system.gapOf[k] << 32) | k)
                .toArray();
        Arrays.sort(keys);
        this.places = Arrays.stream(keys).mapToInt(key -> (int) key).toArray();
        this.starts = IntStream.rangeClosed(0, keys.length)
                .filter(k -> k == 0 || k == keys.length || keys[k] >> 32 != keys[k - 1] >> 32)
                .toArray();
    }

    int count() {
        return starts.length - 1;
    }

    /** The place of a part's gap among those of the system. */
    int gap(int part) {
        return system.gapOf[firstPlace(part)];
    }

    double frequency(int part) {
        return system.gaps[gap(part)];
    }

    int firstPlace(int part) {
        return places[starts[part]];
    }

    /** |Aₘₙ|². */
    double squared(int place) {
        return Eigensystem.squared(coupling, place);
    }

    /** The number of elements in the parts from {@code first} to before {@code end}. */
    int entries(int first, int end) {
        return starts[end] - starts[first];
    }

    /** The sum of those parts, each times the factor of its gap if factors are given. */
    Dyads sum(int first, int end, @Nullable Dense factors) {
        DyadsBuilder sum = new DyadsBuilder(system.dimension, system.basis);
        for (int k = starts[first]; k < starts[end]; k++) {
            int place = places[k];
            Complex value =
                    entry(coupling, place).times(factors == null ? Complex.ONE : entry(factors, system.gapOf[place]));
            sum.add(place / system.dimension, place % system.dimension, value.re(), value.im());
        }
        return sum.build();
    }

    private static Complex entry(Dense matrix, int k) {
        return new Complex(matrix.re()[k], matrix.isReal() ? 0 : matrix.im()[k]);
    }
}
