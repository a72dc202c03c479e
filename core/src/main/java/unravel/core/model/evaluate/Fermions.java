package unravel.core.model.evaluate;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import unravel.api.Space;

/**
 * Which subsystems are fermion modes: those on which c or cdag is used. That is known only once the whole model has been
 * read. So the first reading takes every subsystem of two levels for one, and a second follows if that was wrong.
 */
final class Fermions {
    private final @Nullable BitSet known;
    private final BitSet used = new BitSet();
    private final BitSet passed = new BitSet();

    /** With null, the modes are not known yet. */
    Fermions(@Nullable BitSet known) {
        this.known = known;
    }

    /** The modes before this one, whose parity gives its operators their sign. */
    BitSet before(int mode, Space space) {
        used.set(mode);
        BitSet string = new BitSet();
        for (int site = 0; site < mode; site++) {
            string.set(site, known == null ? space.levels(site) == 2 : known.get(site));
        }
        passed.or(string);
        return string;
    }

    /** The modes for a second reading, or null if the first was right. */
    @Nullable
    Fermions corrected() {
        BitSet mistaken = (BitSet) passed.clone();
        mistaken.andNot(used);
        return mistaken.isEmpty() ? null : new Fermions(used);
    }
}
