package unravel.core.engine.rank;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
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
        Map<Dense, Integer> places = new IdentityHashMap<>();
        int width = 0;
        int count = 0;
        for (Terms terms : sum) {
            width += places.putIfAbsent(terms.left(), width) == null ? terms.size() : 0;
            width += places.putIfAbsent(terms.right(), width) == null ? terms.size() : 0;
            count += terms.size();
        }
        columns.reshape(sum.get(0).left().rows(), width);
        places.forEach(this::put);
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

    private void put(Dense block, int place) {
        int width = block.columns();
        for (int row = 0; row < block.rows(); row++) {
            System.arraycopy(block.re(), row * width, columns.re(), row * columns.columns() + place, width);
            System.arraycopy(block.im(), row * width, columns.im(), row * columns.columns() + place, width);
        }
    }
}
