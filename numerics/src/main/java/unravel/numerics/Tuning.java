package unravel.numerics;

/**
 * Every size that chooses between two ways of computing the same thing, with its reason. A wrong value here costs time, and
 * changes a result by no more than the tolerance. Times are those of one core, as docs/performance.md describes it.
 */
public final class Tuning {
    private Tuning() {}

    /** The multiplications that a process does in plain Java before it loads the Vector API. */
    public static final long VECTOR_WORK = 5_000_000;

    /** From this dimension a matrix that is a quarter full is stored whole. Below it a call of OpenBLAS costs more than it saves. */
    public static final int DENSE = 32;

    /** From this dimension a single state is multiplied band by band. Below it the bands at its two ends take most of the time. */
    public static final int BANDED = 64;

    /**
     * Up to this dimension a space is small. Its local terms are multiplied out, its states are stepped side by side, and
     * d × d propagators are cheap. Above it a few states at once no longer fit in the second cache.
     */
    public static final int SMALL_SPACE = 256;

    /** The multiplications from which a dense product goes to OpenBLAS: in an inner loop, and once, when it pays for the loading. */
    public static final long NATIVE_CALL = 1 << 9;

    public static final long NATIVE_LOAD = 1 << 22;

    /** Up to this dimension the bookkeeping of a step outweighs its products, so the simplest steppers and the most lanes serve. */
    public static final int TINY_SPACE = 16;

    /** With more real functions of time than this, the sums of Taylor's series cost more than Runge–Kutta stages. */
    public static final int MOST_DRIVES = 4;

    /** Over fewer radians than these a series is quick enough, and no propagators are stored for leaps. */
    public static final double LEAP_RADIANS = 1000;

    /** A constant jump term with at most so many pairs of entries is written out. Visiting its two matrices takes ten times as long. */
    public static final int FEW_TRANSFERS = 36;

    /** The multiplications in one application of a generator from which it pays to wake other threads. */
    public static final double SHARED_WORK = 250_000;

    /** The rows that a dense product needs to run at full speed. */
    public static final int DENSE_SLAB = 112;

    /** Jumps are frequent if their largest rate exceeds this share of ‖K‖. They then cut most steps short. */
    public static final double FREQUENT_JUMPS = 0.25;

    /** The terms of Taylor's series between frequent jumps, and of any series that has many lanes or must not cancel. */
    public static final int SHORT_SERIES = 12;

    public static final int MEDIUM_SERIES = 20;

    /** Up to so many channels are applied to a whole batch, and not only to the lanes that jump. */
    public static final int BATCHED_CHANNELS = 16;

    /** The terms of Chebyshev's series. A longer one reaches further for each product, as long as its terms fit in the caches, or in memory. */
    public static int terms(long amplitudes, int lanes) {
        return lanes > 1 || amplitudes > 1 << 19 ? MEDIUM_SERIES : 2 * MEDIUM_SERIES - 1;
    }

    /** The states that are stepped side by side: as many as keep a series in the second cache. */
    public static int lanes(int dimension) {
        return Math.max(8, Math.min(128, Integer.highestOneBit(2560 / dimension)));
    }

    /** The same for a dense generator, whose reading all lanes share. */
    public static int denseLanes(int dimension) {
        return Math.max(16, Math.min(128, Integer.highestOneBit((1 << 17) / dimension)));
    }

    /** What a typical core takes for a real multiplication and addition, in a dense product and in a loop. Only their ratio decides anything. */
    public static final double DENSE_SECONDS = 6e-11;

    public static final double LOOP_SECONDS = 5e-10;

    /** What it takes to write one entry of a generator's d² × d² matrix, and to order it. */
    public static final double ENTRY_SECONDS = 1e-7;

    /** The steps that are expected of a Krylov solver, to weigh it against elimination. */
    public static final int KRYLOV_STEPS = 100;

    /** Elimination is taken first if it needs no longer than this, and last if it needs no longer than the second. */
    public static final double QUICK_ELIMINATION = 0.2;

    public static final double LONGEST_ELIMINATION = 600;

    /** The bits in a digit of a time whose every digit has a stored propagator. Each bit more saves products, and nearly doubles the memory. */
    public static int digitBits(int dimension) {
        return dimension <= 512 ? 3 : dimension <= 1024 ? 2 : 1;
    }

    /** The second cache of a typical core. */
    public static final int CACHE_BYTES = 1 << 20;

    /** Vectors that are more than this share of the dimension are diagonalised in the whole space, and not in their span. */
    public static final double FILLED_SPACE = 0.7;

    /** The most entries into which a sum of local terms is multiplied out: 50 MB. */
    public static final long EXPANDED_ENTRIES = 1 << 22;

    /** In an inner loop Jacobi's rotations beat LAPACK up to this size. For a single problem they serve up to {@link #DENSE}. */
    public static final int JACOBI = 6;

    /** From this size on a single eigenproblem repays loading OpenBLAS. */
    public static final int NATIVE_EIGEN = 200;

    /** Below so many radians of the diagonal over the span, or this lead over the rest of K, no rotating frame is sought. */
    public static final double FRAME_RADIANS = 300;

    public static final double FRAME_LEAD = 10;

    /** An observable that would fall into more terms than this rules a frame out. */
    public static final int MOST_SHIFTS = 200;

    /** A coefficient with more break points than this is replaced by polynomials, so that steps can pass over its rows. */
    public static final int LONG_TABLE = 500;

    /** A formula of so many operations is read from polynomials. */
    public static final int LONG_FORMULA = 200;

    /** The path before the first jump is integrated once for each part of a mixed state that has this probability. */
    public static final double COMMON_PART = 0.05;

    /** With more channels from baths than this, auto tries no strategy that applies them all at every step. */
    public static final int DERIVED_CHANNELS = 150;

    /** A kick of a replica takes a sample of so many jumps if there are more. */
    public static final int KICKED_JUMPS = 48;

    /** Up to this dimension the signed terms of a kick are all diagonalised together. Beyond it, the second number of them are. */
    public static final int WHOLE_KICK = 1200;

    public static final int WIDEST_KICK = 400;
}
