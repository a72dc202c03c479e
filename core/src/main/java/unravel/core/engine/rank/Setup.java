package unravel.core.engine.rank;

import java.util.List;
import unravel.api.Model;
import unravel.api.equation.Generators;
import unravel.core.engine.Problem;
import unravel.core.statistics.Probes;
import unravel.numerics.Tuning;
import unravel.numerics.generator.MatrixFunction;
import unravel.numerics.step.Accuracy;

/** What the planner and all replicas of a model share, whatever their plan. It has the operator of each probe. Thread-safe. */
record Setup(Model model, Probes probes, List<MatrixFunction> operators, SplitGenerator generator, Accuracy accuracy) {

    /** It is made once for a problem, because it stores the propagators. */
    static Setup of(Problem given) {
        Problem problem = given.inBestBasis();
        Model model = problem.model();
        Accuracy accuracy = problem.accuracy();
        return problem.shared(
                Setup.class,
                "",
                () -> new Setup(
                        model,
                        problem.probes(),
                        problem.probes().all().stream()
                                .map(probe -> Generators.of(probe.operator()))
                                .toList(),
                        SplitGenerator.of(model, accuracy),
                        accuracy));
    }

    /** The share of the time span that lies before this time. */
    double progress(double time) {
        return (time - model.start()) / (model.end() - model.start());
    }

    /** That of the {@link Comb} for kicks of this width, or infinity if they have none. */
    double spacing(int width) {
        return width >= model.dimension() ? generator.drift().spacing : Double.POSITIVE_INFINITY;
    }

    /** Whether kicks of this width have a comb, and spend their time on its dense products. */
    boolean hasDearComb(int width) {
        return Double.isFinite(spacing(width)) && model.dimension() > Tuning.DENSE;
    }

    boolean allowsSinglePrecision(RankPlan plan) {
        return hasDearComb(plan.width())
                && plan.resolution() >= Tuning.COARSE_RESOLUTION
                && accuracy.tolerance() >= Accuracy.DEFAULT.tolerance();
    }
}
