package unravel.core.engine.rank;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import unravel.core.engine.Meter;
import unravel.core.statistics.RareDraws;
import unravel.core.statistics.Streams;
import unravel.numerics.dense.Columns;
import unravel.numerics.dense.Dense;
import unravel.numerics.dense.Dense.As;
import unravel.numerics.dense.HermitianEigen;
import unravel.numerics.lowrank.Diagonaliser;
import unravel.numerics.lowrank.Mixture;
import unravel.numerics.lowrank.Terms;
import unravel.numerics.lowrank.Work;

/** The pieces of a kick, against whole matrices. */
class AlgebraTest {
    private final SplittableRandom random = new SplittableRandom(1);
    private final Work work = new Work(Meter.unlimited()::spend);

    @ParameterizedTest
    @ValueSource(ints = {3, 12, 40})
    void diagonalisingKeepsTheOperatorEvenIfVectorsRepeatOrDifferInSize(int dimension) {
        Terms pairs = pairs(dimension, 3);
        Dense repeated = Columns.scale(work.select(pairs.left(), new int[] {0, 1}), new double[] {1e-9, 1e3});
        List<Terms> sum =
                List.of(pairs, new Terms(repeated, repeated, new double[] {1e18, -1e-6}), projectors(dimension, 2));
        Mixture result = diagonal(sum);
        assertThat(result.rank()).isEqualTo(Math.min(dimension, 8));
        assertThat(distance(matrix(List.of(result.terms())), matrix(sum))).isLessThan(1e-10);
        assertThat(Arrays.stream(Columns.squaredNorms(result.vectors()))).allMatch(x -> Math.abs(x - 1) < 1e-10);
    }

    @Test
    void aSketchIsExactWhereItTouchesTheStateAndRightOnAverageElsewhere() {
        Dense basis = diagonal(List.of(projectors(8, 2))).vectors();
        List<Terms> sum = List.of(pairs(8, 3), projectors(8, 3));
        Dense whole = matrix(sum);
        Dense mean = new Dense(8, 8);
        int draws = 1500;
        double variance = 0;
        for (int n = 0; n < draws; n++) {
            Sketch sketch = new Sketch(basis, 2, new Lottery(random, new RareDraws()), work);
            sum.forEach(batch -> sketch.add(List.of(batch)));
            Dense error = matrix(sketch.terms()).add(-1, 0, whole);
            assertThat(Columns.norm(Dense.product(error, As.PLAIN, basis, As.PLAIN)))
                    .isLessThan(1e-11);
            mean.add(1.0 / draws, 0, error);
            variance += Math.pow(Columns.norm(error), 2) / draws;
        }
        double error = Math.sqrt(variance / draws);
        assertThat(error).isBetween(1e-3, 0.05 * Columns.norm(whole));
        assertThat(Columns.norm(mean)).isLessThan(3 * error);
    }

    /** Otherwise thinning would favour one direction among equal eigenvalues. */
    @Test
    void theBasisAmongEqualEigenvaluesDoesNotDependOnWhichAreChosen() {
        Dense basis = diagonal(List.of(projectors(30, 2))).vectors();
        Dense projector = matrix(List.of(new Terms(basis, basis, new double[] {0.5, 0.5})));
        for (HermitianEigen eigen : List.of(HermitianEigen.repeated(), new HermitianEigen())) {
            Dense first = eigen.reset(projector).solve(true).chosen(values -> new int[] {28}, new Dense(0, 0));
            Dense second = eigen.reset(projector).solve(true).chosen(values -> new int[] {29}, new Dense(0, 0));
            double[] half = {0.5};
            Dense sum = matrix(List.of(new Terms(first, first, half), new Terms(second, second, half)));
            assertThat(distance(sum, projector)).isLessThan(1e-12);
        }
    }

    private static Dense block(int rows, int columns, SplittableRandom random) {
        Dense block = new Dense(rows, columns);
        Arrays.setAll(block.re(), k -> Streams.normal(random));
        Arrays.setAll(block.im(), k -> Streams.normal(random));
        return block;
    }

    private Mixture diagonal(List<Terms> sum) {
        return new Diagonaliser(work)
                .add(sum)
                .diagonalise(values -> new Thinning(99, 0).draw(values, new Lottery(random, new RareDraws())));
    }

    private Terms pairs(int dimension, int count) {
        return new Terms(
                block(dimension, count, random),
                block(dimension, count, random),
                random.doubles(count, -1, 1).toArray());
    }

    private Terms projectors(int dimension, int count) {
        Dense block = block(dimension, count, random);
        return new Terms(block, block, random.doubles(count, -1, 1).toArray());
    }

    private Dense matrix(List<Terms> sum) {
        Terms all = Terms.join(sum, work);
        Dense half =
                Dense.product(Columns.scale(work.copy(all.left()), all.weights()), As.PLAIN, all.right(), As.ADJOINT);
        return half.add(1, 0, half.adjoint());
    }

    private double distance(Dense a, Dense b) {
        return Columns.norm(work.copy(a).add(-1, 0, b));
    }
}
