package unravel.core.engine.rank;

import java.util.List;
import java.util.SplittableRandom;
import unravel.api.InitialState;
import unravel.api.equation.Matrices;
import unravel.core.statistics.RareDraws;
import unravel.numerics.dense.Columns;
import unravel.numerics.dense.Dense;
import unravel.numerics.lowrank.Draw;
import unravel.numerics.lowrank.Mixture;

/**
 * Makes the draws that decide which parts of ρ live on. A part that is drawn rarely may be missed by all replicas, and so
 * by their scatter too. So a light tail gets a place of its own, and so does its tail. What is still rare after that is
 * recorded, and widens the error bars.
 */
record Lottery(SplittableRandom random, RareDraws rare) {
    /** The most places that a draw adds for tails. */
    static final int TAILS = 2;

    /** A part with a smaller probability belongs to the tail. */
    private static final double RARE = 0.25;

    /** A tail below this share of all is far below any tolerance. */
    private static final double NEGLIGIBLE = 1e-10;

    /**
     * Draws {@code count} items, and up to {@code tails} more. The sum of the |masses| is kept exactly.
     *
     * @param scale turns a mass into a trace norm
     */
    Draw draw(double[] masses, int count, int tails, double scale) {
        double threshold = Draw.threshold(masses, count);
        double[] head = masses.clone();
        double[] tail = new double[masses.length];
        double light = 0;
        double heavy = 0;
        for (int k = 0; k < masses.length; k++) {
            if (Math.abs(masses[k]) < RARE * threshold) {
                tail[k] = masses[k];
                head[k] = 0;
            }
            light += Math.abs(tail[k]);
            heavy += Math.abs(head[k]);
        }
        // A tail that expects a whole draw has its places already.
        if (tails > 0 && light < threshold && light > NEGLIGIBLE * heavy) {
            return draw(head, count, 0, scale).with(draw(tail, 1, tails - 1, scale));
        }
        for (double mass : masses) {
            rare.note(scale * mass, Draw.probability(mass, threshold));
        }
        return Draw.of(masses, count, random);
    }

    /** A mixture of about {@code rank} of the state's components, whose mean is the state. */
    Mixture draw(InitialState state, int rank) {
        List<InitialState.Component> parts = state.components();
        double[] probabilities =
                parts.stream().mapToDouble(part -> part.probability()).toArray();
        Draw draw = draw(probabilities, rank, TAILS, 1);
        Dense vectors = new Dense(state.dimension(), draw.kept().length);
        for (int k = 0; k < vectors.columns(); k++) {
            Columns.copy(Matrices.column(parts.get(draw.kept()[k]).ket()), 0, vectors, k);
        }
        return new Mixture(vectors, draw.reweigh(probabilities));
    }
}
