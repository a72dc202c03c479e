package unravel.numerics.solve;

import java.util.Arrays;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import unravel.numerics.dense.Backends;
import unravel.numerics.dense.Blas;
import unravel.numerics.dense.Dense;
import unravel.numerics.dense.Dense.As;
import unravel.numerics.dense.HermitianEigen;
import unravel.numerics.generator.Generator;
import unravel.numerics.generator.MatrixFunction;
import unravel.numerics.kernel.Sums;
import unravel.numerics.storage.Basis;
import unravel.numerics.storage.Diagonal;
import unravel.numerics.storage.Full;
import unravel.numerics.storage.Storage;

/**
 * The inverse of an approximate generator that is diagonal in some basis: it multiplies the entry (j, l) by a number of its
 * own. The populations may obey a rate equation instead.
 */
final class EigenInverse implements Inverse {
    /** A state that does not decay by itself is taken to do so at this share of the fastest rate. */
    private static final double DARK = 1e-6;

    /** The basis vectors as columns, and the inverse of that matrix; null for the standard basis. */
    private final @Nullable Dense vectors;

    private final @Nullable Dense inverse;
    private final Dense numbers;
    private final @Nullable DirectInverse rates;
    private final double slowest;
    private final Dense half = new Dense(0, 0);
    private final Dense[] packed = {Dense.real(0, 1), Dense.real(0, 1)};

    private EigenInverse(
            @Nullable Dense vectors, @Nullable Dense inverse, Dense numbers, @Nullable Storage rates, double slowest) {
        this.vectors = vectors == null ? null : vectors.freeze();
        this.inverse = inverse == null ? null : inverse.freeze();
        this.numbers = numbers;
        this.rates = rates == null ? null : new DirectInverse(rates, Band.of(rates));
        this.slowest = slowest;
    }

    /** Between the eigenstates of H, each coherence has its own frequency and decay. That suits weak damping. */
    static EigenInverse secular(Generator generator, Storage hamiltonian) {
        int d = generator.dimension();
        // So many jumps come from a secular bath, whose eigenstates are the basis already.
        boolean kept = generator.pairs().size() > 4 * d;
        Dense rows = kept
                ? null
                : new HermitianEigen().reset(hamiltonian.dense()).solve(true).vectors();
        Basis basis = rows == null ? Basis.STANDARD : Basis.ofRows(rows);
        Function<MatrixFunction, Storage> turn =
                a -> kept ? a.constant() : Full.compact(basis.into(a.constant().dense()));
        Diagonal k = turn.apply(generator.effectiveHamiltonian()).diagonal();
        Dense numbers = drift(d, k);
        Dense rates = Dense.real(d, d);
        for (int j = 0; j < d; j++) {
            rates.re()[j * (d + 1)] = 2 * k.im(j);
        }
        for (Generator.Pair pair : generator.pairs()) {
            Storage left = turn.apply(pair.left());
            add(pair.weight().re(0), left, pair.isChannel() ? left : turn.apply(pair.right()), rates, numbers);
        }
        Dense vectors = rows == null ? null : basis.states(Diagonal.identity(d).dense());
        return new EigenInverse(vectors, vectors == null ? null : vectors.adjoint(), numbers, Full.compact(rates), 0);
    }

    /** Adds the part of w(LρA† + AρL†) that moves populations, and the part that keeps each coherence in its place. */
    private static void add(double w, Storage left, Storage right, Dense rates, Dense numbers) {
        int d = left.dimension();
        boolean[] dephases = {false};
        left.forEach((j, l, re, im) -> {
            double[] other = right.get(j, l);
            rates.re()[j * d + l] += 2 * w * (re * other[0] + im * other[1]);
            dephases[0] |= j == l;
        });
        if (dephases[0]) {
            Dense a = column(left.diagonal());
            Dense b = column(right.diagonal());
            numbers.addProduct(w, a, As.PLAIN, b, As.ADJOINT).addProduct(w, b, As.PLAIN, a, As.ADJOINT);
        }
    }

    /** The generator without its jumps, in the eigenvectors of K. That suits strong damping. Null if they cannot be found. */
    static @Nullable EigenInverse withoutJumps(Generator generator, double damping) {
        Blas.Eigenbasis k = Backends.fastest()
                .eigenbasis(generator.effectiveHamiltonian().constant().dense());
        return k == null
                ? null
                : new EigenInverse(
                        k.vectors(),
                        k.inverse(),
                        drift(
                                generator.dimension(),
                                new Diagonal(k.values().re(), k.values().im())),
                        null,
                        DARK * damping);
    }

    /** The same for the map (UXU† − X)/T of a period T. */
    static @Nullable EigenInverse withoutJumps(Dense propagator, double period, double damping) {
        Blas.Eigenbasis u = Backends.fastest().eigenbasis(propagator);
        if (u == null) {
            return null;
        }
        Dense numbers = Dense.product(u.values(), As.PLAIN, u.values(), As.ADJOINT);
        Arrays.setAll(numbers.re(), k -> numbers.re()[k] - 1);
        return new EigenInverse(u.vectors(), u.inverse(), numbers.scale(1 / period), null, DARK * damping);
    }

    /** −i(kⱼ − kₗ*). */
    private static Dense drift(int d, Diagonal k) {
        Dense numbers = new Dense(d, d);
        Arrays.setAll(numbers.re(), at -> k.im(at / d) + k.im(at % d));
        Arrays.setAll(numbers.im(), at -> k.re(at % d) - k.re(at / d));
        return numbers;
    }

    private static Dense column(Diagonal diagonal) {
        Dense column = new Dense(diagonal.dimension(), 1);
        Arrays.setAll(column.re(), diagonal::re);
        Arrays.setAll(column.im(), diagonal::im);
        return column;
    }

    @Override
    public OperatorMap at(double re, double im) {
        int d = numbers.rows();
        BandFactors populations = rates == null ? null : new BandFactors(rates.matrix(), rates.band(), re, im);
        Dense diagonal = new Dense(d, 1);
        return (y, hermitian, out) -> {
            double[] x = turn(inverse, out.set(y), hermitian).re();
            double[] v = out.im();
            for (int j = 0; j < d; j++) {
                diagonal.re()[j] = x[j * (d + 1)];
                diagonal.im()[j] = v[j * (d + 1)];
            }
            for (int k = 0; k < d * d; k++) {
                double a = re + Math.abs(numbers.re()[k]) + slowest;
                double b = im - numbers.im()[k];
                double scale = 1 / (a * a + b * b);
                double next = (x[k] * a + v[k] * b) * scale;
                v[k] = (v[k] * a - x[k] * b) * scale;
                x[k] = next;
            }
            if (populations != null) {
                populations.solve(diagonal.re(), diagonal.im());
                for (int j = 0; j < d; j++) {
                    x[j * (d + 1)] = diagonal.re()[j];
                    v[j * (d + 1)] = diagonal.im()[j];
                }
            }
            return turn(vectors, out, hermitian);
        };
    }

    /** Overwrites X with WXW†. */
    private Dense turn(@Nullable Dense w, Dense x, boolean hermitian) {
        if (w != null && hermitian && w.isReal()) {
            // The symmetric real part and the antisymmetric imaginary one fit into one real matrix.
            Dense both = packed[0].reshape(x.rows(), x.rows());
            System.arraycopy(x.re(), 0, both.re(), 0, x.size());
            Sums.addScaled(both.re(), 1, x.im(), x.size());
            both.setProduct(packed[1].setProduct(w, As.PLAIN, both, As.PLAIN), As.PLAIN, w, As.ADJOINT);
            x.clear().add(1, 1, both);
        } else if (w != null) {
            x.setProduct(half.setProduct(w, As.PLAIN, x, As.PLAIN), As.PLAIN, w, As.ADJOINT);
        }
        return hermitian ? x.addAdjoint(0.5) : x;
    }
}
