package unravel.numerics.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import unravel.numerics.dense.Columns;
import unravel.numerics.dense.Dense;
import unravel.numerics.storage.SparseBuilder;
import unravel.numerics.storage.Storage;

/** Every kernel and every form of a matrix gives the very same numbers, and those are right. */
class KernelTest {
    private static final List<Kernel> KERNELS = List.of(Kernels.PLAIN, Kernels.fastest());

    @Test
    void theVectorApiLoads() {
        assertThat(Kernels.fastest().getClass().getSimpleName()).isEqualTo("VectorKernel");
    }

    @Property(tries = 60, seed = "1")
    void productsAgree(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 1100) int d,
            @ForAll @IntRange(min = 1, max = 21) int n,
            @ForAll boolean add) {
        SplittableRandom random = new SplittableRandom(seed);
        SparseBuilder builder = new SparseBuilder(d);
        for (int band = 0; band < 5; band++) {
            int offset = random.nextInt(2 * d - 1) / (band + 1) - (d - 1) / (band + 1);
            for (int row = Math.max(0, -offset); row < Math.min(d, d - offset); row++) {
                builder.add(row, row + offset, band % 3 == 0 ? 0 : random.nextDouble(), band % 2 == 0 ? row % 3 : 0);
            }
        }
        Storage a = builder.build();
        Rows rows = new Rows();
        a.forEach(rows::add);
        rows.finish();
        Dense x = block(d, n, random);
        Dense start = add ? block(d, n, random) : new Dense(d, n);
        Dense plain = new Dense(0, 0).set(start);
        Kernels.PLAIN.multiply(rows, 0, rows.size(), 0.3, -0.8, x, plain, add, 0, n);
        Dense expected = column(start, n - 1);
        a.addProduct(0.3, -0.8, column(x, n - 1).re(), column(x, n - 1).im(), expected.re(), expected.im());
        assertThat(column(plain, n - 1).interleaved()).containsExactly(expected.interleaved(), within(1e-13));
        for (Kernel kernel : KERNELS) {
            Dense out = new Dense(0, 0).set(start);
            kernel.multiply(rows, 0, rows.size(), 0.3, -0.8, x, out, add, 0, n);
            assertSame(out, plain);
            Tiles tiles = new Tiles(d, kernel);
            a.forEach(tiles::add);
            Dense single = column(start, n - 1);
            if (!tiles.finish().isScattered()) {
                kernel.multiply(tiles, 0.3, -0.8, column(x, n - 1), single, add, 0);
                assertSame(single, column(plain, n - 1));
            }
        }
    }

    @Test
    void aLadderFormsBandsAndRandomEntriesDoNot() {
        SplittableRandom random = new SplittableRandom(1);
        for (Kernel kernel : KERNELS) {
            Tiles ladder = new Tiles(2000, kernel);
            Tiles scattered = new Tiles(2000, kernel);
            for (int row = 1; row < 2000; row++) {
                ladder.add(row, row - 1, row, 0);
                scattered.add(row, random.nextInt(2000), 1, 1);
            }
            assertThat(ladder.finish().isScattered()).isFalse();
            assertThat(scattered.finish().isScattered()).isTrue();
        }
    }

    @Property(tries = 30, seed = "2")
    void sumsAgree(
            @ForAll long seed,
            @ForAll @IntRange(min = 1, max = 9) int rows,
            @ForAll @IntRange(min = 1, max = 3) int vectors) {
        SplittableRandom random = new SplittableRandom(seed);
        int n = vectors * Kernel.LANES;
        Dense x = block(rows, n, random);
        Dense y = block(rows, n, random);
        double[] w = random.doubles(n).toArray();
        List<Dense> found = new ArrayList<>();
        for (Kernel kernel : KERNELS) {
            Dense out = new Dense(0, 0).set(x);
            kernel.weigh(new WeightedSum().add(w, out).addTurned(w, Columns.times(-1, w), y), out, 0, rows, n);
            int last = rows * n - 1;
            assertThat(out.re()[last]).isCloseTo(w[n - 1] * (x.re()[last] - y.im()[last]), within(1e-15));
            kernel.dot(x, y, true, out.im(), 0, rows, n, n);
            assertThat(Arrays.copyOf(out.im(), n)).containsExactly(Columns.imaginaryOverlaps(x, y), within(1e-14));
            found.add(out);
        }
        assertSame(found.get(1), found.get(0));
    }

    private static void assertSame(Dense one, Dense other) {
        assertThat(one.interleaved()).containsExactly(other.interleaved(), within(0.0));
    }

    private static Dense column(Dense block, int k) {
        return Columns.gather(block, new int[] {k}, 1, new Dense(block.rows(), 1));
    }

    private static Dense block(int rows, int columns, SplittableRandom random) {
        return Dense.over(
                rows,
                columns,
                random.doubles((long) rows * columns, -1, 1).toArray(),
                random.doubles((long) rows * columns, -1, 1).toArray());
    }
}
