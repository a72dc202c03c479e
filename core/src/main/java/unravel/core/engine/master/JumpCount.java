package unravel.core.engine.master;

import org.hipparchus.analysis.integration.gauss.GaussIntegrator;
import org.hipparchus.analysis.integration.gauss.GaussIntegratorFactory;
import unravel.api.Complex;
import unravel.api.Operator;
import unravel.core.integrate.Polynomial;
import unravel.core.integrate.Step;
import unravel.core.linalg.Batch;
import unravel.core.linalg.EntryList;

/** The mean number of jumps, ∫ tr(Γρ) dt with Γ = i(K − K†), by Gauss's rule along the steps of ρ. */
final class JumpCount {
    private final EntryList losses;
    private final boolean constant;
    private final GaussIntegrator rule;
    private double time;
    private double count;

    /** @param points enough for the polynomial of a step */
    JumpCount(Operator k, int points, double start) {
        Operator losses = k.minus(k.dagger()).times(new Complex(0, 1));
        this.losses = new EntryList(losses);
        this.constant = losses.isConstant();
        this.rule = new GaussIntegratorFactory().legendre(points, 0, 1);
        this.time = start;
    }

    /** The count at a time within the step; NaN once a leap has passed over some time. It overwrites {@code rho}. */
    double upTo(double until, Step step, Polynomial polynomial, Batch rho) {
        count = time < step.time[0] ? Double.NaN : count;
        for (int k = 0; k < rule.getNumberOfPoints() && until > time && !Double.isNaN(count); k++) {
            double at = time + (until - time) * rule.getPoint(k);
            polynomial.evaluate(new double[] {step.theta(0, at)}, rho, 1);
            count += (until - time) * rule.getWeight(k) * rate(at, rho.rows());
        }
        time = until;
        return count;
    }

    private double rate(double at, double[][] rho) {
        if (!constant) {
            losses.set(at);
        }
        double rate = 0;
        for (int k = 0; k < losses.size(); k++) {
            int row = 2 * losses.row(k);
            rate += losses.re(k) * rho[row][losses.column(k)] + losses.im(k) * rho[row + 1][losses.column(k)];
        }
        return rate;
    }
}
