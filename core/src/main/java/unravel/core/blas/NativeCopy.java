package unravel.core.blas;

import java.lang.ref.Cleaner;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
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

    private final Map<Object, Object> copies = new HashMap<>();
    private int uses;

    /** The copy of this kind, which {@code fill} writes; or null if the matrix has to do without. */
    static <T> @Nullable T of(Dense matrix, Object kind, long bytes, Function<ByteBuffer, T> fill) {
        return matrix.isFrozen()
                ? matrix.companion(NativeCopy.class, NativeCopy::new).get(kind, bytes, fill)
                : null;
    }

    @SuppressWarnings("unchecked") // Each kind has one type.
    private synchronized <T> @Nullable T get(Object kind, long bytes, Function<ByteBuffer, T> fill) {
        uses = Math.min(uses + 1, OFTEN);
        if (uses == OFTEN
                && bytes < Integer.MAX_VALUE
                && !copies.containsKey(kind)
                && ROOM.getAndUpdate(room -> room >= bytes ? room - bytes : room) >= bytes) {
            CLEANER.register(this, release(bytes));
            copies.put(kind, fill.apply(allocate(bytes)));
        }
        return (T) copies.get(kind);
    }

    private static Runnable release(long bytes) {
        return () -> ROOM.addAndGet(bytes);
    }

    static ByteBuffer allocate(long bytes) {
        return ByteBuffer.allocateDirect(Math.toIntExact(bytes)).order(ByteOrder.nativeOrder());
    }
}
