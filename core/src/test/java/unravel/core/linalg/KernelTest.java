package unravel.core.linalg;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import unravel.api.Complex;
import unravel.api.Ket;
import unravel.api.KetBuffer;
import unravel.api.Matrix;
import unravel.api.MatrixBuilder;
import unravel.api.Operator;
import unravel.api.Space;
import unravel.core.engine.Models;
import unravel.core.linalg.kernel.Tiling;
import unravel.core.statistics.Streams;

/** Every way of multiplying a batch must give what the matrix gives for each state by itself. */
class KernelTest {
    private static final Complex FACTOR = new Complex(0.3, -0.8);

    static Stream<Named<Matrix>> matrices() {
        SplittableRandom random = new SplittableRandom(1);
        Space chain = Space.of(IntStream.range(0, 9).map(site -> 2).toArray());
        Operator spins = chain.sx(0).times(chain.sx(8));
        for (int k = 0; k < 8; k++) {
            spins = spins.plus(chain.sz(k).times(chain.sz(k + 1)).times(random.nextDouble()))
                    .plus(chain.sp(k).times(chain.sm(k + 1)).times(new Complex(0.2, k)))
                    .plus(chain.sx(k + 1))
                    .plus(chain.sy(k).times(chain.n(0)));
        }
        Space modes = Space.of(19, 17);
        Operator hopping = modes.adag(0)
                .times(modes.a(1))
                .plus(modes.a(1).times(modes.a(1)).times(Complex.I));
        MatrixBuilder scattered = Matrix.builder(307);
        for (int k = 0; k < 3000; k++) {
            scattered.add(random.nextInt(307), random.nextInt(307), random.nextDouble(), k % 2);
        }
        return Stream.of(
                Named.of("a chain of spins", spins.at(0)),
                Named.of("one lowering operator", chain.sm(2).at(0)),
                Named.of(
                        "two modes",
                        hopping.plus(hopping.dagger()).plus(modes.n(1)).at(0)),
                Named.of("scattered entries", scattered.build()),
                Named.of("a dense matrix", Models.randomMatrix(70, random)),
                Named.of("a small dense matrix", Models.randomMatrix(30, random)),
                Named.of("nothing", Matrix.zero(300)));
    }

    @ParameterizedTest
    @MethodSource("matrices")
    void everyTilingGivesTheProduct(Matrix matrix) {
        int d = matrix.dimension();
        for (int[] shape : new int[][] {{1, 9}, {2, 1}, {16, 8}, {17, 5}, {32, 1}, {32, 4}, {d, 2}}) {
            Layout layout = new Layout(new Tiling(d, Math.min(d, shape[0]), shape[1]), false);
            OperatorCompiler compiler = OperatorCompiler.direct(layout);
            BatchOperator operator = compiler.compile(Operator.of(matrix), FACTOR);
            Workspace workspace = new Workspace(layout);
            Batch states = workspace.newBatch();
            Batch images = workspace.newBatch();
            List<Ket> kets = new ArrayList<>();
            for (int lane = 0; lane < shape[1]; lane++) {
                kets.add(Streams.ket(d, Streams.of(2, lane)));
                states.write(lane, kets.get(lane));
                images.write(lane, kets.get(lane));
            }
            int n = Math.max(1, shape[1] - 1);
            double[] re = new double[shape[1]];
            double[] im = new double[shape[1]];
            operator.apply(compiler.newClock(), states, images, n);
            new Image(workspace).set(operator, compiler.newClock(), states, n).expectation(states, re, im, n);
            KetBuffer found = new KetBuffer(d);
            for (int lane = 0; lane < n; lane++) {
                Ket expected = matrix.times(kets.get(lane)).times(FACTOR);
                images.read(lane, found);
                assertThat(found.add(-1, 0, expected).normSquared())
                        .as("%s, lane %d", layout, lane)
                        .isLessThan(1e-24);
                assertThat(kets.get(lane)
                                .dot(expected)
                                .minus(new Complex(re[lane], im[lane]))
                                .abs())
                        .isLessThan(1e-12);
            }
        }
    }
}
