package unravel.numerics.lowrank;

import java.util.Arrays;
import unravel.numerics.dense.Columns;
import unravel.numerics.dense.Dense;

/**
 * ρ = Σ wₖ|vₖ⟩⟨vₖ|, with weights of either sign. Nobody changes its arrays.
 *
 * @param vectors one in each column; they need be neither orthogonal nor of unit length
 */
@SuppressWarnings("ArrayRecordComponent")
public record Mixture(Dense vectors, double[] weights) {

    public int rank() {
        return weights.length;
    }

    public Mixture times(double factor) {
        return new Mixture(vectors, Columns.times(factor, weights));
    }

    /** The vectors that were drawn, weighted so as to stand for all. */
    public Mixture part(Draw draw, Work work) {
        return draw.kept().length == rank()
                ? this
                : new Mixture(work.select(vectors, draw.kept()), draw.reweigh(weights));
    }

    /** The weights that it would have with unit vectors. */
    public double[] shares() {
        double[] shares = Columns.squaredNorms(vectors);
        Arrays.setAll(shares, k -> shares[k] * weights[k]);
        return shares;
    }

    /** Each |w|. */
    public double[] sizes() {
        return Arrays.stream(weights).map(Math::abs).toArray();
    }

    public double trace() {
        return Columns.sum(shares());
    }

    /** Σ|w| for unit vectors. */
    public double mass() {
        return Columns.mass(shares());
    }

    /** The diagonal of Σ|wₖ||vₖ⟩⟨vₖ|. */
    public double[] populations() {
        double[] populations = new double[vectors.rows()];
        for (int entry = 0; entry < vectors.size(); entry++) {
            double re = vectors.re()[entry];
            double im = vectors.im()[entry];
            populations[entry / rank()] += Math.abs(weights[entry % rank()]) * (re * re + im * im);
        }
        return populations;
    }

    public Terms terms() {
        return new Terms(vectors, vectors, Columns.times(0.5, weights));
    }
}
