package unravel.core.engine.master;

import java.util.List;
import unravel.api.Complex;
import unravel.api.Operator;
import unravel.api.numerics.Dense;
import unravel.api.storage.Full;
import unravel.api.storage.Matrices;
import unravel.api.storage.Storage;
import unravel.core.linalg.EntryList;

/**
 * An operator at one time, in the form in which it multiplies ρ: as a list of entries, or dense and cut into slabs of
 * rows. Its terms are added up once for each time, however many they are, and only once if it is constant.
 */
final class Snapshot {
    /** Below this dimension lists are as fast as OpenBLAS, and need not load it. */
    private static final int SMALLEST_DENSE = 32;

    private static final Dense[] NO_SLABS = {};

    /** Empty if it is dense. */
    final EntryList entries;

    /** Empty unless it is dense. */
    final Dense[] slabs;

    private final List<Operator.Term> terms;

    /** [term][slab], if it is dense and varies. */
    private final Dense[][] parts;

    Snapshot(Operator operator, Slabs cuts) {
        boolean dense = isDense(operator);
        terms = operator.terms();
        entries = new EntryList(dense ? Operator.zero(1) : operator);
        parts = new Dense[dense ? terms.size() : 0][];
        for (int term = 0; term < parts.length; term++) {
            parts[term] = cuts.of(Matrices.storage(terms.get(term).matrix()).dense());
        }
        if (!dense || operator.isConstant()) {
            slabs = dense ? parts[0] : NO_SLABS;
            return;
        }
        boolean real = true;
        for (int term = 0; term < parts.length; term++) {
            real &= parts[term][0].isReal() && terms.get(term).coefficient().isReal();
        }
        slabs = new Dense[cuts.count()];
        for (int slab = 0; slab < slabs.length; slab++) {
            int rows = parts[0][slab].rows();
            slabs[slab] = real ? Dense.real(rows, cuts.dimension()) : new Dense(rows, cuts.dimension());
        }
    }

    static boolean isDense(Operator operator) {
        for (Operator.Term term : operator.terms()) {
            Storage storage = Matrices.storage(term.matrix());
            if (storage instanceof Full && storage.dimension() >= SMALLEST_DENSE) {
                return true;
            }
        }
        return false;
    }

    boolean isConstant() {
        return terms.stream().allMatch(term -> term.coefficient().isConstant());
    }

    boolean isDense() {
        return slabs.length > 0;
    }

    /** About how many real multiplications its product with one row of numbers takes, counting dense ones a quarter. */
    double work() {
        return isDense() ? Math.pow(slabs[0].columns(), 2) : 4.0 * entries.size();
    }

    /** Moves an operator that varies to this time. */
    void set(double time) {
        entries.set(time);
        for (Dense slab : slabs) {
            slab.clear();
        }
        for (int term = 0; term < parts.length; term++) {
            Complex factor = terms.get(term).coefficient().at(time);
            for (int slab = 0; slab < slabs.length; slab++) {
                slabs[slab].add(factor.re(), factor.im(), parts[term][slab]);
            }
        }
    }
}
