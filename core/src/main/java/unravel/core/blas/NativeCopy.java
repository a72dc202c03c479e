package unravel.core.blas;

import java.lang.ref.Cleaner;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import unravel.numerics.dense.Dense;

/**
 * The copies of a frozen matrix in native memory, which spare each product the copying. They lie outside the heap's limit,
 * so only a matrix that is used again and again gets them, and all together stay within a tenth of that limit.
 */
final class NativeCopy {
    /** The uses of its planes after which a matrix counts as one that stays in use. */
    private static final int OFTEN = 32;

    private static final Cleaner CLEANER = Cleaner.create();
    private static final AtomicLong ROOM = new AtomicLong(Runtime.getRuntime().maxMemory() / 10);

    private final Map<Enum<?>, DoubleBuffer> copies = new HashMap<>();
    private int uses;

    /** The copy of this plane, which {@code fill} writes; or null if the matrix has to do without. */
    static @Nullable DoubleBuffer of(Dense matrix, Enum<?> plane, UnaryOperator<DoubleBuffer> fill) {
        return matrix.isFrozen()
                ? matrix.companion(NativeCopy.class, NativeCopy::new).get(plane, matrix.size(), fill)
                : null;
    }

    private synchronized @Nullable DoubleBuffer get(Enum<?> plane, int size, UnaryOperator<DoubleBuffer> fill) {
        long bytes = Double.BYTES * (long) size;
        uses = Math.min(uses + 1, OFTEN);
        boolean wanted = uses == OFTEN && bytes < Integer.MAX_VALUE && !copies.containsKey(plane);
        if (wanted && ROOM.getAndUpdate(room -> room >= bytes ? room - bytes : room) >= bytes) {
            CLEANER.register(this, () -> ROOM.addAndGet(bytes));
            copies.put(plane, fill.apply(allocate(size)));
        }
        return copies.get(plane);
    }

    static DoubleBuffer allocate(int size) {
        return ByteBuffer.allocateDirect(Math.multiplyExact(Double.BYTES, size))
                .order(ByteOrder.nativeOrder())
                .asDoubleBuffer();
    }
}
