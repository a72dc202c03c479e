package unravel.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import unravel.numerics.dense.HermitianEigen;

class NumericsTest {
    /** A sum of {@code rank} random projectors has a zero eigenvalue that is highly degenerate. */
    @ParameterizedTest
    @CsvSource({"1, 1", "2, 2", "7, 7", "12, 2", "40, 40", "60, 3"})
    void eigenvectorsAreOrthonormalAndSolveTheProblem(int size, int rank) {
        SplittableRandom random = new SplittableRandom(size);
        Matrix matrix = Matrix.zero(size);
        for (int k = 0; k < rank; k++) {
            Ket v = Ket.of(Stream.generate(() -> new Complex(random.nextDouble(-1, 1), random.nextDouble(-1, 1)))
                    .limit(size)
                    .toArray(Complex[]::new));
            matrix = matrix.plus(Matrix.outer(v.normalised(), v.normalised()).times(k % 2 == 0 ? 1 : -1));
        }
        HermitianEigen eigen = new HermitianEigen().reset(size);
        matrix.forEach(eigen::add);
        eigen.solve(true);
        List<Ket> vectors = new ArrayList<>();
        for (int k = 0; k < size; k++) {
            KetBuffer v = new KetBuffer(size);
            for (int j = 0; j < size; j++) {
                v.set(j, eigen.vectorRe(k, j), eigen.vectorIm(k, j));
            }
            assertThat(v.normSquared()).isCloseTo(1, within(1e-12));
            assertThat(matrix.times(v).plus(v.times(-eigen.value(k))).normSquared())
                    .isLessThan(1e-24);
            assertThat(vectors).allMatch(other -> other.dot(v).abs() < 1e-12);
            vectors.add(v);
        }
        assertThat(IntStream.range(0, size).mapToDouble(eigen::value).toArray()).isSorted();
    }
}
