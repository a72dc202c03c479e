package unravel.core.model.bath.spectrum;

import unravel.api.Complex;
import unravel.numerics.polynomial.Legendre;

/**
 * Γ(0, t) = (1/2π) ∫ S(ν) (1 − e^{−iνt})/(iν) dν, the integral of the correlation function. Unlike that function, it is
 * finite for Drude's spectrum and for white noise. Each panel is integrated exactly, however fast e^{−iνt} turns.
 */
final class Fourier {
    private static final int TAYLOR_TERMS = 32;
    private static final double NEGLIGIBLE = 1e-13;

    /** One panel, with f = S/ν on x from −1 to 1. */
    private static final class Part {
        final double middle;
        final double half;

        /** ∫ S νᵖ dν, for short times. */
        final double[] moments;

        final double[] series;

        /** ±∫ f xᵏ dx / k!, with the sign of (−i)ᵏ. */
        final double[] taylor = new double[TAYLOR_TERMS];

        /** After this time its oscillating term, which falls as 1/t, no longer matters. */
        final double faded;

        Part(Panel panel, double size) {
            middle = panel.middle;
            half = panel.half;
            moments = new double[] {panel.moment(0), panel.moment(1), panel.moment(2)};
            Legendre rule = Panel.RULE;
            double[] f = new double[rule.size];
            for (int j = 0; j < rule.size; j++) {
                f[j] = panel.values[j] / (middle + half * rule.nodes[j]);
                double term = rule.weights[j] * f[j];
                for (int k = 0; k < TAYLOR_TERMS; k++) {
                    taylor[k] += (k + 1) % 4 < 2 ? term : -term;
                    term *= rule.nodes[j] / (k + 1);
                }
            }
            series = rule.series(f);
            faded = panel.largest() / Math.abs(middle) / (NEGLIGIBLE * size);
        }

        /** Adds its share of 2πΓ(0, t) to the real and the imaginary part. */
        void addTo(double[] sum, double t) {
            if (Math.abs(middle) * t < 1e-4) {
                sum[0] += t * (moments[0] - t * t * moments[2] / 6);
                sum[1] -= t * t * moments[1] / 2;
                return;
            }
            if (t > faded) {
                sum[1] -= half * taylor[0];
                return;
            }
            // ∫ f e^{−iκx} dx
            double kappa = half * t;
            double re = 0;
            double im = 0;
            if (kappa < 4) {
                for (int k = (kappa < 0.5 ? TAYLOR_TERMS / 2 : TAYLOR_TERMS) - 2; k >= 0; k -= 2) {
                    re = re * kappa * kappa + taylor[k];
                    im = im * kappa * kappa + taylor[k + 1];
                }
                im *= kappa;
            } else {
                // ∫ Pₙ(x) e^{−iκx} dx = 2(−i)ⁿ jₙ(κ), with the spherical Bessel functions.
                double inverse = 1 / kappa;
                double before = Math.cos(kappa) * inverse;
                double bessel = Math.sin(kappa) * inverse;
                for (int n = 0; n < series.length; n++) {
                    double term = ((n + 1) % 4 < 2 ? 2 : -2) * series[n] * bessel;
                    re += n % 2 == 0 ? term : 0;
                    im += n % 2 == 0 ? 0 : term;
                    double next = (2 * n + 1) * inverse * bessel - before;
                    before = bessel;
                    bessel = next;
                }
            }
            double cos = Math.cos(middle * t);
            double sin = Math.sin(middle * t);
            sum[0] += half * (re * sin - im * cos);
            sum[1] += half * (re * cos + im * sin - taylor[0]);
        }
    }

    private final Part[] parts;
    private final double innerMass;
    private final double outer;

    /** @param outer ∫ S/ν dν above the panels */
    Fourier(Expansion expansion, double outer) {
        this.parts = expansion.panels.stream()
                .map(panel -> new Part(panel, expansion.size))
                .toArray(Part[]::new);
        this.innerMass = expansion.innerMass();
        this.outer = outer;
    }

    Complex at(double t) {
        double[] sum = {innerMass * t, -outer};
        for (Part part : parts) {
            part.addTo(sum, t);
        }
        return new Complex(sum[0] / (2 * Math.PI), sum[1] / (2 * Math.PI));
    }
}
