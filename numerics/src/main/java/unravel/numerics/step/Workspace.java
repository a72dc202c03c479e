package unravel.numerics.step;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import unravel.numerics.kernel.Kernel;
import unravel.numerics.kernel.WeightedSum;

/** Makes the batches of one thread, and holds the scratch space that they share. */
public final class Workspace {
    final WeightedSum terms = new WeightedSum();

    /** Numbers for each lane. */
    final double[] ones;

    final double[] negated;

    /** The partial sums of a single state. */
    final double[] partial = new double[Kernel.LANES];

    private final Layout layout;
    private final List<Batch> batches = new ArrayList<>();
    private @Nullable Batch spare;
    private int columns;

    public Workspace(Layout layout) {
        this.layout = layout;
        this.columns = layout.columns();
        this.ones = new double[layout.lanes()];
        this.negated = new double[layout.lanes()];
        Arrays.fill(ones, 1);
    }

    public Layout layout() {
        return layout;
    }

    public Batch newBatch() {
        return newBatch(layout.lanes());
    }

    /** A batch with room for fewer lanes: none, or a multiple of {@link Kernel#LANES}. */
    public Batch newBatch(int lanes) {
        batches.add(new Batch(this, lanes, lanes == layout.lanes() ? columns : lanes));
        return batches.get(batches.size() - 1);
    }

    /** Gives the block that is one state another number of columns. All batches then hold nothing of use. */
    void reshape(int newColumns) {
        for (int k = 0; newColumns != columns && k < batches.size(); k++) {
            batches.get(k).block().reshape(layout.dimension(), newColumns);
        }
        columns = newColumns;
    }

    /** A batch for one term of an operator. */
    Batch spare() {
        spare = spare == null ? newBatch() : spare;
        return spare;
    }
}
