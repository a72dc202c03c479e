package unravel.numerics.kernel;

/**
 * The loops that gain from vector instructions, and that the JIT compiler does not vectorise by itself. They work on a
 * plane of real parts and one of imaginary parts, whose rows are equally long in all operands. Every kernel adds in
 * the same order and fuses no operations, so all give the same numbers. Thread-safe.
 */
public interface Kernel {
    /** The columns of {@link #weigh} and {@link #dot} come in multiples of this. */
    int LANES = 8;

    /** An array's numbers begin 16 bytes into it. Under the launcher's flags the one at this place starts a line of the cache. */
    int ALIGNED = 6;

    /** The rows in one of the {@link Tiles} that it wants. */
    int tile();

    /** The place in an array at which it wants the numbers of a band. */
    int lead();

    /**
     * out = (re + i·im)·Ax, or that plus what it held, for the listed rows of A from {@code first} to before {@code end}. It
     * takes {@code n} columns from the place {@code base} on.
     */
    void multiply(Rows a, int first, int end, double re, double im, Planes x, Planes out, boolean add, int base, int n);

    /** The same for all listed tiles, and one state whose amplitudes lie side by side from {@code base} on. */
    void multiply(Tiles a, double re, double im, Planes x, Planes out, boolean add, int base);

    /** out = Σ wⱼxⱼ in some rows of each plane, with a weight for each column. {@code out} may be among the terms, and its columns beyond the n may change. */
    void weigh(WeightedSum terms, Planes out, int base, int rows, int n);

    /** Overwrites {@code out} with the real or the imaginary part of ⟨a|b⟩ for each column of a table with this stride. */
    void dot(Planes a, Planes b, boolean imaginary, double[] out, int base, int rows, int stride, int n);
}
