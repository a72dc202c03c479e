package unravel.core.engine.master;

import java.util.List;
import unravel.api.numerics.Dense;
import unravel.api.numerics.Dense.As;
import unravel.core.linalg.EntryList;
import unravel.core.linalg.kernel.Sums;

/** One slab of the rows of Y = −iKρ + Σ w·LρA†. It reads all of ρ, and writes only its own rows. */
final class SlabProducts {
    private final Slabs cuts;
    private final int slab;
    private final int first;
    private final int end;
    private final int dimension;
    private final Snapshot generator;

    private final Transfers transfers;

    /** The other jump terms whose L has entries in these rows. */
    private final Liouvillian.Sandwich[] sandwiches;

    private final Dense left = new Dense(0, 0);
    private final Dense block = new Dense(0, 0);
    private final double[] re;
    private final double[] im;
    private int[] sources = {};
    private double[] factors = {};

    SlabProducts(Slabs cuts, int slab, Snapshot generator, List<Liouvillian.Sandwich> all) {
        this.cuts = cuts;
        this.slab = slab;
        this.first = cuts.start(slab);
        this.end = cuts.start(slab + 1);
        this.dimension = cuts.dimension();
        this.generator = generator;
        List<Liouvillian.Sandwich> here = all.stream()
                .filter(term ->
                        term.left.isDense() || term.left.entries.firstOf(first) < term.left.entries.firstOf(end))
                .toList();
        this.transfers = new Transfers(here.stream().filter(Transfers::suits).toList(), first, end);
        this.sandwiches = here.stream().filter(term -> !Transfers.suits(term)).toArray(Liouvillian.Sandwich[]::new);
        this.re = new double[dimension];
        this.im = new double[dimension];
    }

    /** Overwrites its rows of {@code out}. {@code packed} holds ρ too, if any operator is dense. */
    void compute(double[][] rho, Dense packed, double[][] out) {
        if (generator.isDense()) {
            left.setProduct(generator.slabs[slab], As.PLAIN, packed, As.PLAIN);
        }
        for (int row = first, k = generator.entries.firstOf(first); row < end; row++) {
            if (generator.isDense()) {
                // The factor −i exchanges the parts.
                read(left, row - first, out[2 * row + 1], out[2 * row]);
                negate(out[2 * row + 1]);
            } else {
                k = product(generator.entries, k, row, rho, true, out[2 * row], out[2 * row + 1]);
            }
        }
        transfers.addTo(rho, out);
        for (Liouvillian.Sandwich term : sandwiches) {
            if (term.weight != 0) {
                if (term.left.isDense()) {
                    addDense(term, packed, out);
                } else {
                    addSparse(term, rho, out);
                }
            }
        }
    }

    private void addSparse(Liouvillian.Sandwich term, double[][] rho, double[][] out) {
        EntryList l = term.left.entries;
        for (int k = l.firstOf(first); k < l.size() && l.row(k) < end; ) {
            int row = l.row(k);
            double[] outRe = out[2 * row];
            double[] outIm = out[2 * row + 1];
            if (k + 1 == l.size() || l.row(k + 1) != row) {
                int source = 2 * l.column(k);
                term.right.entries.addRowTimesAdjoint(
                        term.weight * l.re(k), term.weight * l.im(k), rho[source], rho[source + 1], outRe, outIm);
                k++;
            } else {
                k = product(l, k, row, rho, false, re, im);
                term.right.entries.addRowTimesAdjoint(term.weight, 0, re, im, outRe, outIm);
            }
        }
    }

    private void addDense(Liouvillian.Sandwich term, Dense packed, double[][] out) {
        left.setProduct(term.left.slabs[slab], As.PLAIN, packed, As.PLAIN);
        if (!term.right.isDense()) {
            for (int row = first; row < end; row++) {
                read(left, row - first, re, im);
                term.right.entries.addRowTimesAdjoint(term.weight, 0, re, im, out[2 * row], out[2 * row + 1]);
            }
            return;
        }
        // LρL† is Hermitian, so of two blocks that mirror each other one will do, at twice the weight.
        boolean hermitian = term.left.equals(term.right);
        int count = cuts.count();
        int reach = !hermitian ? count - 1 : count / 2 - (count % 2 == 0 && 2 * slab >= count ? 1 : 0);
        for (int distance = 0; distance <= reach; distance++) {
            int other = (slab + distance) % count;
            block.setProduct(left, As.PLAIN, term.right.slabs[other], As.ADJOINT);
            double weight = hermitian && distance > 0 ? 2 * term.weight : term.weight;
            for (int row = first; row < end; row++) {
                int from = (row - first) * block.columns();
                addPart(weight, block.re(), from, out[2 * row], cuts.start(other), block.columns());
                addPart(weight, block.im(), from, out[2 * row + 1], cuts.start(other), block.columns());
            }
        }
    }

    /**
     * Overwrites two rows with the parts of this row of Aρ, or of −iAρ if {@code turned}.
     *
     * @param from the row's first entry
     * @return the next row's first entry
     */
    private int product(EntryList a, int from, int row, double[][] rho, boolean turned, double[] toRe, double[] toIm) {
        int to = from;
        while (to < a.size() && a.row(to) == row) {
            to++;
        }
        if (factors.length < 2 * (to - from)) {
            factors = new double[2 * (to - from)];
            sources = new int[factors.length];
        }
        for (int part = 0; part < 2; part++) {
            int count = 0;
            for (int k = from; k < to; k++) {
                double x = turned ? a.im(k) : a.re(k);
                double y = turned ? -a.re(k) : a.im(k);
                if (x != 0) {
                    factors[count] = x;
                    sources[count++] = 2 * a.column(k) + part;
                }
                if (y != 0) {
                    factors[count] = part == 0 ? -y : y;
                    sources[count++] = 2 * a.column(k) + 1 - part;
                }
            }
            Sums.sum(part == 0 ? toRe : toIm, null, 1, factors, rho, sources, count, dimension);
        }
        return to;
    }

    private void read(Dense from, int row, double[] toRe, double[] toIm) {
        System.arraycopy(from.re(), row * dimension, toRe, 0, dimension);
        System.arraycopy(from.im(), row * dimension, toIm, 0, dimension);
    }

    private static void negate(double[] row) {
        for (int k = 0; k < row.length; k++) {
            row[k] = -row[k];
        }
    }

    private static void addPart(double weight, double[] plane, int from, double[] row, int to, int count) {
        for (int k = 0; k < count; k++) {
            row[to + k] += weight * plane[from + k];
        }
    }
}
