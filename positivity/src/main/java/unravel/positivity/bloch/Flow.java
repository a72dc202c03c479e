package unravel.positivity.bloch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import unravel.api.Model;
import unravel.api.equation.Models;
import unravel.numerics.dense.Columns;
import unravel.numerics.step.Ode;

/**
 * The map Λₜ of a qubit, at any time up to the one it reached. Immutable. A rotation about the axis of a phase-covariant
 * dynamics is integrated as an angle, so it costs nothing however fast it is.
 */
public final class Flow {
    private static final int ANGLE = 12;

    private final BlochGenerator generator;
    private final @Nullable Vector axis;
    private final double tolerance;

    /** The angle is kept in this unit, so that its size does not loosen the tolerance of the rest. */
    private final double turn;

    private final List<double[]> states = new ArrayList<>();
    private final double[] times;

    /** Integrates up to {@code until}, or as far as one step for each segment and this many more go. */
    public Flow(BlochGenerator generator, @Nullable Vector axis, double tolerance, double until, int steps) {
        Model model = generator.model();
        this.generator = generator;
        this.axis = axis;
        this.tolerance = tolerance;
        this.turn = 1 + 2 * model.timeline().normBound(model.hamiltonian()) * (model.end() - model.start());
        double[] start = new double[ANGLE + 1];
        for (int k = 0; k < 4; k++) {
            write(Affine.IDENTITY.column(k), k, start);
        }
        DoubleStream.Builder reached = DoubleStream.builder().add(model.start());
        states.add(start);
        Ode ode = new Ode(this::slope, Models.segments(model.timeline()), tolerance, model.start(), start);
        while (ode.time() < until && states.size() <= steps + model.timeline().segments() && advanced(ode, until)) {
            reached.add(ode.time());
            states.add(ode.state().clone());
        }
        times = reached.build().toArray();
    }

    /** The ends of the steps, which resolve the map. */
    public double[] times() {
        return times.clone();
    }

    public double reached() {
        return times[times.length - 1];
    }

    public Affine at(double time) {
        double rounding = 16 * Math.ulp(time);
        int found = Arrays.binarySearch(times, time + rounding);
        int before = Math.max(0, found < 0 ? -found - 2 : found);
        double[] y = states.get(before);
        if (time > times[before] + rounding) {
            Ode ode = new Ode(this::slope, Models.segments(generator.model().timeline()), tolerance, times[before], y);
            ode.advanceTo(time);
            y = ode.state();
        }
        return new Affine(turned(y, 0), turned(y, 1), turned(y, 2), turned(y, 3));
    }

    /** False once the map has grown so far beyond the Bloch ball that nothing is left to learn. */
    private static boolean advanced(Ode ode, double until) {
        try {
            ode.step(until);
        } catch (ArithmeticException singular) {
            return false;
        }
        return Columns.mass(Arrays.copyOf(ode.state(), ANGLE)) < 1e30;
    }

    private void slope(double time, double[] y, double[] slope) {
        BlochGenerator.Value value = generator.at(time);
        for (int k = 0; k < 4; k++) {
            Vector r = read(y, k);
            Vector change = k < 3 ? value.damping().linear(r) : value.damping().apply(r);
            write(axis == null ? change.plus(1, value.rotation().cross(r)) : change, k, slope);
        }
        slope[ANGLE] = axis == null ? 0 : value.rotation().dot(axis) / turn;
    }

    private Vector turned(double[] y, int column) {
        return axis == null ? read(y, column) : read(y, column).turned(axis, y[ANGLE] * turn);
    }

    private static Vector read(double[] y, int column) {
        return new Vector(y[3 * column], y[3 * column + 1], y[3 * column + 2]);
    }

    private static void write(Vector r, int column, double[] y) {
        y[3 * column] = r.x();
        y[3 * column + 1] = r.y();
        y[3 * column + 2] = r.z();
    }
}
