package unravel.positivity.viability;

import java.util.List;

/**
 * One step of a {@link Sweep}: the arcs at its end, and the same arcs, one for one, at its start. The ends of arcs are
 * numbered, 2k for the {@code from} of arc k and 2k + 1 for its {@code to}.
 */
record ArcStep(double from, double to, List<Arc> first, List<Arc> last) {
    static double end(List<Arc> arcs, int index) {
        return index % 2 == 0 ? arcs.get(index / 2).from() : arcs.get(index / 2).to();
    }

    /** The first of these rising steps that ends at or after this time, or their number. */
    static int indexAt(List<ArcStep> steps, double time) {
        int low = 0;
        int high = steps.size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (steps.get(middle).to < time) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** An end at a time within the step. */
    double end(int index, double time) {
        double start = end(first, index);
        return start + (end(last, index) - start) * (time - from) / (to - from);
    }

    /** Whether this step carries on the arcs of the one before it, with none opened, closed, split or moved off a pole. */
    boolean continues(ArcStep before) {
        if (before.to < from || before.last.size() != last.size()) {
            return false;
        }
        for (int k = 0; k < last.size(); k++) {
            Arc old = before.last.get(k);
            if (old.north() != last.get(k).north()
                    || old.south() != last.get(k).south()
                    || old.from() > first.get(k).from()
                    || old.to() < first.get(k).to()) {
                return false;
            }
        }
        return true;
    }
}
