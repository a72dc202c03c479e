package unravel.api;

import java.util.List;
import java.util.Optional;
import unravel.api.equation.Equation;

/**
 * Writes a cross term as channels. With L = cB, it equals the channels (λA ± L/λ)/√2 with the rates ±1, and the
 * Hamiltonian (A†L − L†A)/2i. Any λ > 0 is right, and λ² = ‖L‖/‖A‖ makes the negative channel small.
 */
final class Splitting {
    private static final double ROUNDING = 1e-13;
    private static final int SAMPLES = 4;

    private final String name;
    private final Operator a;
    private final Operator l;
    private final Coefficient rate;
    private final double start;
    private final double end;

    Splitting(CrossTerm term, double start, double end) {
        // A real function of time stays a rate, so that the operators need not depend on time.
        boolean asRate = term.rate().isReal() && !term.rate().isConstant();
        this.name = term.name();
        this.a = term.with();
        this.l = asRate ? term.operator() : term.operator().times(term.rate());
        this.rate = asRate ? term.rate() : Coefficient.ONE;
        this.start = start;
        this.end = end;
    }

    /** If L = z(t)A, the one channel A with the rate 2 Re z and the Hamiltonian A†A Im z that the cross term is. */
    static Optional<Equation> asOneChannel(CrossTerm term) {
        Operator a = term.with();
        List<Operator.Term> l = term.operator().terms();
        Matrix direction = a.terms().get(0).matrix();
        if (!a.isConstant() || !l.stream().allMatch(part -> isMultiple(part.matrix(), direction))) {
            return Optional.empty();
        }
        List<Coefficient> z = l.stream()
                .map(part -> part.coefficient()
                        .times(term.rate())
                        .times(Coefficient.constant(along(direction, part.matrix()))))
                .toList();
        Operator hamiltonian = z.stream().allMatch(Coefficient::isReal)
                ? Operator.zero(a.dimension())
                : a.dagger().times(a).times(realPart(z, new Complex(0, -1)));
        return Optional.of(new Equation(
                hamiltonian, List.of(new Channel(term.name(), a, realPart(z, Complex.of(2)))), List.of()));
    }

    List<Channel> channels() {
        Operator rest = withoutShift();
        double lambda = Math.sqrt(ratio(rest));
        Operator first = a.times(lambda * Math.sqrt(0.5));
        Operator second = rest.times(Math.sqrt(0.5) / lambda);
        return List.of(
                new Channel(name + " +", first.plus(second), rate),
                new Channel(name + " -", first.minus(second), rate.times(Coefficient.constant(-1))));
    }

    /** Two channels with the same functions of time, signs and size as the true ones, for which no matrix is made. */
    List<Channel> likeChannels() {
        double ratio = ratio(l);
        return List.of(
                new Channel(name, a, rate.times(Coefficient.constant(ratio))),
                new Channel(name, l, rate.times(Coefficient.constant(-1 / ratio))));
    }

    /** L less its part ixA with a real x, which adds to the Hamiltonian alone and would enlarge both channels. */
    private Operator withoutShift() {
        Operator rest = l;
        for (Operator.Term part : a.isConstant() ? l.terms() : List.<Operator.Term>of()) {
            double x = along(a.terms().get(0).matrix(), part.matrix()).im();
            if (x != 0 && part.coefficient().isReal()) {
                rest = rest.minus(a.times(part.coefficient()).times(new Complex(0, x)));
            }
        }
        return rest;
    }

    private double ratio(Operator operator) {
        double ratio = size(operator) / size(a);
        return ratio > 0 && Double.isFinite(ratio) ? ratio : 1;
    }

    /** The Frobenius norm, as a mean over time. */
    private double size(Operator operator) {
        int samples = operator.isConstant() ? 1 : SAMPLES;
        double sum = 0;
        for (int k = 0; k < samples; k++) {
            sum += Math.sqrt(normSquared(operator.at(start + (end - start) * (k + 0.382) / samples)));
        }
        return sum / samples;
    }

    /** Re(factor · Σ parts). */
    private static Coefficient realPart(List<Coefficient> parts, Complex factor) {
        Coefficient[] scaled = parts.stream()
                .map(part -> part.times(Coefficient.constant(factor)))
                .toArray(Coefficient[]::new);
        if (scaled.length == 1 && scaled[0].shape().isReal()) {
            return scaled[0]
                    .shape()
                    .times(Coefficient.constant(scaled[0].scale().re()));
        }
        Coefficient sum = Coefficient.of(time -> {
            double value = 0;
            for (Coefficient part : scaled) {
                value += part.re(time);
            }
            return value;
        });
        for (Coefficient part : scaled) {
            sum = sum.breakingAt(part.breakPoints());
        }
        return sum;
    }

    private static boolean isMultiple(Matrix l, Matrix a) {
        Complex z = along(a, l);
        double whole = normSquared(l);
        // The first test is cheap, but loses half of the digits.
        return z.absSquared() * normSquared(a) > 0.999 * whole
                && normSquared(l.plus(a.times(z.times(-1)))) <= ROUNDING * ROUNDING * whole;
    }

    /** The z for which zA is nearest to L. */
    private static Complex along(Matrix a, Matrix l) {
        double[] dot = a.storage.dot(l.storage);
        double im = Math.abs(dot[1]) <= ROUNDING * Math.abs(dot[0]) ? 0 : dot[1];
        return new Complex(dot[0], im).times(1 / normSquared(a));
    }

    private static double normSquared(Matrix matrix) {
        return matrix.storage.dot(matrix.storage)[0];
    }
}
