package unravel.positivity.bloch;

import unravel.numerics.dense.HermitianEigen;

/** f(r) = rᵀMr + 2g·r + constant, where the symmetric M and g are the matrix and the shift of {@code half}. */
public record Quadric(Affine half, double constant) {
    /** 1 − |r|², which is not negative on the Bloch ball. */
    public static final Quadric BALL = new Quadric(Affine.IDENTITY.times(-1), 1);

    /** The eigenvalues of M, rising, its eigenvectors, and the components of g along them. */
    static final class Axes {
        final double[] values = new double[3];
        final Vector[] vectors = {Vector.X, Vector.Y, Vector.Z};
        final double[] g = new double[3];

        Axes(Affine half) {
            HermitianEigen eigen = new HermitianEigen().reset(3);
            for (int entry = 0; entry < 9; entry++) {
                int j = entry / 3;
                int l = entry % 3;
                eigen.add(j, l, (half.column(j).get(l) + half.column(l).get(j)) / 2, 0);
            }
            eigen.solve(true);
            for (int k = 0; k < 3; k++) {
                values[k] = eigen.value(k);
                vectors[k] = new Vector(eigen.vectorRe(k, 0), eigen.vectorRe(k, 1), eigen.vectorRe(k, 2));
                g[k] = vectors[k].dot(half.shift());
            }
        }

        Vector combined(double first, double second, double third) {
            return vectors[0].times(first).plus(second, vectors[1]).plus(third, vectors[2]);
        }
    }

    public double at(Vector r) {
        return r.dot(half.apply(r)) + r.dot(half.shift()) + constant;
    }

    /** r ↦ f(map(r)). */
    public Quadric after(Affine map) {
        return new Quadric(
                new Affine(
                        map.transposed(half.linear(map.x())),
                        map.transposed(half.linear(map.y())),
                        map.transposed(half.linear(map.z())),
                        map.transposed(half.apply(map.shift()))),
                at(map.shift()));
    }

    /** A unit vector at which f is smallest: rₖ = −gₖ/(mₖ − m₀ + δ) for the δ ≥ 0 that makes it one. */
    public Vector lowestPoint() {
        Axes axes = new Axes(half);
        double[] r = new double[3];
        double delta = 0;
        for (int k = 0; k < 3; k++) {
            delta = Math.max(delta, Math.abs(axes.g[k]) - (axes.values[k] - axes.values[0]));
        }
        // Newton's method on 1/|r| − 1, which is concave in δ, so the iterates rise to the root.
        for (int iteration = 0; iteration < 100; iteration++) {
            double square = 0;
            double slope = 0;
            for (int k = 0; k < 3; k++) {
                double gap = axes.values[k] - axes.values[0] + delta;
                r[k] = gap > 0 ? -axes.g[k] / gap : 0;
                square += r[k] * r[k];
                slope += gap > 0 ? r[k] * r[k] / gap : 0;
            }
            if (square <= 1 + 1e-14) {
                r[0] = delta == 0 ? Math.sqrt(Math.max(0, 1 - square)) : r[0];
                break;
            }
            delta += square * (Math.sqrt(square) - 1) / slope;
        }
        return axes.combined(r[0], r[1], r[2]).unit();
    }

    /** The minimum over the unit sphere. */
    public double lowest() {
        return at(lowestPoint());
    }

    /** The maximum over the unit sphere. */
    double highest() {
        return -new Quadric(half.times(-1), -constant).lowest();
    }

    /** The fraction of the unit sphere on which f ≥ level, from a grid with interpolated crossings. */
    public double share(double level) {
        int cells = 160;
        double sum = 0;
        for (int meridian = 0; meridian < cells; meridian++) {
            double azimuth = 2 * Math.PI * (meridian + 0.5) / cells;
            double cos = Math.cos(azimuth);
            double sin = Math.sin(azimuth);
            double before = at(Vector.Z) - level;
            for (int k = 1; k <= cells; k++) {
                double z = 1 - 2.0 * k / cells;
                double radius = Math.sqrt(1 - z * z);
                double after = at(new Vector(radius * cos, radius * sin, z)) - level;
                double high = Math.max(before, after);
                double low = Math.min(before, after);
                sum += low >= 0 ? 1 : high <= 0 ? 0 : high / (high - low);
                before = after;
            }
        }
        return sum / (cells * cells);
    }

    /** The symmetric F with f = XᵀFX for X = (1, x, y, z). */
    public double[][] homogeneous() {
        double[][] form = half.homogeneous();
        form[0][0] = constant;
        for (int k = 1; k < 4; k++) {
            form[0][k] = form[k][0];
        }
        return form;
    }
}
