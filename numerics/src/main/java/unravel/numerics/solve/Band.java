package unravel.numerics.solve;

import java.util.stream.IntStream;
import unravel.numerics.storage.Storage;

/** An order of the rows and columns of a matrix that keeps its entries near the diagonal, and what elimination then costs. */
final class Band {
    /** The row at each place, and the place of each row. */
    final int[] order;

    final int[] places;

    /** The last place that is joined to this one or to any before it. Elimination reaches no further. */
    final int[] reach;

    /** Those that are joined to row j lie from starts[j] to before starts[j + 1]. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Graph(int[] starts, int[] neighbours) {}

    private Band(int[] order, Graph graph) {
        this.order = order;
        this.places = new int[order.length];
        this.reach = new int[order.length];
        for (int k = 0; k < order.length; k++) {
            places[order[k]] = k;
        }
        for (int k = 0, last = 0; k < order.length; k++) {
            for (int j = graph.starts[order[k]]; j < graph.starts[order[k] + 1]; j++) {
                last = Math.max(last, places[graph.neighbours[j]]);
            }
            reach[k] = last = Math.max(last, k);
        }
    }

    /** The cheaper of the matrix's own order and that of Cuthill and McKee, which also parts the blocks that no entry joins. */
    static Band of(Storage matrix) {
        int n = matrix.dimension();
        Graph graph = graph(matrix);
        int[] order = new int[n];
        boolean[] seen = new boolean[n];
        for (int row = 0, done = 0; row < n; row++) {
            // Each search starts where the one before ended, and so from an edge of the block.
            for (int pass = 0, start = row, end = done; !seen[row]; pass++) {
                end = search(graph, start, order, done, seen);
                start = order[end - 1];
                for (int k = done; pass < 2 && k < end; k++) {
                    seen[order[k]] = false;
                }
                done = pass < 2 ? done : end;
            }
        }
        Band searched = new Band(order, graph);
        Band own = new Band(IntStream.range(0, n).toArray(), graph);
        return searched.work() < own.work() ? searched : own;
    }

    /** The complex multiplications of a factorisation. */
    double work() {
        return IntStream.range(0, reach.length)
                .mapToDouble(k -> Math.pow(reach[k] - k + 1.0, 2))
                .sum();
    }

    /** The most bytes that the factors take. */
    double bytes() {
        return IntStream.range(0, reach.length)
                .mapToDouble(k -> 16.0 * (reach[k] + reach[reach[k]] - 2 * k) + 256)
                .sum();
    }

    /** Lists, breadth first and from the place {@code first} on, all that are joined to a row. Returns where the list ends. */
    private static int search(Graph graph, int start, int[] order, int first, boolean[] seen) {
        int end = first;
        order[end++] = start;
        seen[start] = true;
        for (int k = first; k < end; k++) {
            for (int j = graph.starts[order[k]]; j < graph.starts[order[k] + 1]; j++) {
                if (!seen[graph.neighbours[j]]) {
                    seen[graph.neighbours[j]] = true;
                    order[end++] = graph.neighbours[j];
                }
            }
        }
        return end;
    }

    private static Graph graph(Storage matrix) {
        int[] starts = new int[matrix.dimension() + 1];
        matrix.forEach((row, column, re, im) -> {
            starts[row]++;
            starts[column]++;
        });
        for (int row = 1; row < starts.length; row++) {
            starts[row] += starts[row - 1];
        }
        int[] neighbours = new int[starts[matrix.dimension()]];
        matrix.forEach((row, column, re, im) -> {
            neighbours[--starts[row]] = column;
            neighbours[--starts[column]] = row;
        });
        return new Graph(starts, neighbours);
    }
}
