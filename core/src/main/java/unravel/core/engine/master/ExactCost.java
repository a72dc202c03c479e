package unravel.core.engine.master;

import java.util.List;
import unravel.api.Model;
import unravel.api.Operator;
import unravel.api.equation.Equation;
import unravel.api.equation.Generators;
import unravel.api.equation.Matrices;
import unravel.api.equation.Models;
import unravel.core.engine.Problem;
import unravel.core.frame.FramedDrift;
import unravel.core.process.JumpProcess;
import unravel.numerics.Tuning;
import unravel.numerics.step.DormandPrince;
import unravel.numerics.storage.Norms;

/** Foretells the work of the exact solver from a count of operations, to within a factor of about three. */
public final class ExactCost {
    private static final double DENSE = Tuning.DENSE_SECONDS;
    private static final double LOOP = Tuning.LOOP_SECONDS;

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
        Equation equation = Models.equation(model);
        Operator original = JumpProcess.effectiveHamiltonian(model);
        boolean constant = original.isConstant() && equation.hasConstantJumps();
        if (!ExactSolver.fits(model.dimension(), constant)) {
            return Double.POSITIVE_INFINITY;
        }
        List<List<Operator>> jumps = equation.jumpOperators();
        FramedDrift framed = FramedDrift.best(model, model.timeline(), original, jumps, List.of(), true);
        Operator k = framed.effectiveHamiltonian();
        double square = Math.pow(model.dimension(), 2);
        double evaluation = 1e-6 + 12 * LOOP * square + product(k);
        for (List<Operator> jump : jumps) {
            double both = product(jump.get(0)) + product(jump.get(jump.size() - 1));
            evaluation += Math.min(both, 4 * LOOP * entries(jump.get(0)) * entries(jump.get(jump.size() - 1)));
        }
        double span = model.end() - model.start();
        double tightening = Norms.estimate(Matrices.storage(k.at(model.start() + span / 2)))
                / Math.max(k.at(model.start() + span / 2).normBound(), Double.MIN_NORMAL);
        double radians = framed.norm() * tightening * span;
        double steps = framed.timeline().segments() + span / given.accuracy().maxStep();
        if (constant && k.isConstant()) {
            double leaps = 4 * DENSE * Math.pow(square, 3) * (15 + Math.log(1 + radians) / Math.log(2));
            double series = evaluation * (TERMS * radians + 20 * steps);
            return equation.channels().stream()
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
        boolean real = Generators.of(operator).isReal();
        return sum
                + (Generators.of(operator).isDense()
                        ? DENSE * (real ? 2 : 3.5) * d * d * d
                        : 2 * LOOP * entries(operator) * d);
    }

    private static double entries(Operator operator) {
        return Math.min(
                Math.pow(operator.dimension(), 2), Generators.of(operator).entries());
    }
}
