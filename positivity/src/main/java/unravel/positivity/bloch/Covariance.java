package unravel.positivity.bloch;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import unravel.api.Model;

/** Finds the axis about which a generator commutes with every rotation. */
public final class Covariance {
    private static final int SAMPLES = 97;
    private static final double TOLERANCE = 1e-9;

    private Covariance() {}

    /** The unit n that at all times is parallel to b and ω and is the axis of S. Its largest component is positive. */
    public static Optional<Vector> axis(BlochGenerator generator) {
        Model model = generator.model();
        List<BlochGenerator.Value> values = new ArrayList<>();
        Affine spread = Affine.ZERO;
        double damping = 1 / (model.end() - model.start());
        double rotation = 0;
        for (double time : model.timeline().samples(SAMPLES)) {
            BlochGenerator.Value value = generator.at(time);
            Affine uneven = value.damping().plusIdentity(-value.damping().trace() / 3);
            for (int k = 0; k < 4; k++) {
                spread = spread.plusOuter(1, uneven.column(k));
            }
            spread = spread.plusOuter(1, value.rotation());
            damping = Math.max(damping, value.damping().size());
            rotation = Math.max(rotation, value.rotation().length());
            values.add(value);
        }
        Vector axis = oriented(new Quadric.Axes(spread).vectors[2]);
        for (BlochGenerator.Value value : values) {
            if (asymmetry(value.damping(), axis) > TOLERANCE * damping
                    || value.rotation().across(axis).length() > TOLERANCE * damping + 1e-13 * rotation) {
                return Optional.empty();
            }
        }
        return Optional.of(axis);
    }

    /** The rates of σ₊, σ₋ and σ_z about the axis that give this damping, as x, y and z. */
    public static Vector rates(Affine damping, Vector axis) {
        double along = -axis.dot(damping.linear(axis));
        double across = (-damping.trace() - along) / 2;
        double push = axis.dot(damping.shift());
        return new Vector((along + push) / 2, (along - push) / 2, across / 2 - along / 4);
    }

    private static double asymmetry(Affine damping, Vector axis) {
        double along = axis.dot(damping.linear(axis));
        double across = (damping.trace() - along) / 2;
        return damping.plusIdentity(-across)
                .plusOuter(across - along, axis)
                .withShift(damping.shift().across(axis))
                .size();
    }

    private static Vector oriented(Vector axis) {
        int largest = 2;
        for (int k = 0; k < 2; k++) {
            largest = Math.abs(axis.get(k)) > Math.abs(axis.get(largest)) + 1e-9 ? k : largest;
        }
        return Vector.ZERO.plus(Math.signum(axis.get(largest)), axis);
    }
}
