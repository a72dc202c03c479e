package unravel.core.engine.rank;

import java.util.function.Supplier;
import unravel.api.Model;
import unravel.core.engine.Problem;
import unravel.core.statistics.Probes;
import unravel.numerics.Tuning;
import unravel.numerics.step.Accuracy;

/** What the planner and all replicas of a model share, whatever their plan.  Thread-safe. */
record Setup(Model model, Probes probes, SplitGenerator generator, Accuracy accuracy) {

    /** It is made once for a problem, because it stores the propagators. */
    static Setup of(Problem given) {
        Problem problem = given.inBestBasis();
        Model model = problem.model();
        Accuracy accuracy = problem.accuracy();
        Supplier<Setup> make = () -> new Setup(model, problem.probes(), SplitGenerator.of(model, accuracy), accuracy);
        return problem.shared(Setup.class, "", make);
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
}
