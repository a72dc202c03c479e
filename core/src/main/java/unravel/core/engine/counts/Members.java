package unravel.core.engine.counts;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import unravel.api.Ket;
import unravel.core.process.JumpProcess;

/** The states of a finite ensemble: first those that have not jumped and may move, then the targets, which stay still. */
final class Members {
    private static final int MOST = 128;

    /** The largest 1 − |⟨a|b⟩|² of two kets that are the same state. */
    private static final double SAME = 1e-13;

    /** Targets that turn up this close to earlier ones, several times, lie along a curve. */
    private static final double NEAR = 1e-4;

    private static final int MOST_NEAR = 4;

    final int moving;
    private final List<Ket> targets;
    private final int declared;
    private final int dimension;
    private int near;

    Members(JumpProcess process) {
        moving = process.initial().components().size();
        targets = new ArrayList<>(process.unraveling().members());
        declared = targets.size();
        dimension = process.model().dimension();
        requireFew();
    }

    int size() {
        return moving + targets.size();
    }

    Ket target(int member) {
        return targets.get(member - moving);
    }

    /** The still member in this state, or −1. */
    int find(Ket state) {
        double norm = state.normSquared();
        int peak = 0;
        for (int j = 1; j < state.dimension(); j++) {
            peak = population(state, j) > population(state, peak) ? j : peak;
        }
        // States that are the same have the same populations, and one of those is quicker to compare than the overlap.
        double share = population(state, peak) / norm;
        for (int k = 0; k < targets.size(); k++) {
            Ket target = targets.get(k);
            if (Math.abs(population(target, peak) - share) <= 2 * Math.sqrt(SAME)
                    && target.dot(state).absSquared() > (1 - SAME) * norm) {
                return moving + k;
            }
        }
        return -1;
    }

    int add(Ket state) {
        Ket unit = state.normalised();
        if (targets.stream().anyMatch(target -> target.dot(unit).absSquared() > 1 - NEAR) && ++near > MOST_NEAR) {
            throw new NotFiniteException("the targets of its jumps shift with the time or the state");
        }
        targets.add(unit);
        requireFew();
        return size() - 1;
    }

    /** Targets that the strategy did not declare are named by their level, if all are basis vectors. */
    List<String> names() {
        List<String> names = new ArrayList<>();
        for (int k = 0; k < moving; k++) {
            names.add(moving == 1 ? "det" : "det" + k);
        }
        boolean byLevel = declared == 0 && targets.stream().allMatch(target -> level(target) >= 0);
        for (int k = 0; k < targets.size(); k++) {
            names.add(Integer.toString(byLevel ? level(targets.get(k)) : k));
        }
        return names;
    }

    /** Puts undeclared basis vectors in the order of their levels. */
    void sort() {
        targets.subList(declared, targets.size()).sort(Comparator.comparingInt(Members::level));
    }

    private static double population(Ket ket, int level) {
        return ket.re(level) * ket.re(level) + ket.im(level) * ket.im(level);
    }

    private static int level(Ket ket) {
        for (int j = 0; j < ket.dimension(); j++) {
            if (population(ket, j) > 1 - SAME) {
                return j;
            }
        }
        return -1;
    }

    private void requireFew() {
        int most = Math.min(MOST, (1 << 23) / dimension);
        if (size() > most) {
            throw new NotFiniteException("its jumps reach more than " + most + " different states");
        }
    }
}
