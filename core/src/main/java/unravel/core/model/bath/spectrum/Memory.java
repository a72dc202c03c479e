package unravel.core.model.bath.spectrum;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import unravel.api.Complex;
import unravel.api.InvalidInputException;
import unravel.numerics.Figures;
import unravel.numerics.dense.Columns;
import unravel.numerics.polynomial.Legendre;
import unravel.numerics.polynomial.Piecewise;

/**
 * Γ(ω, t) = ∫₀ᵗ e^{iωs} dΓ(0, s) at the nodes of a grid of times. Γ(0, t) is tabulated once, as a polynomial on each
 * piece of the grid. The pieces are short near t = 0, and long where the bath has forgotten the start.
 */
final class Memory {
    static final Legendre RULE = Piecewise.RULE;

    private static final double[][] INTEGRATION = RULE.integration();
    private static final double TOLERANCE = 1e-10;
    private static final double ROUNDING = 2e-12;

    /** Half of the phase by which the largest gap may turn within a piece. */
    private static final double TURN = 2;

    private static final int MOST_PIECES = 200_000;

    /** Splits of the span times panels of the spectrum: about a minute. */
    private static final double MOST_WORK = 5e7;

    private static final int PROBES = 256;

    /** Γ(0, t) on a piece: its mean, and what is left at the nodes. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Piece(double from, double to, Complex mean, double[] re, double[] im) {}

    /** The time after which Γ is constant. */
    double duration;

    private final Fourier fourier;
    private final double span;
    private final double largestGap;
    private final double floor;
    private final int panels;
    private final List<Piece> pieces = new ArrayList<>();
    private int splits;

    Memory(Fourier fourier, Expansion expansion, double span, double largestGap) {
        this.fourier = fourier;
        this.floor = ROUNDING * expansion.size + expansion.noise;
        this.panels = expansion.panels.size();
        this.span = span;
        this.largestGap = largestGap;
        tabulate(0, span);
    }

    /** The ends of the pieces. */
    double[] edges() {
        double[] edges = new double[pieces.size() + 1];
        Arrays.setAll(edges, k -> k == 0 ? 0 : pieces.get(k - 1).to);
        return edges;
    }

    /** Whether Γ starts from zero. For white noise it does not. */
    boolean startsAtZero() {
        double first = pieces.get(0).to;
        return Math.abs(fourier.at(1e-6 * first).re())
                < 1e-2 * Math.abs(fourier.at(first).re());
    }

    /** Overwrites the two arrays with Γ(ω, t) at the nodes of all pieces. */
    void evaluate(double omega, double[] re, double[] im) {
        int n = RULE.size;
        double[] cos = new double[n];
        double[] sin = new double[n];
        double[] x = new double[n];
        double[] y = new double[n];
        double width = 0;
        Complex level = Complex.ZERO;
        Complex sum = Complex.ZERO;
        for (int p = 0; p < pieces.size(); p++) {
            Piece piece = pieces.get(p);
            double turn = omega * (piece.to - piece.from) / 2;
            if (piece.to - piece.from != width) {
                width = piece.to - piece.from;
                Arrays.setAll(cos, j -> Math.cos(turn * (1 + RULE.nodes[j])));
                Arrays.setAll(sin, j -> Math.sin(turn * (1 + RULE.nodes[j])));
            }
            Complex phase = new Complex(Math.cos(omega * piece.from), Math.sin(omega * piece.from));
            sum = sum.plus(piece.mean.minus(level).times(phase));
            level = piece.mean;
            // By parts, the rest g of Γ(0, t) gives g e^{iωt} − iω ∫ g e^{iωs} ds.
            for (int j = 0; j < n; j++) {
                double u = cos[j] * phase.re() - sin[j] * phase.im();
                double v = cos[j] * phase.im() + sin[j] * phase.re();
                x[j] = piece.re[j] * u - piece.im[j] * v;
                y[j] = piece.re[j] * v + piece.im[j] * u;
            }
            for (int j = 0; j < n; j++) {
                re[p * n + j] = sum.re() + x[j] + turn * Columns.dot(INTEGRATION[j], y);
                im[p * n + j] = sum.im() + y[j] - turn * Columns.dot(INTEGRATION[j], x);
            }
            sum = sum.plus(new Complex(turn * Columns.dot(RULE.weights, y), -turn * Columns.dot(RULE.weights, x)));
        }
    }

    private void tabulate(double from, double to) {
        Complex[] values = new Complex[RULE.size];
        Arrays.setAll(values, j -> fourier.at(RULE.node(j, from, to)));
        double[] re = RULE.series(Arrays.stream(values).mapToDouble(Complex::re).toArray());
        double[] im = RULE.series(Arrays.stream(values).mapToDouble(Complex::im).toArray());
        double tolerance = TOLERANCE * (Math.abs(re[0]) + Math.abs(re[1])) + ROUNDING * Math.abs(im[0]) + floor;
        if (!fits(re, im, from, to, tolerance)) {
            requireFew(++splits * (double) panels > MOST_WORK, from);
            tabulate(from, (from + to) / 2);
            tabulate((from + to) / 2, to);
            return;
        }
        Complex mean = new Complex(re[0], im[0]);
        if (Arrays.stream(values).allMatch(value -> value.minus(mean).abs() <= tolerance)) {
            add(new Piece(from, to, mean, new double[RULE.size], new double[RULE.size]));
            return;
        }
        duration = to;
        double parts = Math.max(1, Math.ceil(largestGap * (to - from) / (2 * TURN)));
        for (int k = 0; k < parts; k++) {
            double low = 2 * k / parts - 1;
            double high = 2 * (k + 1) / parts - 1;
            double[] x = RULE.sample(u -> Legendre.value(re, u), low, high);
            double[] y = RULE.sample(u -> Legendre.value(im, u), low, high);
            Complex level = new Complex(Columns.dot(RULE.weights, x) / 2, Columns.dot(RULE.weights, y) / 2);
            Arrays.setAll(x, j -> x[j] - level.re());
            Arrays.setAll(y, j -> y[j] - level.im());
            double end = k + 1 == parts ? to : from + (to - from) * (k + 1) / parts;
            add(new Piece(from + (to - from) * k / parts, end, level, x, y));
        }
    }

    /** Probes show a revival between the nodes, and a fast rise before the first of them. */
    private boolean fits(double[] re, double[] im, double from, double to, double tolerance) {
        if (weight(to - from) * (Legendre.tail(re) + Legendre.tail(im)) > 10 * tolerance) {
            return false;
        }
        List<Double> probes = new ArrayList<>(List.of(to));
        for (int k = (int) Math.ceil(from / span * PROBES); (k + 0.37) * span / PROBES < to; k++) {
            probes.add((k + 0.37) * span / PROBES);
        }
        for (double t = to / 8; from == 0 && t > 1e-16 * span; t /= 8) {
            probes.add(t);
        }
        return probes.stream().allMatch(t -> {
            double x = 2 * (t - from) / (to - from) - 1;
            Complex fit = new Complex(Legendre.value(re, x), Legendre.value(im, x));
            return weight(from == 0 ? t : to - from) * fourier.at(t).minus(fit).abs() <= 10 * tolerance;
        });
    }

    /** An error that lasts only for an instant, as at the start or at an echo, may be larger. */
    private double weight(double length) {
        return Math.min(1, 1e3 * length / span);
    }

    private void add(Piece piece) {
        pieces.add(piece);
        requireFew(pieces.size() > MOST_PIECES, piece.from);
    }

    private static void requireFew(boolean tooMany, double time) {
        if (tooMany) {
            throw new InvalidInputException("tcl2 cannot follow the bath's memory past the time "
                    + Figures.brief(time) + " from the start: its rates oscillate too often."
                    + " Choose an earlier last time, a smoother spectrum, or the equation redfield");
        }
    }
}
