package unravel.numerics.storage;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import unravel.numerics.dense.Dense;
import unravel.numerics.dense.Dense.As;
import unravel.numerics.kernel.Sums;

/** An orthonormal basis, the columns of V. Immutable, and equal only to itself. */
public final class Basis {
    /** The one in which the user writes states, of any dimension. */
    public static final Basis STANDARD = new Basis(null);

    /** What a change of basis leaves where a zero belongs, beside the largest entry. */
    private static final double NOISE = 3e-14;

    /** Vᵀ, so that each vector lies in one piece. */
    private final @Nullable Dense rows;

    private final @Nullable Dense conjugates;

    private Basis(@Nullable Dense rows) {
        this.rows = rows;
        this.conjugates = rows == null || rows.isReal() ? rows : conjugate(rows);
    }

    /** The basis whose vectors are the rows of this matrix, which must not change afterwards. */
    public static Basis ofRows(Dense rows) {
        return new Basis(rows);
    }

    public boolean isStandard() {
        return rows == null;
    }

    /** V†AV, a new matrix. What differs from zero by rounding alone is set to zero, so that H comes out diagonal. */
    public Dense into(Dense a) {
        Dense turned = Dense.product(Dense.product(adjoint(), As.PLAIN, a, As.PLAIN), As.PLAIN, rows(), As.TRANSPOSED);
        double largest = 0;
        double[][] planes = {turned.re(), turned.im()};
        for (double[] plane : planes) {
            for (double part : plane) {
                largest = Math.max(largest, Math.abs(part));
            }
        }
        for (double[] plane : planes) {
            for (int k = 0; k < plane.length; k++) {
                plane[k] = Math.abs(plane[k]) <= NOISE * largest ? 0 : plane[k];
            }
        }
        return turned.realIfPossible();
    }

    /** VAV†, a new matrix. */
    public Dense outOf(Dense a) {
        return Dense.product(Dense.product(rows(), As.TRANSPOSED, a, As.PLAIN), As.PLAIN, adjoint(), As.PLAIN);
    }

    /** V†x, the coordinates of the states that are the columns of x. */
    public Dense coordinates(Dense x) {
        return Dense.product(adjoint(), As.PLAIN, x, As.PLAIN);
    }

    /** Vx, the states with these coordinates. */
    public Dense states(Dense x) {
        return Dense.product(rows(), As.TRANSPOSED, x, As.PLAIN);
    }

    /** The basis U†V: these vectors as they are written in the basis U. */
    public Basis seenFrom(Basis other) {
        if (equals(other)) {
            return STANDARD;
        }
        return new Basis(
                rows == null ? other.rows().adjoint() : Dense.product(rows, As.PLAIN, other.rows(), As.ADJOINT));
    }

    Dense rows() {
        return Objects.requireNonNull(rows);
    }

    private Dense adjoint() {
        return Objects.requireNonNull(conjugates);
    }

    private static Dense conjugate(Dense a) {
        double[] im = new double[a.size()];
        Sums.addScaled(im, -1, a.im(), im.length);
        return Dense.over(a.rows(), a.columns(), a.re(), im);
    }
}
