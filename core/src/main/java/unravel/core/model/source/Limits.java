package unravel.core.model.source;

import unravel.api.InvalidInputException;
import unravel.numerics.Figures;

/** How large an input may be. Each limit is far above real use, and is checked before the work it would cause. */
public final class Limits {
    public static final int MODEL_BYTES = 2 << 20;
    public static final int DATA_BYTES = 1 << 30;
    public static final int TABLE_ROWS = 2_000_000;
    public static final int NESTING = 100;
    public static final int YAML_VALUES = 300_000;
    public static final int LOOP_PASSES = 1_000_000;
    public static final int CHANNELS = 100_000;
    public static final int FORMULA_OPERATIONS = 100_000;
    public static final int FORMULA_DEPTH = 500;
    public static final int VARYING_TERMS = 10_000;
    public static final int DYADS = 100;
    public static final int EDGES = 50_000;
    public static final int TIMES = 1_000_001;
    public static final int OUTPUT_VALUES = 5_000_000;
    private static final int DENSE_LEVELS = 2048;

    private Limits() {}

    /** Refuses work that needs more bytes than the heap has. */
    public static void requireHeap(double bytes, String what) {
        if (bytes > Runtime.getRuntime().maxMemory()) {
            throw new InvalidInputException(beyondHeap(what));
        }
    }

    /** The message for something that is too large for this process. */
    public static String beyondHeap(String what) {
        return what + " does not fit in a heap of " + (Runtime.getRuntime().maxMemory() >> 20)
                + " MB. Make it smaller, or raise -Xmx";
    }

    /** Refuses work that would nearly fill the heap, and says how much it needs. */
    public static void requireRoom(double bytes, String what, String remedy) {
        long heap = Runtime.getRuntime().maxMemory();
        if (bytes > 0.9 * (double) heap) {
            throw new InvalidInputException(what + " needs at least " + Figures.brief(Math.ceil(bytes / 0x1p20))
                    + " MB of memory, but the heap has " + (heap >> 20) + " MB. " + remedy + ", or raise -Xmx");
        }
    }

    /** Refuses a function of an operator whose full matrix would be too large. */
    public static void requireDense(String function, int levels, String remedy) {
        if (levels > DENSE_LEVELS) {
            throw new InvalidInputException(function + " gives a full matrix, and may act on at most " + DENSE_LEVELS
                    + " levels, but here are " + levels + ". " + remedy);
        }
        requireHeap(160.0 * levels * levels, function + " on " + levels + " levels");
    }
}
