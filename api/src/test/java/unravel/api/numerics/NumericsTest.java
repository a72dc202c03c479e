package unravel.api.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import unravel.api.Complex;
import unravel.api.Ket;
import unravel.api.KetBuffer;
import unravel.api.Matrix;
import unravel.api.Model;
import unravel.api.Space;
import unravel.api.Timeline;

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

    @Test
    void stepsHaveOrderEightAndTheDenseOutputOrderSeven() {
        Timeline timeline = Model.builder(Space.of(2))
                .initial(Ket.of(1, 0))
                .times(0, 200, 2)
                .build()
                .timeline();
        DoubleFunction<double[]> localErrors = step -> {
            Ode ode = new Ode((t, y, slope) -> slope[0] = Math.cos(t) * y[0], timeline, 1e6, 1, new double[] {
                Math.exp(Math.sin(1))
            });
            ode.step(1 + step);
            double[] between = new double[1];
            ode.interpolate(1 + 0.4 * step, between);
            return new double[] {
                ode.state()[0] - Math.exp(Math.sin(1 + step)), between[0] - Math.exp(Math.sin(1 + 0.4 * step))
            };
        };
        double[] coarse = localErrors.apply(0.25);
        double[] fine = localErrors.apply(0.125);
        assertThat(Math.log(Math.abs(coarse[0] / fine[0])) / Math.log(2)).isGreaterThan(8.4);
        assertThat(Math.log(Math.abs(coarse[1] / fine[1])) / Math.log(2)).isGreaterThan(7.4);
    }
}
