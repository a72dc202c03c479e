package unravel.core.linalg.kernel;

/**
 * How the amplitudes of some states lie in rows of numbers. Each state is folded into {@link #height} pieces of {@code
 * fold} amplitudes, the last padded with zeros. Row 2h holds the real parts of piece h of every lane, one lane after the
 * other, and row 2h + 1 the imaginary parts. So a row is long enough to vectorise, whether it spans many small states or a
 * part of one large state.
 */
public record Tiling(int dimension, int fold, int lanes) {
    public int height() {
        return (dimension + fold - 1) / fold;
    }
}
