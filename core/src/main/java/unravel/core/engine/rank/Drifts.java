package unravel.core.engine.rank;

import java.util.Arrays;
import java.util.stream.IntStream;
import unravel.api.Matrix;
import unravel.api.Model;
import unravel.api.Operator;
import unravel.api.storage.Matrices;
import unravel.core.integrate.Accuracy;
import unravel.core.linalg.Norms;

/** Chooses the cheapest {@link BlockDrift}. */
final class Drifts {
    /** Up to this dimension a d × d matrix is no larger than the work space of a step. */
    static final int SMALL = 32;

    /** The Runge–Kutta method costs about this many times as much as the series, for the same speed of change. */
    private static final double INTEGRATION = 40;

    private Drifts() {}

    /** Whether d × d propagators take no more room than the generator does already. */
    static boolean suitsTable(Operator generator) {
        return generator.dimension() <= SMALL || generator.terms().stream().anyMatch(Operators::isDense);
    }

    /** {@code damping} bounds the part of K's constant term that is not Hermitian. A table needs a constant K. */
    static BlockDrift of(
            Operator generator, boolean tabulated, double damping, double spacing, Model model, Accuracy accuracy) {
        double span = model.end() - model.start();
        Matrix constant = SplitGenerator.part(generator, true).at(model.start());
        double[] energies = new double[constant.dimension()];
        Arrays.setAll(energies, Matrices.storage(constant).diagonal()::re);
        double[] couplings = new double[energies.length];
        double[] detuning = {0};
        constant.forEach((row, column, re, im) -> {
            couplings[row] += row == column ? 0 : Math.abs(re) + Math.abs(im);
            detuning[0] = Math.max(detuning[0], Math.abs(energies[row] - energies[column]));
        });
        double lowest = extreme(energies, couplings, -1);
        double highest = extreme(energies, couplings, 1);
        double least = Math.max(damping, 1 / span);
        double speed = detuning[0] + Arrays.stream(couplings).max().orElse(0) + least;
        if (!generator.isConstant() || (!tabulated && highest - lowest > 2 * INTEGRATION * speed)) {
            double varying = model.timeline().normBound(SplitGenerator.part(generator, false));
            return new IntegratedDrift(generator, energies, speed + varying, model.timeline(), accuracy);
        }
        double centre = tabulated ? Columns.sum(energies) / energies.length : (lowest + highest) / 2;
        Matrix centred = constant.plus(Matrix.identity(energies.length).times(-centre));
        double radius = Math.max(least, tabulated ? Norms.estimate(centred) : (highest - lowest) / 2);
        SeriesDrift series = new SeriesDrift(Matrices.storage(centred), radius, damping, accuracy.tolerance() / span);
        return tabulated ? new TabulatedDrift(series, spacing) : series;
    }

    /** An end of the spectrum, by Gershgorin's circles. */
    private static double extreme(double[] energies, double[] couplings, int sign) {
        return sign
                * IntStream.range(0, energies.length)
                        .mapToDouble(j -> sign * energies[j] + couplings[j])
                        .max()
                        .orElse(0);
    }
}
