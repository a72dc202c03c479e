package unravel.numerics.lowrank;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Some items of a list, drawn without repetition, each with the probability min(1, |mass|/c). Dividing by that probability
 * keeps every sum on average. The draw is systematic, so the number of items and the sum of the |masses| do not vary.
 *
 * @param kept the places of the items, rising
 * @param probabilities one for each item that was kept
 */
@SuppressWarnings("ArrayRecordComponent")
public record Draw(int[] kept, double[] probabilities) {
    /** Draws {@code count} items, or all whose mass is not zero if there are no more. */
    public static Draw of(double[] masses, int count, SplittableRandom random) {
        return of(masses, count, random.nextDouble());
    }

    /** The same with its one random number, which is uniform on [0, 1). */
    public static Draw of(double[] masses, int count, double offset) {
        double threshold = threshold(masses, count);
        int[] kept = new int[Math.min(count, masses.length)];
        double[] probabilities = new double[kept.length];
        int size = 0;
        int chances = kept.length;
        for (double mass : masses) {
            chances -= probability(mass, threshold) == 1 ? 1 : 0;
        }
        double gap = offset;
        for (int k = 0; k < masses.length && size < kept.length; k++) {
            double probability = probability(masses[k], threshold);
            gap -= probability < 1 ? probability : 0;
            boolean lucky = gap < 0 && chances > 0;
            if (lucky) {
                gap++;
                chances--;
            }
            if (lucky || probability == 1) {
                kept[size] = k;
                probabilities[size++] = probability;
            }
        }
        return new Draw(Arrays.copyOf(kept, size), Arrays.copyOf(probabilities, size));
    }

    /** The c for which the probabilities add up to {@code count}; 0 if every item can be kept. */
    public static double threshold(double[] masses, int count) {
        if (masses.length <= count) {
            return 0;
        }
        double[] sizes = new double[masses.length];
        Arrays.setAll(sizes, k -> Math.abs(masses[k]));
        Arrays.sort(sizes);
        if (count == 0) {
            return Double.POSITIVE_INFINITY;
        }
        int next = sizes.length - count;
        double tail = 0;
        for (int k = 0; k < next; k++) {
            tail += sizes[k];
        }
        if (tail == 0) {
            return 0;
        }
        int draws = 0;
        do {
            tail += sizes[next++];
            draws++;
        } while (next < sizes.length && sizes[next] * draws < tail);
        return tail / draws;
    }

    public static double probability(double mass, double threshold) {
        return mass == 0 ? 0 : Math.min(1, Math.abs(mass) / threshold);
    }

    /** The sum of the probabilities. */
    public static double expected(double[] masses, double threshold) {
        double sum = 0;
        for (double mass : masses) {
            sum += probability(mass, threshold);
        }
        return sum;
    }

    /** This draw and one of other items of the same list. */
    public Draw with(Draw other) {
        int[] items = new int[kept.length + other.kept.length];
        double[] chances = new double[items.length];
        for (int j = 0, k = 0; j + k < items.length; ) {
            boolean own = k == other.kept.length || (j < kept.length && kept[j] < other.kept[k]);
            items[j + k] = own ? kept[j] : other.kept[k];
            chances[j + k] = own ? probabilities[j++] : other.probabilities[k++];
        }
        return new Draw(items, chances);
    }

    /** The part of the draw that falls on the items from {@code from} up to {@code to}, numbered from 0. */
    public Draw within(int from, int to) {
        int first = (int) Arrays.stream(kept).filter(item -> item < from).count();
        int[] items = Arrays.stream(kept)
                .filter(item -> item >= from && item < to)
                .map(item -> item - from)
                .toArray();
        return new Draw(items, Arrays.copyOfRange(probabilities, first, first + items.length));
    }

    /** The values of the kept items, each divided by its probability. */
    public double[] reweigh(double[] values) {
        double[] weights = new double[kept.length];
        Arrays.setAll(weights, k -> values[kept[k]] / probabilities[k]);
        return weights;
    }
}
