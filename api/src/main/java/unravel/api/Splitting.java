package unravel.api;

import java.util.ArrayList;
import java.util.List;

/**
 * Writes cross terms as channels. With L = cB, a cross term equals the channels (λA ± L/λ)/√2 with the rates ±1, and
 * the Hamiltonian (A†L − L†A)/2i. Any λ > 0 is right, and λ² = ‖L‖/‖A‖ makes the negative channel small.
 */
final class Splitting {
    private static final double ROUNDING = 1e-13;
    private static final int SAMPLES = 8;

    private final double start;
    private final double end;

    Splitting(double start, double end) {
        this.start = start;
        this.end = end;
    }

    /** The same equation, in which a cross term whose B is a multiple of its A has become the one channel that it is. */
    static Equation simplified(Equation equation) {
        List<Channel> channels = new ArrayList<>(equation.channels());
        List<CrossTerm> kept = new ArrayList<>();
        Operator hamiltonian = equation.hamiltonian();
        for (CrossTerm term : equation.crossTerms()) {
            Operator a = term.with();
            List<Operator.Term> l = term.operator().times(term.rate()).terms();
            if (a.terms().isEmpty() || l.isEmpty()) {
                continue;
            }
            Matrix direction = a.terms().get(0).matrix();
            if (a.isConstant() && l.stream().allMatch(part -> isMultiple(part.matrix(), direction))) {
                List<Coefficient> z = l.stream()
                        .map(part -> part.coefficient().times(Coefficient.constant(along(direction, part.matrix()))))
                        .toList();
                channels.add(new Channel(term.name(), a, realPart(z, Complex.of(2))));
                if (!z.stream().allMatch(Coefficient::isReal)) {
                    hamiltonian = hamiltonian.plus(a.dagger().times(a).times(realPart(z, new Complex(0, -1))));
                }
            } else {
                kept.add(term);
            }
        }
        return new Equation(hamiltonian, channels, kept);
    }

    /** H + Σ (A†L − L†A)/2i. */
    static Operator hamiltonian(Equation equation) {
        if (equation.crossTerms().isEmpty()) {
            return equation.hamiltonian();
        }
        Operator loss = equation.crossLoss();
        return equation.hamiltonian().plus(loss.minus(loss.dagger()).times(new Complex(0, -0.5)));
    }

    /** The plain channels, then those of each cross term. */
    List<Channel> channels(Equation equation) {
        List<Channel> channels = new ArrayList<>(equation.channels());
        for (CrossTerm term : equation.crossTerms()) {
            // A real function of time stays a rate, so that the operators need not depend on time.
            boolean asRate = term.rate().isReal() && !term.rate().isConstant();
            Coefficient rate = asRate ? term.rate() : Coefficient.ONE;
            Operator a = term.with();
            Operator l = withoutShift(asRate ? term.operator() : term.operator().times(term.rate()), a);
            double ratio = Math.sqrt(size(l) / size(a));
            double lambda = ratio > 0 && Double.isFinite(ratio) ? ratio : 1;
            Operator first = a.times(lambda * Math.sqrt(0.5));
            Operator second = l.times(Math.sqrt(0.5) / lambda);
            channels.add(new Channel(term.name() + " +", first.plus(second), rate));
            channels.add(new Channel(term.name() + " -", first.minus(second), rate.times(Coefficient.constant(-1))));
        }
        return List.copyOf(channels);
    }

    /** L less its part ixA with a real x, which adds to the Hamiltonian alone and would enlarge both channels. */
    private static Operator withoutShift(Operator l, Operator a) {
        Operator rest = l;
        for (Operator.Term part : a.isConstant() ? l.terms() : List.<Operator.Term>of()) {
            double x = along(a.terms().get(0).matrix(), part.matrix()).im();
            if (x != 0 && part.coefficient().isReal()) {
                rest = rest.minus(a.times(part.coefficient()).times(new Complex(0, x)));
            }
        }
        return rest;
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
        double[] dot = new double[2];
        a.forEach((row, column, re, im) -> {
            Complex entry = l.get(row, column);
            dot[0] += re * entry.re() + im * entry.im();
            dot[1] += re * entry.im() - im * entry.re();
        });
        double norm = normSquared(a);
        return new Complex(dot[0] / norm, Math.abs(dot[1]) <= 1e-15 * Math.abs(dot[0]) ? 0 : dot[1] / norm);
    }

    private static double normSquared(Matrix matrix) {
        double[] sum = new double[1];
        matrix.forEach((row, column, re, im) -> sum[0] += re * re + im * im);
        return sum[0];
    }
}
