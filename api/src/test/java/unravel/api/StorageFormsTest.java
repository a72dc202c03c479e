package unravel.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import unravel.api.equation.Matrices;
import unravel.numerics.dense.Dense;
import unravel.numerics.storage.Diagonal;
import unravel.numerics.storage.Full;
import unravel.numerics.storage.LocalSum;
import unravel.numerics.storage.Sparse;
import unravel.numerics.storage.Storage;

/** Whatever the forms of two matrices, their algebra must be that of their entries. */
class StorageFormsTest {
    private static final Space SPACE = Space.of(3, 2, 5, 3, 3);
    private static final int WIDTH = 5;
    private static final int D = SPACE.dimension();

    @ParameterizedTest
    @ValueSource(longs = {1, 2})
    void allFormsAgree(long seed) {
        Random random = new Random(seed);
        boolean complex = seed % 2 == 0;
        List<Storage> forms = new ArrayList<>();
        forms.add(Matrices.storage(random(D, 0.01, false, complex, random)));
        forms.add(Matrices.storage(random(D, 0.9, false, complex, random)));
        forms.add(Matrices.storage(random(D, 1, true, complex, random)));
        forms.add(Matrices.storage(local(random, complex)));
        assertThat(forms.stream().<Class<?>>map(Storage::getClass))
                .containsExactly(Sparse.class, Full.class, Diagonal.class, LocalSum.class);
        Dense x = block(random);
        for (Storage a : forms) {
            assertActsAs(a, x, times(a, x));
            assertActsAs(a.times(0.3, -2), x, new Dense(D, WIDTH).add(0.3, -2, times(a, x)));
            Storage adjoint = a.dagger();
            a.forEach((j, l, re, im) -> {
                if ((j + l) % 31 == 0) {
                    assertThat(Matrices.of(adjoint)
                                    .get(l, j)
                                    .minus(new Complex(re, -im))
                                    .abs())
                            .isLessThan(1e-13);
                }
            });
            assertThat(adjoint.entries()).isEqualTo(a.entries());
            assertThat(a.diagonal().get(7, 7)).containsExactly(a.get(7, 7), within(1e-13));
            assertThat(a.normBound())
                    .isGreaterThanOrEqualTo(Full.compact(a.dense()).normBound() * (1 - 1e-12));
            assertThat(a.plus(adjoint).isHermitian(1e-12)).isTrue();
            assertThat(a.plus(adjoint).times(1, 1e-6).isHermitian(1e-12)).isFalse();
            assertThat(a.plus(a.times(-1, 0)).isZero()).isTrue();
            for (Storage b : forms) {
                assertActsAs(a.plus(b), x, times(a, x).add(1, 0, times(b, x)));
                assertActsAs(a.times(b), x, times(a, times(b, x)));
            }
        }
    }

    @Test
    void aLocalFactorHasTheEntriesOfItsKroneckerProduct() {
        Matrix small = random(9, 1, false, true, new Random(3));
        Matrix whole = Matrices.local(SPACE, new int[] {0, 3}, small);
        assertThat(whole.entries()).isEqualTo(81 * 30);
        whole.forEach((j, l, re, im) -> {
            assertThat(List.of(j / 9 % 10, j % 3)).isEqualTo(List.of(l / 9 % 10, l % 3));
            assertThat(new Complex(re, im)).isEqualTo(small.get(j / 90 * 3 + j / 3 % 3, l / 90 * 3 + l / 3 % 3));
        });
    }

    @Test
    void aLongChainIsNeverMultipliedOut() {
        Space chain = Space.of(IntStream.range(0, 24).map(site -> 2).toArray());
        Operator sum = Operator.sum(
                chain.dimension(),
                IntStream.range(0, 23)
                        .mapToObj(k -> chain.sz(k).times(chain.sz(k + 1)).plus(chain.sx(k)))
                        .toList());
        Matrix h = sum.terms().get(0).matrix();
        assertThat(Matrices.storage(h).bytes()).isLessThan(10_000);
        assertThat(h.get(0, 0)).isEqualTo(Complex.of(23));
    }

    private static void assertActsAs(Storage a, Dense x, Dense expected) {
        Dense out = new Dense(D, WIDTH).add(-0.5, 1.5, expected);
        a.product().add(0.5, -1.5, x, out);
        double[] re = IntStream.range(0, D)
                .mapToDouble(j -> -expected.re()[WIDTH * j])
                .toArray();
        double[] im = IntStream.range(0, D)
                .mapToDouble(j -> -expected.im()[WIDTH * j])
                .toArray();
        a.addProduct(1, 0, firstColumn(x.re()), firstColumn(x.im()), re, im);
        for (double[] rest : List.of(out.re(), out.im(), re, im)) {
            assertThat(IntStream.range(0, rest.length).allMatch(k -> Math.abs(rest[k]) < 1e-10))
                    .as("the product with %s", a.getClass().getSimpleName())
                    .isTrue();
        }
    }

    private static double[] firstColumn(double[] plane) {
        return IntStream.range(0, D).mapToDouble(j -> plane[WIDTH * j]).toArray();
    }

    private static Dense times(Storage a, Dense x) {
        Dense out = new Dense(D, WIDTH);
        a.forEach((j, l, re, im) -> {
            for (int c = 0; c < WIDTH; c++) {
                out.re()[WIDTH * j + c] += re * x.re()[WIDTH * l + c] - im * x.im()[WIDTH * l + c];
                out.im()[WIDTH * j + c] += re * x.im()[WIDTH * l + c] + im * x.re()[WIDTH * l + c];
            }
        });
        return out;
    }

    private static Dense block(Random random) {
        return Dense.over(
                D,
                WIDTH,
                random.doubles((long) WIDTH * D, -1, 1).toArray(),
                random.doubles((long) WIDTH * D, -1, 1).toArray());
    }

    private static Matrix local(Random random, boolean complex) {
        Matrix sum = Matrix.zero(D);
        for (int[] sites : new int[][] {{}, {0}, {4}, {1, 2}, {0, 3}}) {
            int levels = IntStream.of(sites).map(SPACE::levels).reduce(1, (a, b) -> a * b);
            sum = sum.plus(Matrices.local(SPACE, sites, random(levels, 2.0 / levels, false, complex, random)));
        }
        return sum;
    }

    private static Matrix random(int d, double fill, boolean diagonal, boolean complex, Random random) {
        MatrixBuilder matrix = Matrix.builder(d);
        for (int k = 0; k < d * d; k += diagonal ? d + 1 : 1) {
            if (random.nextDouble() < fill) {
                matrix.add(k / d, k % d, random.nextGaussian(), complex ? random.nextGaussian() : 0);
            }
        }
        return matrix.build();
    }
}
