package unravel.numerics.dense;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Hands out complex blocks, and takes back those that are no longer wanted, so that a loop needs no new ones. One thread owns it. */
public final class BlockPool {
    /** In the order in which they were taken. */
    private final List<Dense> taken = new ArrayList<>();

    private final List<Dense> free = new ArrayList<>();

    /** A block that holds nothing of use: the smallest free one that is large enough. */
    public Dense take(int rows, int columns) {
        int size = Math.multiplyExact(rows, columns);
        int best = -1;
        for (int k = 0; k < free.size(); k++) {
            int room = free.get(k).re().length;
            best = room >= size && (best < 0 || room < free.get(best).re().length) ? k : best;
        }
        if (best < 0 && !free.isEmpty()) {
            free.remove(0);
        }
        taken.add(best < 0 ? new Dense(rows, columns + columns / 4) : free.remove(best));
        return taken.get(taken.size() - 1).reshape(rows, columns);
    }

    /** A mark for {@link #release}. */
    public int mark() {
        return taken.size();
    }

    /** Takes back the blocks that were handed out since the mark, but for those that are still wanted. */
    public void release(int mark, Predicate<Dense> wanted) {
        for (int k = taken.size() - 1; k >= mark; k--) {
            if (!wanted.test(taken.get(k))) {
                free.add(taken.remove(k));
            }
        }
    }
}
