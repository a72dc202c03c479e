package unravel.numerics.lowrank;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import unravel.numerics.dense.Dense;

/**
 * A sum of {@link Terms} with all their blocks side by side, so that one large product serves them all. A block that
 * several share is there once. Term k is weights[k]·(|left[k]⟩⟨right[k]| + h.c.).
 */
@SuppressWarnings("ArrayRecordComponent")
public record Stack(Dense columns, int[] left, int[] right, double[] weights) {
    /** There is at least one term. */
    public static Stack of(List<Terms> sum, Work work) {
        List<Dense> blocks = sum.stream()
                .flatMap(terms -> Stream.of(terms.left(), terms.right()))
                .distinct()
                .toList();
        return new Stack(
                work.join(blocks),
                places(sum, Terms::left, blocks),
                places(sum, Terms::right, blocks),
                sum.stream().map(Terms::weights).flatMapToDouble(Arrays::stream).toArray());
    }

    private static int[] places(List<Terms> sum, Function<Terms, Dense> side, List<Dense> blocks) {
        return sum.stream()
                .flatMapToInt(terms -> {
                    int first = blocks.stream()
                            .limit(blocks.indexOf(side.apply(terms)))
                            .mapToInt(Dense::columns)
                            .sum();
                    return IntStream.range(first, first + terms.size());
                })
                .toArray();
    }
}
