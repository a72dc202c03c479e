package unravel.core.engine.rank;

import java.util.Arrays;
import java.util.List;
import unravel.api.InitialState;
import unravel.api.Ket;
import unravel.core.statistics.Draw;
import unravel.numerics.dense.Columns;
import unravel.numerics.dense.Dense;

/**
 * ρ = Σ wₖ|vₖ⟩⟨vₖ|, with weights of either sign. Nobody changes its arrays.
 *
 * @param vectors one in each column; they need be neither orthogonal nor of unit length
 */
@SuppressWarnings("ArrayRecordComponent")
record Mixture(Dense vectors, double[] weights) {
    /** A mixture of about {@code rank} of the state's components, whose mean is the state. */
    static Mixture drawn(InitialState state, int rank, Lottery lottery) {
        List<InitialState.Component> parts = state.components();
        double[] probabilities =
                parts.stream().mapToDouble(InitialState.Component::probability).toArray();
        Draw draw = lottery.draw(probabilities, rank, Lottery.TAILS, 1);
        int count = draw.kept().length;
        Dense vectors = new Dense(state.dimension(), count);
        for (int k = 0; k < count; k++) {
            Ket ket = parts.get(draw.kept()[k]).ket();
            for (int j = 0; j < ket.dimension(); j++) {
                vectors.re()[j * count + k] = ket.re(j);
                vectors.im()[j * count + k] = ket.im(j);
            }
        }
        return new Mixture(vectors, draw.reweigh(probabilities));
    }

    int rank() {
        return weights.length;
    }

    Mixture times(double factor) {
        return new Mixture(vectors, Columns.times(factor, weights));
    }

    /** The vectors that were drawn, weighted so as to stand for all. */
    Mixture part(Draw draw, Work work) {
        return draw.kept().length == rank()
                ? this
                : new Mixture(work.select(vectors, draw.kept()), draw.reweigh(weights));
    }

    /** The weights that it would have with unit vectors. */
    double[] shares() {
        double[] shares = Columns.squaredNorms(vectors);
        Arrays.setAll(shares, k -> shares[k] * weights[k]);
        return shares;
    }

    /** Each |w|. */
    double[] sizes() {
        return Arrays.stream(weights).map(Math::abs).toArray();
    }

    double trace() {
        return Columns.sum(shares());
    }

    /** Σ|w| for unit vectors. */
    double mass() {
        double mass = 0;
        for (double share : shares()) {
            mass += Math.abs(share);
        }
        return mass;
    }

    /** The diagonal of Σ|wₖ||vₖ⟩⟨vₖ|. */
    double[] populations() {
        double[] populations = new double[vectors.rows()];
        for (int entry = 0; entry < vectors.size(); entry++) {
            double re = vectors.re()[entry];
            double im = vectors.im()[entry];
            populations[entry / rank()] += Math.abs(weights[entry % rank()]) * (re * re + im * im);
        }
        return populations;
    }

    Terms terms() {
        return new Terms(vectors, vectors, Columns.times(0.5, weights));
    }
}
