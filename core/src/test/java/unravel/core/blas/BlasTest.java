package unravel.core.blas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import unravel.api.Complex;
import unravel.numerics.dense.Backends;
import unravel.numerics.dense.Blas;
import unravel.numerics.dense.Dense;
import unravel.numerics.dense.Dense.As;
import unravel.numerics.dense.HermitianEigen;

/** One contract for the native library and for the Java that stands in for it. */
class BlasTest {
    static Stream<Blas> backends() {
        return Stream.of(Backends.JAVA, Backends.fastest());
    }

    @Test
    void theNativeLibraryLoads() {
        assertThat(Backends.fastest()).isInstanceOf(OpenBlas.class);
        assertThat(Backends.note()).isEmpty();
    }

    @ParameterizedTest
    @MethodSource("backends")
    void productsAreRightHoweverTheyAreSplit(Blas blas) {
        Random random = new Random(2);
        for (int variant = 0; variant < 144; variant++) {
            As asA = List.of(As.values()).get(variant % 3);
            As asB = List.of(As.values()).get(variant / 3 % 3);
            int kind = variant / 9;
            int size = kind >= 8 ? 50 : 3;
            Dense a = random(size + 1, size, asA, kind % 2 == 0, random);
            Dense b = random(size, size + 2, asB, kind / 2 % 2 == 0, random);
            Dense out = new Dense(size + 1, size + 2);
            blas.addProduct(2, 1, kind / 4 % 2 == 0 ? a : a.freeze(), asA, b, asB, out, out.whole());
            for (Dense.Window part : List.of(
                    new Dense.Window(0, 2, 0, size + 2),
                    new Dense.Window(2, size + 1, 0, 1),
                    new Dense.Window(2, size + 1, 1, size + 2))) {
                blas.addProduct(-0.5, 0, a, asA, b, asB, out, part);
            }
            for (int k = 0; k < out.size(); k += 7) {
                Complex expected = entry(a, asA, b, asB, k / out.columns(), k % out.columns());
                assertThat(new Complex(out.re()[k], out.im()[k])
                                .minus(expected.times(new Complex(1.5, 1)))
                                .abs())
                        .isLessThan(1e-11);
            }
        }
    }

    @ParameterizedTest
    @MethodSource("backends")
    void chosenEigenvectorsAndTheirProductsAreRightAtAnyScale(Blas blas) {
        double precision = 1e-11;
        for (double scale : new double[] {1e-100, 1, 1e100}) {
            double[] spectrum = new double[40];
            Arrays.setAll(spectrum, k -> scale * (k - 10) / 30);
            Dense matrix = withSpectrum(spectrum, true, new Random(4));
            int[] places = {0, 17, 39};

            Dense vectors = HermitianEigen.repeated()
                    .reset(matrix)
                    .solve(true)
                    .chosen(
                            values -> {
                                assertThat(values).containsExactly(spectrum, within(precision * scale));
                                return places;
                            },
                            new Dense(0, 0));

            Dense image = new Dense(40, 3);
            blas.addProduct(1, 0, matrix, As.PLAIN, vectors, As.PLAIN, image, image.whole());
            Dense diagonal = Dense.product(vectors, As.ADJOINT, image, As.PLAIN);
            for (int k = 0; k < 9; k++) {
                assertThat(diagonal.re()[k])
                        .isCloseTo(k % 4 == 0 ? spectrum[places[k / 4]] : 0, within(precision * scale));
            }
            assertThat(new HermitianEigen()
                            .reset(matrix)
                            .solve(true)
                            .chosen(values -> new int[0], new Dense(0, 0))
                            .columns())
                    .isZero();
        }
    }

    @ParameterizedTest
    @MethodSource("backends")
    void diagonalisesTightClusters(Blas blas) {
        Random random = new Random(3);
        for (int trial = 0; trial < 120; trial++) {
            int n = 25 + random.nextInt(40);
            double width = trial % 4 == 0 ? 0 : Math.pow(10, -6 - random.nextInt(12));
            double scale = Math.pow(10, 10 * (trial % 3 - 1));
            double[] spectrum = new double[n];
            int clusters = 1 + random.nextInt(4);
            Arrays.setAll(spectrum, k -> scale * (random.nextInt(clusters) - 1 + width * random.nextGaussian()));
            Arrays.sort(spectrum);
            Dense matrix = withSpectrum(spectrum, trial % 5 != 0, random);
            Dense vectors = new Dense(n, n).add(1, 0, matrix);
            double[] values = new double[n];

            assertThat(blas.diagonalise(n, vectors.re(), vectors.im(), values, true))
                    .isTrue();

            Dense residual = Dense.product(vectors, As.PLAIN, matrix, As.TRANSPOSED);
            Dense overlaps = Dense.product(vectors, As.PLAIN, vectors, As.ADJOINT);
            double worst = 0;
            for (int k = 0; k < n * n; k++) {
                worst = Math.max(worst, Math.abs(residual.re()[k] - values[k / n] * vectors.re()[k]) / scale);
                worst = Math.max(worst, Math.abs(residual.im()[k] - values[k / n] * vectors.im()[k]) / scale);
                worst = Math.max(worst, Math.hypot(overlaps.re()[k] - (k % (n + 1) == 0 ? 1 : 0), overlaps.im()[k]));
            }
            Arrays.sort(values);
            for (int k = 0; k < n; k++) {
                worst = Math.max(worst, Math.abs(values[k] - spectrum[k]) / scale);
            }
            assertThat(worst).as("trial %d", trial).isLessThan(1e-12);
        }
    }

    /** Wider than a panel, and used so often that it gets its native copy on the way. */
    @Test
    void aLargeFrozenMatrixGivesTheSameProductEveryTime() {
        Random random = new Random(5);
        Dense a = random(720, 730, As.PLAIN, true, random).freeze();
        Dense b = random(730, 40, As.PLAIN, true, random);
        Dense first = Dense.product(a, As.PLAIN, b, As.PLAIN);
        assertThat(first.im()[719 * 40 + 39])
                .isCloseTo(entry(a, As.PLAIN, b, As.PLAIN, 719, 39).im(), within(1e-11));
        for (int use = 0; use < 5; use++) {
            assertThat(Dense.product(a, As.PLAIN, b, As.PLAIN).re()).isEqualTo(first.re());
        }
    }

    private static Dense withSpectrum(double[] spectrum, boolean complex, Random random) {
        int n = spectrum.length;
        Dense seed = random(n, n, As.PLAIN, complex, random);
        Dense basis = HermitianEigen.repeated()
                .reset(seed.adjoint().add(1, 0, seed))
                .solve(true)
                .vectors();
        Dense diagonal = Dense.real(n, n);
        for (int k = 0; k < n; k++) {
            diagonal.re()[k * (n + 1)] = spectrum[k];
        }
        return Dense.product(Dense.product(basis, As.ADJOINT, diagonal, As.PLAIN), As.PLAIN, basis, As.PLAIN);
    }

    /** A matrix that has this shape once it is taken {@code as} it will be. */
    private static Dense random(int rows, int columns, As as, boolean complex, Random random) {
        double[] re = random.doubles((long) rows * columns, -1, 1).toArray();
        double[] im = random.doubles(complex ? re.length : 0, -1, 1).toArray();
        return as == As.PLAIN ? Dense.over(rows, columns, re, im) : Dense.over(columns, rows, re, im);
    }

    private static Complex entry(Dense a, As asA, Dense b, As asB, int row, int column) {
        Complex sum = Complex.ZERO;
        for (int k = 0; k < (asA == As.PLAIN ? a.columns() : a.rows()); k++) {
            sum = sum.plus(entry(a, asA, row, k).times(entry(b, asB, k, column)));
        }
        return sum;
    }

    private static Complex entry(Dense a, As as, int row, int column) {
        int k = as == As.PLAIN ? row * a.columns() + column : column * a.columns() + row;
        return new Complex(a.re()[k], a.isReal() ? 0 : (as == As.ADJOINT ? -1 : 1) * a.im()[k]);
    }
}
