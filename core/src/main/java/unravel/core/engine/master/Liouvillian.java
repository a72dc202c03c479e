package unravel.core.engine.master;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import unravel.api.Coefficient;
import unravel.api.Operator;
import unravel.api.numerics.Dense;
import unravel.core.integrate.LinearMap;
import unravel.core.integrate.Slope;
import unravel.core.linalg.Batch;
import unravel.core.linalg.Clock;

/**
 * dρ/dt = Y + Y† with Y = −iKρ + Σ w·LρA†, for a Hermitian ρ. A channel has A = L and w = γ/2. Only d × d matrices
 * multiply ρ; no superoperator is built.
 */
final class Liouvillian implements LinearMap, Slope {
    /** Rows and columns that are mirrored together, so that both stay in the cache. */
    private static final int TILE = 32;

    /** The real multiplications in one evaluation from which it pays to wake other threads. */
    private static final double WORTH_SHARING = 1e6;

    /** The term rate·(LρA† + AρL†)/2. */
    record Jump(Coefficient rate, Operator left, Operator right) {}

    /** w·LρA†, with the cheaper of the two operators as A. */
    static final class Sandwich {
        final Snapshot left;
        final Snapshot right;
        final Coefficient rate;
        double weight;

        Sandwich(Snapshot one, Snapshot other, Coefficient rate) {
            boolean swap = one.isDense() == other.isDense() ? other.work() > one.work() : other.isDense();
            this.left = swap ? other : one;
            this.right = swap ? one : other;
            this.rate = rate;
        }
    }

    private final int dimension;
    private final Crew crew;
    private final Dense packed;
    private final SlabProducts[] slabs;
    private final List<Snapshot> varying = new ArrayList<>();
    private final List<Sandwich> varyingRates = new ArrayList<>();
    private final boolean shared;

    Liouvillian(Operator k, List<Jump> jumps, Crew crew) {
        boolean dense = Snapshot.isDense(k)
                || jumps.stream().anyMatch(jump -> Snapshot.isDense(jump.left) || Snapshot.isDense(jump.right));
        Slabs cuts = Slabs.of(k.dimension(), dense);
        this.dimension = k.dimension();
        this.crew = crew;
        this.packed = dense ? new Dense(dimension, dimension) : new Dense(0, 0);
        Snapshot generator = snapshot(k, cuts);
        double work = dimension * generator.work();
        List<Sandwich> sandwiches = new ArrayList<>();
        for (Jump jump : jumps) {
            Snapshot left = snapshot(jump.left, cuts);
            Sandwich term =
                    new Sandwich(left, jump.right.equals(jump.left) ? left : snapshot(jump.right, cuts), jump.rate);
            if (jump.rate.isConstant()) {
                term.weight = jump.rate.re(0) / 2;
            } else {
                varyingRates.add(term);
            }
            sandwiches.add(term);
            work += Math.min(dimension, term.left.work()) * (term.left.work() + term.right.work());
        }
        this.shared = work >= WORTH_SHARING;
        this.slabs = new SlabProducts[cuts.count()];
        Arrays.setAll(slabs, slab -> new SlabProducts(cuts, slab, generator, sandwiches));
    }

    boolean isConstant() {
        return varying.isEmpty() && varyingRates.isEmpty();
    }

    @Override
    public void evaluate(Clock clock, Batch rho, Batch out, int n) {
        double time = clock.time(0);
        for (Snapshot operator : varying) {
            operator.set(time);
        }
        for (Sandwich term : varyingRates) {
            term.weight = term.rate.re(time) / 2;
        }
        apply(1, rho, out, n);
    }

    @Override
    public void apply(double scale, Batch rho, Batch out, int n) {
        double[][] from = rho.rows();
        double[][] to = out.rows();
        for (int row = 0; row < packed.rows(); row++) {
            System.arraycopy(from[2 * row], 0, packed.re(), row * dimension, dimension);
            System.arraycopy(from[2 * row + 1], 0, packed.im(), row * dimension, dimension);
        }
        crew.forEach(slabs.length, shared, slab -> slabs[slab].compute(from, packed, to));
        crew.forEach((dimension + TILE - 1) / TILE, shared && dimension >= 256, tile -> addAdjoint(scale, to, tile));
    }

    /** y ← scale·(y + y†) in the rows of one tile from the diagonal on, and in their mirror image. */
    private void addAdjoint(double scale, double[][] y, int tile) {
        int first = tile * TILE;
        for (int start = first; start < dimension; start += TILE) {
            int end = Math.min(start + TILE, dimension);
            for (int j = first; j < Math.min(first + TILE, dimension); j++) {
                double[] re = y[2 * j];
                double[] im = y[2 * j + 1];
                for (int l = Math.max(j, start); l < end; l++) {
                    double[] mirrorRe = y[2 * l];
                    double[] mirrorIm = y[2 * l + 1];
                    double x = scale * (re[l] + mirrorRe[j]);
                    double v = scale * (im[l] - mirrorIm[j]);
                    mirrorRe[j] = x;
                    mirrorIm[j] = -v;
                    re[l] = x;
                    im[l] = v;
                }
            }
        }
    }

    private Snapshot snapshot(Operator operator, Slabs cuts) {
        Snapshot snapshot = new Snapshot(operator, cuts);
        if (!operator.isConstant()) {
            varying.add(snapshot);
        }
        return snapshot;
    }
}
