package unravel.core.linalg;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import unravel.core.linalg.kernel.Scratch;

/** Makes the batches of one thread, and holds the scratch space that they share. */
public final class Workspace {
    final Scratch scratch = new Scratch();

    /** A number for each lane. */
    final double[] byLane;

    private final Layout layout;
    private double[][] rows = {};
    private @Nullable Batch spare;

    public Workspace(Layout layout) {
        this.layout = layout;
        this.byLane = new double[layout.lanes()];
    }

    public Layout layout() {
        return layout;
    }

    public Batch newBatch() {
        return newBatch(layout.lanes());
    }

    /** A batch with room for fewer lanes. */
    public Batch newBatch(int capacity) {
        return new Batch(this, capacity);
    }

    /** A batch for one term of an operator. */
    Batch spare() {
        if (spare == null) {
            spare = newBatch();
        }
        return spare;
    }

    /** Each lane's number, at all the places that the lane has in a row. It lasts until this slot is used again. */
    double[] spread(int slot, double[] numbers, int n) {
        double[] row = row(slot, numbers);
        int fold = layout.tiling().fold();
        for (int lane = 0; fold > 1 && lane < n; lane++) {
            Arrays.fill(row, lane * fold, (lane + 1) * fold, numbers[lane]);
        }
        return row;
    }

    /** A row of zeros in which to add up numbers for {@link #collect}. */
    double[] accumulator(int slot, double[] numbers, int n) {
        double[] row = row(slot, numbers);
        Arrays.fill(row, 0, n * layout.tiling().fold(), 0);
        return row;
    }

    /** Overwrites each lane's number with the sum over its places in the row. */
    void collect(double[] row, double[] numbers, int n) {
        int fold = layout.tiling().fold();
        for (int lane = 0; fold > 1 && lane < n; lane++) {
            double sum = 0;
            for (int k = lane * fold; k < (lane + 1) * fold; k++) {
                sum += row[k];
            }
            numbers[lane] = sum;
        }
    }

    /** Without a fold, the numbers by lane are a row already. */
    private double[] row(int slot, double[] numbers) {
        if (layout.isWide()) {
            return numbers;
        }
        while (rows.length <= slot) {
            rows = Arrays.copyOf(rows, rows.length + 1);
            rows[rows.length - 1] = new double[layout.lanes() * layout.tiling().fold()];
        }
        return rows[slot];
    }
}
