package unravel.core.engine.master;

import java.util.List;
import java.util.stream.Stream;
import unravel.api.Model;
import unravel.api.Operator;
import unravel.api.numerics.DormandPrince;
import unravel.api.storage.Full;
import unravel.api.storage.Matrices;
import unravel.core.dynamics.Generator;
import unravel.core.dynamics.Picture;
import unravel.core.engine.Problem;
import unravel.core.linalg.Norms;

/** Foretells the work of the exact solver from a count of operations, to within a factor of about three. */
public final class ExactCost {
    /** The seconds that a typical core takes for a multiplication and addition: in a dense product, and in a loop. */
    private static final double DENSE = 6e-11;

    private static final double LOOP = 5e-10;

    /** A series takes so many evaluations for each radian of ‖K‖t, and the Runge–Kutta method so many steps. */
    private static final double TERMS = 3;

    private static final double STEPS = 1.5;

    private ExactCost() {}

    /** In the seconds of a typical core; infinite if the solution does not fit in memory. */
    public static double seconds(Problem given) {
        if (!ExactSolver.fits(given.model().dimension(), true)) {
            return Double.POSITIVE_INFINITY;
        }
        Model model = given.inBestBasis().model();
        Generator generator = Generator.of(model);
        if (!ExactSolver.fits(model.dimension(), generator.isConstant())) {
            return Double.POSITIVE_INFINITY;
        }
        List<List<Operator>> jumps = Stream.concat(
                        generator.channels().stream().map(channel -> List.of(channel.operator())),
                        generator.pairs().stream().map(pair -> List.of(pair.operator(), pair.with())))
                .toList();
        Picture picture = Picture.best(model, model.timeline(), generator.effectiveHamiltonian(), jumps, List.of());
        Operator k = picture.effectiveHamiltonian();
        double square = Math.pow(model.dimension(), 2);
        double evaluation = 1e-6 + 12 * LOOP * square + product(k);
        for (List<Operator> jump : jumps) {
            double both = product(jump.get(0)) + product(jump.get(jump.size() - 1));
            evaluation += Math.min(both, 4 * LOOP * entries(jump.get(0)) * entries(jump.get(jump.size() - 1)));
        }
        double span = model.end() - model.start();
        double tightening = Norms.estimate(k.at(model.start() + span / 2))
                / Math.max(k.at(model.start() + span / 2).normBound(), Double.MIN_NORMAL);
        double radians = picture.norm() * tightening * span;
        double steps = picture.timeline().segments() + span / given.accuracy().maxStep();
        if (generator.isConstant() && k.isConstant()) {
            double leaps = 4 * DENSE * Math.pow(square, 3) * (15 + Math.log(1 + radians) / Math.log(2));
            double series = evaluation * (TERMS * radians + 20 * steps);
            return generator.channels().stream()
                            .anyMatch(channel -> channel.rate().re(model.start()) < 0)
                    ? series
                    : Math.min(series, leaps);
        }
        // With negative rates a second solution may have to confirm the first.
        return (model.timeline().hasNegativeRate() ? 2 : 1)
                * evaluation
                * DormandPrince.STAGES_WITH_DENSE
                * (STEPS * radians + 2 * steps);
    }

    /** The seconds of the operator's product with ρ, and of adding up its terms if they vary. */
    private static double product(Operator operator) {
        double d = operator.dimension();
        double sum = operator.isConstant()
                ? 0
                : LOOP * entries(operator) * operator.terms().size();
        boolean real = operator.terms().stream()
                .allMatch(term -> Matrices.storage(term.matrix()) instanceof Full full
                        && full.dense().isReal());
        return sum
                + (Snapshot.isDense(operator)
                        ? DENSE * (real ? 2 : 3.5) * d * d * d
                        : 2 * LOOP * entries(operator) * d);
    }

    private static double entries(Operator operator) {
        return Math.min(
                Math.pow(operator.dimension(), 2),
                operator.terms().stream()
                        .mapToDouble(term -> term.matrix().entries())
                        .sum());
    }
}
