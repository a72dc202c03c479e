package unravel.positivity.viability;

import java.util.ArrayList;
import java.util.List;
import unravel.api.InitialState;
import unravel.api.Ket;
import unravel.api.Model;
import unravel.positivity.Interval;
import unravel.positivity.bloch.BlochGenerator;
import unravel.positivity.bloch.Vector;

/** A phase-covariant qubit, reduced to the half plane through its axis and its initial state. */
public final class Meridian {
    /** A state this close to a chord is on it. */
    static final double ROUNDING = 1e-12;

    private final BlochGenerator generator;
    private final Vector axis;
    private final List<Interval> windows;
    private final Vector initial;

    /** {@code windows} are the times at which P-divisibility fails. */
    public Meridian(BlochGenerator generator, Vector axis, List<Interval> windows) {
        this.generator = generator;
        this.axis = axis;
        this.windows = List.copyOf(windows);
        this.initial = Vector.of(generator.model().initial());
    }

    Model model() {
        return generator.model();
    }

    List<Interval> windows() {
        return windows;
    }

    AxialRates rates(double time) {
        return AxialRates.of(generator, axis, time);
    }

    Ket pole() {
        return axis.ket();
    }

    /** The initial state's distance from the axis. */
    double radius() {
        return initial.across(axis).length();
    }

    /** The initial state's component along the axis. */
    double height() {
        return initial.dot(axis);
    }

    /**
     * The initial state, which is on the viable side of every chord, as a mixture of states outside these arcs: the two
     * at its own height if they are viable, and otherwise the ends of the arc there and their mirror images.
     */
    InitialState decomposed(List<Arc> arcs) {
        if (arcs.isEmpty() || initial.length() > 1 - ROUNDING) {
            return model().initial();
        }
        double upper = Math.acos(height());
        double lower = upper;
        double weight = 1;
        for (Arc arc : arcs) {
            if (!arc.isLevel() && arc.from() < upper && lower < arc.to()) {
                upper = arc.from();
                lower = arc.to();
                weight = (height() - Math.cos(lower)) / (Math.cos(upper) - Math.cos(lower));
                break;
            }
        }
        double reach = weight * Math.sin(upper) + (1 - weight) * Math.sin(lower);
        double bias = reach > radius() ? radius() / reach : 1;
        Vector outward =
                radius() > ROUNDING ? initial.across(axis).unit().across(axis).unit() : axis.perpendicular();
        List<InitialState.Component> parts = new ArrayList<>();
        for (int side = -1; side <= 1; side += 2) {
            double share = (1 + side * bias) / 2;
            parts.add(new InitialState.Component(share * Math.max(0, weight), state(outward, side * upper)));
            parts.add(new InitialState.Component(share * Math.max(0, 1 - weight), state(outward, side * lower)));
        }
        return InitialState.mixture(parts);
    }

    private Ket state(Vector outward, double angle) {
        return axis.times(Math.cos(angle)).plus(Math.sin(angle), outward).ket();
    }
}
