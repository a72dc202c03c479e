package unravel.core.strategy.auto;

import unravel.core.engine.Method;
import unravel.core.engine.Problem;

/**
 * How much a run is to sample.
 *
 * @param trajectories 0 if the method decides
 * @param targetError 0 if there is none
 * @param patience the seconds within which an exact solution may take the place of a rank; 0 if the run must sample
 */
public record Demand(long trajectories, double targetError, double patience) {
    /** A guess at the spread of single trajectories, for an observable of norm 1 or more. */
    private static final double SPREAD = 0.3;

    /** The counted work of sampling, for the seconds that one trajectory takes. */
    double seconds(Problem problem, Method method, double each) {
        if (targetError == 0) {
            return each * (double) (trajectories > 0 ? trajectories : method.defaultTrajectories());
        }
        double norm = problem.probes().observables().stream()
                .mapToDouble(probe -> problem.model().timeline().normBound(probe.operator()))
                .max()
                .orElse(1);
        double needed = method.prospect()
                .map(known -> known.secondsTo().applyAsDouble(targetError / norm))
                .orElse(each * Math.pow(SPREAD * Math.min(1, norm) / targetError, 2));
        return trajectories > 0 ? Math.min(needed, each * (double) trajectories) : needed;
    }
}
