package unravel.core.engine.master;

import java.util.Arrays;
import java.util.List;
import unravel.api.Channel;
import unravel.api.Complex;
import unravel.api.Matrix;
import unravel.api.Model;
import unravel.api.Operator;
import unravel.api.numerics.Ode;
import unravel.core.dynamics.JumpProcess;
import unravel.core.integrate.Cancellation;

/**
 * dρ/dt = Y + Y† with Y = −iKρ + Σ γₐLₐρLₐ†/2, for a Hermitian ρ stored row by row with real and imaginary parts
 * alternating. Only sparse matrices multiply ρ; no superoperator is built.
 */
final class Liouvillian implements Ode.Field {
    private final int dimension;
    private final Operator effectiveHamiltonian;
    private final List<Channel> channels;
    private final double[] product;

    Liouvillian(Model model) {
        this.dimension = model.dimension();
        this.effectiveHamiltonian = JumpProcess.effectiveHamiltonian(model);
        this.channels = model.channels();
        this.product = new double[2 * dimension];
    }

    @Override
    public void evaluate(double time, double[] rho, double[] slope) {
        Cancellation.check(() -> false);
        Arrays.fill(slope, 0);
        for (Operator.Term term : effectiveHamiltonian.terms()) {
            Complex f = term.coefficient().at(time).times(new Complex(0, -1));
            term.matrix()
                    .forEach((j, l, re, im) ->
                            addRow(f.re() * re - f.im() * im, f.re() * im + f.im() * re, rho, l, slope, j));
        }
        for (Channel channel : channels) {
            double rate = channel.rate().re(time);
            if (rate != 0) {
                addSandwich(rate / 2, channel.operator().at(time), rho, slope);
            }
        }
        addAdjoint(slope);
    }

    /** out += factor·LρL†, one row of Lρ at a time. */
    private void addSandwich(double factor, Matrix operator, double[] rho, double[] out) {
        int[] row = {-1};
        operator.forEach((j, l, re, im) -> {
            if (j != row[0]) {
                finishRow(operator, row[0], out);
                row[0] = j;
            }
            addRow(factor * re, factor * im, rho, l, product, 0);
        });
        finishRow(operator, row[0], out);
    }

    private void finishRow(Matrix operator, int row, double[] out) {
        if (row >= 0) {
            int start = 2 * row * dimension;
            operator.forEach((j, l, re, im) -> {
                out[start + 2 * j] += product[2 * l] * re + product[2 * l + 1] * im;
                out[start + 2 * j + 1] += product[2 * l + 1] * re - product[2 * l] * im;
            });
        }
        Arrays.fill(product, 0);
    }

    private void addRow(double re, double im, double[] source, int sourceRow, double[] out, int outRow) {
        int from = 2 * sourceRow * dimension;
        int to = 2 * outRow * dimension;
        for (int k = 0; k < 2 * dimension; k += 2) {
            double x = source[from + k];
            double y = source[from + k + 1];
            out[to + k] += re * x - im * y;
            out[to + k + 1] += re * y + im * x;
        }
    }

    private void addAdjoint(double[] y) {
        for (int j = 0; j < dimension; j++) {
            for (int l = j; l < dimension; l++) {
                int upper = 2 * (j * dimension + l);
                int lower = 2 * (l * dimension + j);
                double re = y[upper] + y[lower];
                double im = y[upper + 1] - y[lower + 1];
                y[upper] = re;
                y[lower] = re;
                y[lower + 1] = -im;
                y[upper + 1] = im;
            }
        }
    }
}
