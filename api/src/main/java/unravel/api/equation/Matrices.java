package unravel.api.equation;

import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import unravel.api.Ket;
import unravel.api.KetBuffer;
import unravel.api.Matrix;
import unravel.api.Space;
import unravel.numerics.dense.Dense;
import unravel.numerics.storage.Full;
import unravel.numerics.storage.LocalSum;
import unravel.numerics.storage.Storage;

/** Lets Unravel's own modules pass between a {@link Matrix} and its storage, which its public methods do not show. */
public final class Matrices {
    private record Access(Function<Matrix, Storage> open, Function<Supplier<Storage>, Matrix> wrap) {}

    private static volatile @Nullable Access access;

    private Matrices() {}

    /** Called once, by {@link Matrix} as it is initialised. */
    public static void grant(Function<Matrix, Storage> open, Function<Supplier<Storage>, Matrix> wrap) {
        access = new Access(open, wrap);
    }

    public static Storage storage(Matrix matrix) {
        return access().open.apply(matrix);
    }

    public static Matrix of(Storage storage) {
        return access().wrap.apply(() -> storage);
    }

    /** The matrix with these entries, which must not change afterwards. */
    public static Matrix of(Dense square) {
        return of(Full.compact(square));
    }

    /** A matrix on these subsystems, given in rising order, and the identity on the others. */
    public static Matrix local(Space space, int[] sites, Matrix matrix) {
        int[] levels = IntStream.range(0, space.subsystems()).map(space::levels).toArray();
        return access().wrap.apply(() -> LocalSum.of(levels, sites.clone(), storage(matrix)));
    }

    /** A new block with this one column. */
    public static Dense column(Ket psi) {
        Dense column = new Dense(psi.dimension(), 1);
        KetBuffer.over(column.re(), column.im()).set(psi);
        return column;
    }

    private static Access access() {
        if (access == null) {
            Matrix.builder(1).build(); // Initialises the class.
        }
        return Objects.requireNonNull(access);
    }
}
