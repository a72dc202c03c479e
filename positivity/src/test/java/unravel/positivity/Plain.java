package unravel.positivity;

import java.util.List;
import java.util.stream.IntStream;
import unravel.api.Channel;
import unravel.api.Complex;
import unravel.api.Ket;
import unravel.api.Matrix;
import unravel.api.Model;

/** The definitions, written as plainly as possible and sharing no code with the analyser. */
final class Plain {
    private static final int STEPS = 600;

    private Plain() {}

    /** Σ γₐ|⟨φ|Lₐ|ψ⟩|². */
    static double rate(Model model, double time, Ket psi, Ket phi) {
        return model.channels().stream()
                .mapToDouble(channel -> channel.rate().re(time)
                        * phi.dot(channel.operator().at(time).times(psi)).absSquared())
                .sum();
    }

    /** The w of a qubit's state. */
    static double rate(Model model, double time, Ket psi) {
        return rate(model, time, psi, Ket.of(new Complex(-psi.re(1), psi.im(1)), new Complex(psi.re(0), -psi.im(0))));
    }

    /** Λₜ applied to any matrix, by the classical Runge–Kutta method. The coefficients must be smooth. */
    static Matrix evolved(Model model, Matrix start, double time) {
        double h = (time - model.start()) / STEPS;
        Matrix rho = start;
        for (int k = 0; k < STEPS; k++) {
            double t = model.start() + k * h;
            Matrix a = slope(model, t, rho);
            Matrix b = slope(model, t + h / 2, rho.plus(a.times(h / 2)));
            Matrix c = slope(model, t + h / 2, rho.plus(b.times(h / 2)));
            Matrix d = slope(model, t + h, rho.plus(c.times(h)));
            rho = rho.plus(a.plus(d).plus(b.plus(c).times(2)).times(h / 6));
        }
        return rho;
    }

    static Matrix evolved(Model model, Ket psi, double time) {
        return evolved(model, Matrix.outer(psi, psi), time);
    }

    /** The expectation of the Choi state in a vector of d² amplitudes. */
    static double choi(Model model, double time, Ket vector) {
        int d = model.dimension();
        double sum = 0;
        for (int j = 0; j < d; j++) {
            for (int l = 0; l < d; l++) {
                Matrix image = evolved(model, Matrix.outer(Ket.basis(d, j), Ket.basis(d, l)), time);
                sum += column(vector, d, j)
                                .dot(image.times(column(vector, d, l)))
                                .re()
                        / d;
            }
        }
        return sum;
    }

    static double expectation(Matrix matrix, Ket psi) {
        return psi.dot(matrix.times(psi)).re();
    }

    /** The qubit's state with this polar angle from |1⟩ and this azimuth. */
    static Ket state(double theta, double azimuth) {
        return Ket.of(
                new Complex(Math.cos(azimuth), Math.sin(azimuth)).times(Math.sin(theta / 2)),
                Complex.of(Math.cos(theta / 2)));
    }

    /** (1, x, y, z). */
    static double[] bloch(Matrix rho) {
        return new double[] {
            1,
            2 * rho.get(0, 1).re(),
            2 * rho.get(0, 1).im(),
            rho.get(1, 1).re() - rho.get(0, 0).re()
        };
    }

    /** This many states, spread evenly over the Bloch sphere. */
    static List<Ket> sphere(int count) {
        return IntStream.range(0, count)
                .mapToObj(k -> state(Math.acos(1 - (2 * k + 1.0) / count), k * Math.PI * (3 - Math.sqrt(5))))
                .toList();
    }

    /** XᵀFX. */
    static double form(double[][] f, double[] x) {
        return IntStream.range(0, 16)
                .mapToDouble(k -> x[k / 4] * f[k / 4][k % 4] * x[k % 4])
                .sum();
    }

    private static Ket column(Ket vector, int d, int second) {
        return Ket.of(IntStream.range(0, d)
                .mapToObj(first -> new Complex(vector.re(first * d + second), vector.im(first * d + second)))
                .toArray(Complex[]::new));
    }

    private static Matrix slope(Model model, double time, Matrix rho) {
        Matrix h = model.hamiltonian().at(time).times(Complex.I);
        Matrix sum = rho.times(h).plus(h.times(rho).times(-1));
        for (Channel channel : model.channels()) {
            Matrix l = channel.operator().at(time);
            Matrix loss = l.dagger().times(l).times(-0.5);
            Matrix term = l.times(rho).times(l.dagger()).plus(loss.times(rho)).plus(rho.times(loss));
            sum = sum.plus(term.times(channel.rate().re(time)));
        }
        return sum;
    }
}
