package unravel.strategies;

import java.util.Arrays;
import java.util.List;
import unravel.api.Complex;
import unravel.api.Ket;
import unravel.api.KetBuffer;
import unravel.api.Model;
import unravel.api.message.Message;
import unravel.api.message.Setting;
import unravel.api.strategy.Jumps;
import unravel.api.strategy.Moment;
import unravel.api.strategy.Options;
import unravel.api.strategy.Unraveling;

/**
 * Jumps to a basis above two levels. R is diagonal if Jₖₗ + (Φₖψₗ* + ψₖΦₗ*)/2 = 0 for all k ≠ l. The three largest
 * amplitudes of ψ fix Φ, and the remaining equations hold only for some models. Scratch space for one thread.
 */
final class BasisRates {
    private static final int LARGEST = 256;

    /** A squared amplitude below this is zero but for rounding. */
    private static final double ZERO = 1e-20;

    private final List<Ket> basis;
    private final boolean standard;
    private final KetBuffer psi;
    private final KetBuffer[] images;
    private final KetBuffer phi;
    private final KetBuffer probe;
    private final KetBuffer residual;

    private BasisRates(List<Ket> basis, boolean standard, int channels) {
        int dimension = basis.size();
        this.basis = basis;
        this.standard = standard;
        this.psi = new KetBuffer(dimension);
        this.images = new KetBuffer[channels];
        this.phi = new KetBuffer(dimension);
        this.probe = new KetBuffer(dimension);
        this.residual = new KetBuffer(dimension);
        Arrays.setAll(images, a -> new KetBuffer(dimension));
        for (int k = 0; k < dimension; k++) {
            probe.set(k, Math.cos(1.0 + k * k), Math.sin(2.0 + 3 * k * k));
        }
    }

    static Unraveling unraveling(Model model, Options options) {
        if (model.dimension() > LARGEST) {
            throw Message.of("fixed-basis works in at most {} dimensions", LARGEST)
                    .trying(Setting.AUTO)
                    .cannotUnravel();
        }
        List<Ket> basis = Bases.of(options, model.dimension());
        boolean standard = options.kets("basis").isEmpty();
        ThreadLocal<BasisRates> scratch = ThreadLocal.withInitial(
                () -> new BasisRates(basis, standard, model.channels().size()));
        Unraveling unraveling = Unraveling.ofTargets((at, out) -> scratch.get().jumps(at, out));
        return basis.size() <= 64 ? unraveling.withMembers(basis) : unraveling;
    }

    private void jumps(Moment at, Jumps out) {
        expand(at.psi(), psi);
        for (int a = 0; a < images.length; a++) {
            expand(at.image(a), images[a]);
        }
        int first = largest(-1, -1);
        Complex pivot = amplitude(psi, first);
        double ratio = ratio(at, first);
        for (int k = 0; k < basis.size(); k++) {
            // Φₖ = −2Jₖₐ/ψₐ* − ψₖ·Φₐ/ψₐ, where a is the largest amplitude.
            Complex value = k == first
                    ? pivot.times(ratio)
                    : entry(at, k, first)
                            .times(pivot)
                            .times(-2 / pivot.absSquared())
                            .minus(amplitude(psi, k).times(ratio));
            phi.set(k, value.re(), value.im());
            out.add(entry(at, k, k).re() + value.re() * psi.re(k) + value.im() * psi.im(k), basis.get(k));
        }
        requireDiagonal(at, out);
    }

    /** Φₐ/ψₐ, which may be taken real. It is free with fewer than three amplitudes. */
    private double ratio(Moment at, int a) {
        int b = largest(a, -1);
        int c = largest(a, b);
        if (population(b) < ZERO) {
            return -entry(at, a, a).re();
        }
        if (population(c) < ZERO) {
            // The two occupied levels get equal rates, as in a qubit.
            return entry(at, b, b).re() - entry(at, a, a).re() + population(b) * pair(at, a, b);
        }
        return (pair(at, a, b) + pair(at, a, c) - pair(at, b, c)) / 2;
    }

    /** Re(Φₖ/ψₖ + Φₗ/ψₗ) = −2 Re(Jₖₗ/(ψₖψₗ*)). */
    private double pair(Moment at, int k, int l) {
        Complex product = amplitude(psi, k).conjugate().times(amplitude(psi, l));
        return -2 * entry(at, k, l).times(product).re() / product.absSquared();
    }

    /** Applies R, once as Φ gives it and once as the rates do, to a generic vector. */
    private void requireDiagonal(Moment at, Jumps jumps) {
        residual.clear();
        double size = addOuter(0.5, phi, psi) + addOuter(0.5, psi, phi);
        for (int a = 0; a < images.length; a++) {
            size += addOuter(at.rate(a), images[a], images[a]);
        }
        for (int k = 0; k < basis.size(); k++) {
            residual.set(k, residual.re(k) - jumps.rate(k) * probe.re(k), residual.im(k) - jumps.rate(k) * probe.im(k));
        }
        if (Math.sqrt(residual.normSquared()) > 1e-8 * size) {
            throw Message.of("fixed-basis finds no rate operator that is diagonal in this basis at t = "
                            + Complex.of(at.time()) + " in the state " + at.psi())
                    .trying(Setting.AUTO)
                    .cannotUnravel();
        }
    }

    private double addOuter(double factor, Ket ket, Ket bra) {
        Complex weight = bra.dot(probe).times(factor);
        residual.add(weight.re(), weight.im(), ket);
        return Math.abs(factor) * Math.sqrt(ket.normSquared() * bra.normSquared());
    }

    /** Jₖₗ. */
    private Complex entry(Moment at, int k, int l) {
        double re = 0;
        double im = 0;
        for (int a = 0; a < images.length; a++) {
            Ket v = images[a];
            re += at.rate(a) * (v.re(k) * v.re(l) + v.im(k) * v.im(l));
            im += at.rate(a) * (v.im(k) * v.re(l) - v.re(k) * v.im(l));
        }
        return new Complex(re, im);
    }

    private void expand(Ket vector, KetBuffer coordinates) {
        coordinates.set(vector);
        for (int k = 0; !standard && k < basis.size(); k++) {
            Complex overlap = basis.get(k).dot(vector);
            coordinates.set(k, overlap.re(), overlap.im());
        }
    }

    private int largest(int skipped, int alsoSkipped) {
        int best = -1;
        for (int k = 0; k < basis.size(); k++) {
            if (k != skipped && k != alsoSkipped && (best < 0 || population(k) > population(best))) {
                best = k;
            }
        }
        return best;
    }

    private double population(int k) {
        return amplitude(psi, k).absSquared();
    }

    private static Complex amplitude(Ket ket, int k) {
        return new Complex(ket.re(k), ket.im(k));
    }
}
