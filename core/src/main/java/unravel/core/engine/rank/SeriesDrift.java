package unravel.core.engine.rank;

import unravel.api.numerics.Dense;
import unravel.api.storage.Storage;

/**
 * exp(−iKt) = J₀(at) + 2 Σ (−i)ⁿJₙ(at)Tₙ(K/a), Chebyshev's series for a constant K whose energies lie within ±a. It
 * converges for any K, and ends when its terms have become small.
 *
 * @param damping a bound on the imaginary parts, which make the terms grow before they cancel
 * @param tolerance the relative error for each unit of time
 */
record SeriesDrift(Storage generator, double radius, double damping, double tolerance) implements BlockDrift {
    private static final double LONGEST_PHASE = 30;
    private static final double ROUNDING = 1e-16;

    /** Here {@code to} may also be a little before {@code from}. */
    @Override
    public Dense advance(Dense states, double from, double to, Work work) {
        long parts = (long) Math.ceil(Math.abs(to - from) * Math.max(radius / LONGEST_PHASE, damping));
        Dense moved = states;
        for (long k = 0; k < parts; k++) {
            moved = sum(moved, (to - from) / (double) parts, work);
        }
        return moved;
    }

    /** The terms are kept with the signs +, +, −, −, …, so that each is added onto the last but one. */
    private Dense sum(Dense states, double length, Work work) {
        double phase = radius * length;
        double[] bessel = bessel(phase);
        double allowed = Math.max(ROUNDING, tolerance * Math.abs(length));
        double norm = Columns.norm(states);
        Dense sum = new Dense(states.rows(), states.columns()).add(bessel[0], 0, states);
        Dense term = Columns.copy(states);
        Dense older = new Dense(states.rows(), states.columns());
        for (int n = 1; n < bessel.length; n++) {
            double size = 4 * Math.abs(bessel[n]);
            if (n > Math.abs(phase) + 1 && size < allowed && size * Columns.norm(term) <= allowed * norm) {
                break;
            }
            boolean even = n % 2 == 0;
            Dense next = older;
            work.addProduct((n == 1 ? 1 : even ? -2 : 2) / radius, 0, generator, term, next);
            sum.add(even ? 2 * bessel[n] : 0, even ? 0 : -2 * bessel[n], next);
            older = term;
            term = next;
        }
        return sum;
    }

    /** Jₙ(x) from n = 0, by the continued fraction for their ratios and J₀ + 2J₂ + 2J₄ + … = 1. */
    private static double[] bessel(double x) {
        double[] values = new double[(int) (2 * Math.abs(x)) + 32];
        double ratio = 0;
        for (int n = values.length - 1; n > 0; n--) {
            double denominator = 2 * n - x * ratio;
            ratio = x / (denominator == 0 ? ROUNDING : denominator);
            values[n] = ratio;
        }
        values[0] = 1;
        double sum = 1;
        for (int n = 1; n < values.length; n++) {
            values[n] *= values[n - 1];
            sum += n % 2 == 0 ? 2 * values[n] : 0;
        }
        return Columns.times(1 / sum, values);
    }
}
