package unravel.positivity.viability;

import java.util.List;
import unravel.api.analysis.Viability;
import unravel.numerics.polynomial.Newton;

/**
 * The arcs over a run of steps, with each end a polynomial in time. The integrator of a trajectory can then take long
 * steps, where the table itself would have a kink at every row.
 */
final class Stage implements Viability.Arcs {
    static final Stage NO_ARCS = new Stage();

    /** Chebyshev–Lobatto points, so that a polynomial meets the table at both its ends. */
    private static final double[] NODES = {0, 1, 0.3454915, 0.6545085, 0.0954915, 0.9045085};

    private final double start;
    private final double length;
    private final List<Arc> kinds;

    /** Newton's divided differences for each end. */
    private final double[][] differences;

    private Stage() {
        start = 0;
        length = 1;
        kinds = List.of();
        differences = new double[0][];
    }

    /** Interpolates steps that follow one another and have arcs of the same kinds. */
    Stage(List<ArcStep> steps) {
        start = steps.get(0).from();
        length = steps.get(steps.size() - 1).to() - start;
        kinds = steps.get(0).last();
        differences = new double[2 * kinds.size()][NODES.length];
        for (int end = 0; end < differences.length; end++) {
            double[] table = differences[end];
            for (int k = 0; k < NODES.length; k++) {
                double time = start + NODES[k] * length;
                table[k] = steps.get(Math.min(steps.size() - 1, ArcStep.indexAt(steps, time)))
                        .end(end, time);
            }
            Newton.fit(NODES, table, 0);
        }
    }

    /** Whether every end follows the table to this many times its room. */
    boolean follows(List<ArcStep> steps, double tolerance) {
        for (ArcStep step : steps) {
            for (int end = 0; end < differences.length; end++) {
                if (!near(end, step.from(), step.first(), tolerance) || !near(end, step.to(), step.last(), tolerance)) {
                    return false;
                }
            }
        }
        return true;
    }

    @Override
    public int count() {
        return kinds.size();
    }

    @Override
    public boolean spansPole(int arc) {
        return kinds.get(arc).isLevel();
    }

    @Override
    public double from(int arc, double time) {
        return kinds.get(arc).north() ? -end(2 * arc + 1, time) : end(2 * arc, time);
    }

    @Override
    public double to(int arc, double time) {
        return kinds.get(arc).south() ? 2 * Math.PI - end(2 * arc, time) : end(2 * arc + 1, time);
    }

    private boolean near(int end, double time, List<Arc> wanted, double tolerance) {
        return Math.abs(end(end, time) - ArcStep.end(wanted, end)) <= tolerance * Arc.room(wanted, end) + 1e-12;
    }

    private double end(int index, double time) {
        return Newton.value(NODES, differences[index], 0, (time - start) / length);
    }
}
