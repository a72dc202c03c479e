package unravel.positivity.search;

import java.util.List;
import unravel.api.Channel;
import unravel.api.Complex;
import unravel.api.Ket;
import unravel.api.Model;
import unravel.api.Operator;

/** ψ ⊥ φ with their rate Σ γₐ|⟨φ|Lₐ|ψ⟩|², which at any time then costs only the coefficients. */
final class StatePair {
    final Ket psi;
    final Ket phi;
    private final List<Channel> channels;

    /** ⟨φ|A|ψ⟩ for each term f(t)A of each channel. */
    private final Complex[][] amplitudes;

    StatePair(Model model, Ket psi, Ket phi) {
        this.psi = psi;
        this.phi = phi;
        this.channels = model.channels();
        this.amplitudes = channels.stream()
                .map(channel -> channel.operator().terms().stream()
                        .map(term -> phi.dot(term.matrix().times(psi)))
                        .toArray(Complex[]::new))
                .toArray(Complex[][]::new);
    }

    double rate(double time) {
        double sum = 0;
        for (int a = 0; a < amplitudes.length; a++) {
            List<Operator.Term> terms = channels.get(a).operator().terms();
            Complex amplitude = Complex.ZERO;
            for (int k = 0; k < amplitudes[a].length; k++) {
                amplitude = amplitude.plus(terms.get(k).coefficient().at(time).times(amplitudes[a][k]));
            }
            sum += channels.get(a).rate().re(time) * amplitude.absSquared();
        }
        return sum;
    }
}
