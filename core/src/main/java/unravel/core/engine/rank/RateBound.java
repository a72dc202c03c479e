package unravel.core.engine.rank;

import java.util.List;
import unravel.api.Operator;
import unravel.core.engine.rank.Operators.Size;

/** How fast the sampled part of the generator can change any state, to within a factor of about two. */
final class RateBound {
    private record Part(Jump jump, Size left, Size right) {}

    private final Size losses;
    private final Size sampled;
    private final List<Part> signed;

    /** The rate, if it does not depend on time; otherwise NaN. */
    private final double constant;

    /**
     * @param losses Γ = i(K − K†) of the whole generator, whose norm is the largest rate if all are positive
     * @param signed the jumps that may hide from Γ by cancelling in it
     */
    RateBound(Operator losses, Operator sampled, List<Jump> signed, boolean isConstant) {
        this.losses = Size.of(losses);
        this.sampled = Size.of(sampled);
        this.signed = signed.stream()
                .filter(jump -> !jump.isPlain()
                        || !jump.rate().isConstant()
                        || jump.rate().re(0) < 0)
                .map(RateBound::part)
                .toList();
        this.constant = isConstant ? sum(0) : Double.NaN;
    }

    private static Part part(Jump jump) {
        Size left = Size.of(jump.left());
        return new Part(jump, left, jump.isPlain() ? left : Size.of(jump.right()));
    }

    boolean isConstant() {
        return !Double.isNaN(constant);
    }

    double largest(double time) {
        return isConstant() ? constant : sum(time);
    }

    private double sum(double time) {
        double hidden = 0;
        for (Part part : signed) {
            double rate = part.jump.rate().re(time);
            double share = part.jump.isPlain() ? 4 * Math.max(0, -rate) : 2 * rate;
            hidden += share == 0 ? 0 : share * part.left.at(time) * part.right.at(time);
        }
        return Math.max(hidden, Math.max(losses.at(time), 2 * sampled.at(time)));
    }

    /** The norm of the constant term of Γ. */
    double constantLoss() {
        return losses.constant();
    }
}
