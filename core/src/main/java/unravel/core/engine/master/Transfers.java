package unravel.core.engine.master;

import java.util.List;
import unravel.core.linalg.EntryList;

/**
 * Constant jump terms of a few entries each, written out for one slab of rows as Y[m, k] += c·ρ[n, l]. A secular bath has
 * d² such terms, and visiting each as a pair of matrices would take ten times as long as its arithmetic.
 */
final class Transfers {
    private static final int MOST_PRODUCTS = 36;

    /** 2m, k, 2n and l of each in turn. */
    private final int[] places;

    /** The real and the imaginary part of each c in turn. */
    private final double[] factors;

    /** Takes the rows from {@code first} to before {@code end} of terms that {@link #suits} accepts. */
    Transfers(List<Liouvillian.Sandwich> terms, int first, int end) {
        int count = terms.stream()
                .mapToInt(term ->
                        (term.left.entries.firstOf(end) - term.left.entries.firstOf(first)) * term.right.entries.size())
                .sum();
        places = new int[4 * count];
        factors = new double[2 * count];
        int next = 0;
        for (Liouvillian.Sandwich term : terms) {
            EntryList l = term.left.entries;
            EntryList a = term.right.entries;
            for (int j = l.firstOf(first); j < l.size() && l.row(j) < end; j++) {
                for (int k = 0; k < a.size(); k++, next++) {
                    places[4 * next] = 2 * l.row(j);
                    places[4 * next + 1] = a.row(k);
                    places[4 * next + 2] = 2 * l.column(j);
                    places[4 * next + 3] = a.column(k);
                    factors[2 * next] = term.weight * (l.re(j) * a.re(k) + l.im(j) * a.im(k));
                    factors[2 * next + 1] = term.weight * (l.im(j) * a.re(k) - l.re(j) * a.im(k));
                }
            }
        }
    }

    static boolean suits(Liouvillian.Sandwich term) {
        return term.rate.isConstant()
                && isFixedList(term.left)
                && isFixedList(term.right)
                && (long) term.left.entries.size() * term.right.entries.size() <= MOST_PRODUCTS;
    }

    void addTo(double[][] rho, double[][] out) {
        for (int k = 0, at = 0; k < factors.length; k += 2, at += 4) {
            double x = rho[places[at + 2]][places[at + 3]];
            double y = rho[places[at + 2] + 1][places[at + 3]];
            out[places[at]][places[at + 1]] += factors[k] * x - factors[k + 1] * y;
            out[places[at] + 1][places[at + 1]] += factors[k] * y + factors[k + 1] * x;
        }
    }

    private static boolean isFixedList(Snapshot operator) {
        return operator.isConstant() && !operator.isDense();
    }
}
