package unravel.core.engine.rank;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import unravel.api.numerics.Dense;

/**
 * A sum of {@link Terms} with all their blocks side by side, so that one large product serves them all. A block that
 * several share is there once. Term k is weights[k]·(|left[k]⟩⟨right[k]| + h.c.). Reusable, for one thread.
 */
final class Stack {
    final Dense columns = new Dense(0, 0);
    int[] left = {};
    int[] right = {};
    double[] weights = {};

    /** Becomes the sum of these terms, of which there is at least one. */
    Stack set(List<Terms> sum) {
        IdentityHashMap<Dense, Integer> places = new IdentityHashMap<>();
        List<Dense> blocks = new ArrayList<>();
        int width = 0;
        int count = 0;
        for (Terms terms : sum) {
            for (Dense block : List.of(terms.left(), terms.right())) {
                if (places.putIfAbsent(block, width) == null) {
                    blocks.add(block);
                    width += block.columns();
                }
            }
            count += terms.size();
        }
        Columns.join(blocks, columns);
        left = new int[count];
        right = new int[count];
        weights = new double[count];
        int next = 0;
        for (Terms terms : sum) {
            int firstLeft = places.getOrDefault(terms.left(), 0);
            int firstRight = places.getOrDefault(terms.right(), 0);
            for (int k = 0; k < terms.size(); k++, next++) {
                left[next] = firstLeft + k;
                right[next] = firstRight + k;
                weights[next] = terms.weights()[k];
            }
        }
        return this;
    }
}
