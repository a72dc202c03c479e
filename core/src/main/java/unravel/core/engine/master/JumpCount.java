package unravel.core.engine.master;

import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;
import unravel.api.Operator;
import unravel.api.equation.Generators;
import unravel.numerics.generator.MatrixFunction;

/** The mean number of jumps, −2∫ Im tr(Kρ) dt, by Gauss's rule along the steps of ρ. */
final class JumpCount {
    /** K − K†, in which the energies have cancelled. */
    private final MatrixFunction losses;

    private final GaussIntegrator rule;
    private double time;
    private double count;

    JumpCount(Operator k, boolean constant, double start) {
        this.losses = Generators.of(k.minus(k.dagger()));
        this.rule = new GaussIntegratorFactory().legendre(constant ? 12 : 4, 0, 1);
        this.time = start;
    }

    /** The count at a time within the step that began at {@code start}; NaN once a leap has passed over some time. */
    double upTo(double until, double start, Solution rho) {
        count = time < start ? Double.NaN : count;
        for (int k = 0; k < rule.getNumberOfPoints() && until > time && !Double.isNaN(count); k++) {
            count -= (until - time)
                    * rule.getWeight(k)
                    * rho.at(time + (until - time) * rule.getPoint(k))
                            .turnedExpectation(losses)
                            .im();
        }
        time = until;
        return count;
    }
}
