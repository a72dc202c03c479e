package unravel.core.stationary;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import unravel.api.Complex;
import unravel.api.Ket;
import unravel.api.Matrix;
import unravel.api.MatrixBuilder;
import unravel.api.Model;
import unravel.api.Operator;
import unravel.api.Space;
import unravel.api.equation.Generators;
import unravel.api.equation.Matrices;
import unravel.core.engine.Models;
import unravel.core.engine.master.ExactSolver;
import unravel.numerics.dense.Columns;
import unravel.numerics.dense.Dense;
import unravel.numerics.generator.Crew;
import unravel.numerics.generator.Generator;
import unravel.numerics.generator.Superoperator;
import unravel.numerics.solve.Operators;
import unravel.numerics.solve.Resolvent;
import unravel.numerics.solve.Stationary;

/** Each preconditioner on random models, against the null space of the dense d² × d² matrix. */
class SolversTest {
    /** So many frequencies make elimination too dear even in a small space. */
    private static final int MANY = 1_000_000;

    private static Model random(int d, double energy, double rate, SplittableRandom random) {
        Operator half = Operator.of(Models.randomMatrix(d, random)).times(energy);
        return Model.builder(Space.of(d))
                .hamiltonian(half.plus(half.dagger()))
                .channel(Operator.of(Models.randomMatrix(d, random)), rate)
                .channel(Operator.of(Models.randomMatrix(d, random)), -0.02 * rate)
                .initial(Ket.basis(d, 0))
                .times(0, 1, 2)
                .build();
    }

    private static Generator generator(Model model) {
        return Generators.of(
                model.effectiveHamiltonian(), unravel.api.equation.Models.equation(model), UnaryOperator.identity());
    }

    /** Solves (iω − 𝓛 + |0⟩⟨0| tr)X = Y. */
    private static Dense reference(Generator generator, double omega, Dense y) {
        int d = generator.dimension();
        ZMatrixRMaj matrix = new ZMatrixRMaj(d * d, d * d);
        new Superoperator(generator).matrix().forEach((j, l, re, im) -> matrix.set(j, l, -re, -im));
        for (int k = 0; k < d * d; k++) {
            matrix.data[2 * k * (d * d + 1) + 1] += omega;
            matrix.data[2 * k] += k % (d + 1) == 0 ? 1 : 0;
        }
        ZMatrixRMaj x = new ZMatrixRMaj(d * d, 1);
        assertThat(CommonOps_ZDRM.solve(matrix, new ZMatrixRMaj(d * d, 1, true, y.interleaved()), x))
                .isTrue();
        return Dense.ofInterleaved(d, x.data);
    }

    private static void compare(Model model, int shifts, double tolerance, String method) {
        int d = model.dimension();
        Generator generator = generator(model);
        Resolvent resolvent = Resolvent.of(
                generator,
                Generators.of(model.hamiltonian()).constant(),
                model.effectiveHamiltonian().minus(model.hamiltonian()).at(0).normBound(),
                shifts,
                Crew.ALONE,
                share -> {});
        Stationary stationary = new Stationary(resolvent, tolerance);
        Dense start = LongTimeEquation.initial(model);
        Stationary.Estimate found = stationary.average(start, true);
        assertThat(resolvent.method()).isEqualTo(method);
        assertThat(stationary.isUnique()).isTrue();
        Dense rho = reference(generator, 0, start);
        assertThat(found.error())
                .isBetween(Columns.norm(Operators.copy(rho).add(-1, 0, found.value())) - 2e-14, 3 * tolerance);

        Dense y = new Dense(d, d);
        y.re()[1] = y.re()[d + 1] = 1;
        Operators.removeTrace(y, rho);
        for (double omega : new double[] {0, -0.7}) {
            Dense expected = reference(generator, omega, y);
            assertThat(Columns.norm(stationary.integral(omega, y, false).add(-1, 0, expected)))
                    .isLessThan(100 * tolerance * Columns.norm(expected));
        }
    }

    @Property(tries = 30, seed = "1")
    void eliminationIsRight(
            @ForAll long seed,
            @ForAll @IntRange(min = 2, max = 9) int d,
            @ForAll @IntRange(min = 0, max = 4) int weakness) {
        compare(random(d, 1, Math.pow(10, -weakness), new SplittableRandom(seed)), 1, 1e-7, "elimination");
    }

    @Property(tries = 10, seed = "2")
    void theSecularPreconditionerIsRightAtAnyTolerance(
            @ForAll long seed, @ForAll @IntRange(min = 3, max = 8) int digits) {
        compare(random(12, 1, 1e-3, new SplittableRandom(seed)), MANY, Math.pow(10, -digits), "the secular equation");
    }

    /** The losses lie decades apart, in a basis that H knows nothing of. */
    @Property(tries = 4, seed = "3")
    void thePreconditionerWithoutJumpsIsRight(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int d = 14;
        MatrixBuilder scales = Matrix.builder(d);
        IntStream.range(0, d).forEach(j -> scales.add(j, j, Math.pow(10, -j / 6.0), 0));
        Operator half = Operator.of(Models.randomMatrix(d, random)).times(1e-4);
        Operator jump = Operator.of(Models.randomMatrix(d, random).times(scales.build()));
        compare(
                Model.builder(Space.of(d))
                        .hamiltonian(half.plus(half.dagger()))
                        .channel(jump, 1)
                        .initial(Ket.basis(d, 0))
                        .times(0, 1, 2)
                        .build(),
                MANY,
                1e-6,
                "the evolution without jumps");
    }

    /** Two blocks of random operators, whose populations are conserved. */
    @Property(tries = 6, seed = "4")
    void aKrylovSolverKeepsWhatIsConserved(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        MatrixBuilder[] blocks = {Matrix.builder(14), Matrix.builder(14)};
        for (int k = 0; k < 4; k++) {
            MatrixBuilder matrix = blocks[k / 2];
            int shift = 7 * (k % 2);
            Models.randomMatrix(7, random).forEach((j, l, re, im) -> matrix.add(j + shift, l + shift, re, im));
        }
        Operator half = Operator.of(blocks[0].build());
        Ket psi = Ket.basis(14, 0).times(0.6).plus(Ket.basis(14, 7).times(new Complex(0, 0.8)));
        Model model = Model.builder(Space.of(14))
                .hamiltonian(half.plus(half.dagger()))
                .channel(Operator.of(blocks[1].build()), 0.02)
                .initial(psi)
                .times(0, 1, 2)
                .build();
        Resolvent resolvent = Resolvent.of(
                generator(model), Generators.of(model.hamiltonian()).constant(), 0.3, MANY, Crew.ALONE, share -> {});
        Stationary stationary = new Stationary(resolvent, 1e-7);
        Stationary.Estimate found = stationary.average(LongTimeEquation.initial(model), true);
        assertThat(stationary.isUnique()).isFalse();
        assertThat(resolvent.method()).isNotEqualTo("elimination");
        Matrix late = new ExactSolver()
                .evolve(unravel.api.equation.Models.builder(model, UnaryOperator.identity())
                        .initial(psi)
                        .times(0, 3000, 2)
                        .build())
                .get(1);
        assertThat(Columns.norm(Operators.copy(found.value())
                        .add(-1, 0, Matrices.storage(late).dense())))
                .isLessThan(found.error() + 1e-9);
        assertThat(found.error()).isLessThan(1e-6);
    }
}
