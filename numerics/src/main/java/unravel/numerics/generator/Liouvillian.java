package unravel.numerics.generator;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import unravel.numerics.Tuning;
import unravel.numerics.dense.Dense;
import unravel.numerics.storage.Product;

/**
 * A generator at one time, as a map 𝓛 of d × d operators. For a Hermitian ρ it is Y + Y† with Y = −iKρ + Σ wLρA†, so only
 * d × d matrices multiply ρ. The rows of Y are cut into slabs that threads share. The cuts depend on the model alone, so
 * the threads change no number. One thread owns it.
 */
public final class Liouvillian {
    /** wLρA†, with the cheaper operator as A. The array holds the present w. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Sandwich(Snapshot left, Snapshot right, Generator.Pair pair, double[] weight) {}

    private final int dimension;
    private final Crew crew;
    private final Snapshot drift;
    private final List<Sandwich> sandwiches = new ArrayList<>();

    /** The constant pairs of a few entries, as one matrix on the rows of ρ laid end to end. A secular bath has d² of them. */
    private final @Nullable Product transfers;

    /** By slab: the runs of rows that each sandwich reaches there. */
    private final List<List<Run>> runs = new ArrayList<>();

    private record Run(Sandwich term, Dense.Window rows) {}

    private final int slabs;
    private final boolean shared;
    private final Dense image;
    private final Dense[] parts = {new Dense(0, 0), new Dense(0, 0)};

    public Liouvillian(Generator generator, Crew crew) {
        this.dimension = generator.dimension();
        this.crew = crew;
        this.drift = new Snapshot(generator.effectiveHamiltonian());
        List<Generator.Pair> small = new ArrayList<>();
        double work = dimension * generator.effectiveHamiltonian().entries();
        boolean dense = drift.isDense();
        for (Generator.Pair pair : generator.pairs()) {
            double left = pair.left().entries();
            double right = pair.right().entries();
            if (pair.isConstant() && left * right <= Tuning.FEW_TRANSFERS) {
                small.add(pair);
                work += left * right;
            } else {
                Snapshot first = new Snapshot(right > left ? pair.right() : pair.left());
                Snapshot second = pair.isChannel() ? first : new Snapshot(right > left ? pair.left() : pair.right());
                sandwiches.add(new Sandwich(first, second, pair, new double[1]));
                dense |= first.isDense();
                work += Math.min(dimension, left) * (left + right);
            }
        }
        this.transfers =
                small.isEmpty() ? null : Superoperator.halfOf(dimension, small).product();
        this.shared = work >= Tuning.SHARED_WORK;
        int rows = dense ? Tuning.DENSE_SLAB : Tuning.DENSE;
        this.slabs = dimension <= rows ? 1 : 2 * Math.max(1, Math.round(dimension / (2f * rows)));
        this.image = sandwiches.isEmpty() ? new Dense(0, 0) : new Dense(dimension, dimension);
        for (int slab = 0; slab < slabs; slab++) {
            runs.add(runs(start(slab), start(slab + 1)));
        }
    }

    private List<Run> runs(int first, int end) {
        List<Run> found = new ArrayList<>();
        for (Sandwich term : sandwiches) {
            for (int top = term.left.nextRow(first), bottom; top < end; top = term.left.nextRow(bottom)) {
                for (bottom = top + 1; bottom < end && term.left.nextRow(bottom) == bottom; ) {
                    bottom++;
                }
                found.add(new Run(term, new Dense.Window(top, bottom, 0, dimension)));
            }
        }
        return found;
    }

    private int start(int slab) {
        return (int) ((long) dimension * slab / slabs);
    }

    /** Moves to this time. It comes before the first use. */
    public Liouvillian at(double time) {
        drift.at(time);
        for (Sandwich term : sandwiches) {
            term.left.at(time);
            term.right.at(time);
            term.weight[0] = term.pair.weight().re(time);
        }
        return this;
    }

    /** Overwrites {@code out} with scale·𝓛ρ, for a Hermitian ρ. The result is Hermitian to the last bit. */
    public Dense applyToHermitian(double scale, Dense rho, Dense out) {
        out.reshape(dimension, dimension);
        crew.forEach(slabs, shared, slab -> half(slab, rho, out));
        crew.forEach(out.tiles(), shared && dimension >= Tuning.SMALL_SPACE, tile -> out.addAdjoint(scale, tile));
        return out;
    }

    /** The quicker of the two that serves X. */
    public Dense apply(Dense x, boolean hermitian, Dense out) {
        return hermitian ? applyToHermitian(1, x, out) : apply(x, out);
    }

    /** Overwrites {@code out} with 𝓛X for any X, which is P + iQ with Hermitian P and Q. That takes twice the work. */
    public Dense apply(Dense x, Dense out) {
        applyToHermitian(1, hermitianPart(1, 0, x), out);
        return out.add(0, 1, applyToHermitian(1, hermitianPart(0, -1, x), parts[1]));
    }

    private Dense hermitianPart(double re, double im, Dense x) {
        return parts[0].reshape(dimension, dimension).clear().add(re, im, x).addAdjoint(0.5);
    }

    /** Overwrites the rows of one slab with those of Y. It reads all of ρ. */
    private void half(int slab, Dense rho, Dense out) {
        drift.multiply(0, -1, rho, out, start(slab), start(slab + 1));
        if (transfers != null) {
            int first = start(slab) * dimension;
            transfers.multiply(1, 0, rho.asColumn(), out.asColumn(), first, start(slab + 1) * dimension, 1, true);
        }
        for (Run run : runs.get(slab)) {
            Sandwich term = run.term;
            if (term.weight[0] != 0) {
                term.left.multiply(1, 0, rho, image, run.rows.top(), run.rows.bottom());
                term.right.addTimesAdjoint(term.weight[0], image, out, run.rows);
            }
        }
    }
}
