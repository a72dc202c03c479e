package unravel.core.engine.master;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import unravel.api.Channel;
import unravel.api.Coefficient;
import unravel.api.Complex;
import unravel.api.CrossTerm;
import unravel.api.Matrix;
import unravel.api.Model;
import unravel.api.Operator;
import unravel.api.Space;
import unravel.api.equation.Equation;
import unravel.api.equation.Generators;
import unravel.api.equation.Matrices;
import unravel.core.engine.Meter;
import unravel.core.engine.Models;
import unravel.core.engine.Problem;
import unravel.core.engine.Runs;
import unravel.core.statistics.Tally;
import unravel.numerics.dense.Columns;
import unravel.numerics.dense.Dense;
import unravel.numerics.generator.Crew;
import unravel.numerics.generator.Generator;
import unravel.numerics.generator.Liouvillian;
import unravel.numerics.step.Accuracy;

class LargerModelsTest {
    /** Sparse, dense and tiny factors on either side, constant and varying, in one slab of rows and in several. */
    @ParameterizedTest
    @CsvSource({"5,true", "70,false", "40,true", "120,true", "340,true"})
    void theLiouvillianIsTheMasterEquationForAnyOperator(int d, boolean dense) {
        SplittableRandom random = new SplittableRandom(d);
        Space space = Space.of(d);
        Coefficient f = Coefficient.of(Math::cos, Math::sin);
        Operator ladder = space.a(0).plus(space.adag(0).times(f)).times(1.0 / d);
        Operator a =
                dense ? Operator.of(Models.randomMatrix(d, random)) : space.a(0).times(Complex.I);
        Operator b = a.dagger().times(f).plus(space.n(0).times(1.0 / d));
        Operator tiny = space.ketbra(d - 1, 1, 0).plus(space.ketbra(0, 2, 0).times(Complex.I));
        List<Channel> channels = List.of(
                new Channel("a", a, Coefficient.of(t -> -t)), new Channel("tiny", tiny, Coefficient.constant(3)));
        List<CrossTerm> crossTerms =
                List.of(new CrossTerm("x", ladder, b, Coefficient.constant(Complex.I)), new CrossTerm("y", a, b, f));
        Matrix x = Models.randomMatrix(d, random);
        Matrix drift = b.at(0.7).times(new Complex(0, -1));
        Matrix expected = drift.times(x).plus(x.times(drift.dagger()));
        for (Channel channel : channels) {
            Matrix l = channel.operator().at(0.7);
            expected = expected.plus(
                    l.times(x).times(l.dagger()).times(channel.rate().re(0.7)));
        }
        for (CrossTerm term : crossTerms) {
            Matrix l = term.operator().at(0.7).times(term.rate().at(0.7));
            Matrix r = term.with().at(0.7);
            expected =
                    expected.plus(l.times(x).times(r.dagger())).plus(r.times(x).times(l.dagger()));
        }
        Generator generator = Generators.of(b, new Equation(b, channels, crossTerms), UnaryOperator.identity());
        try (Crew crew = new Crew(3, () -> {})) {
            Dense found = new Liouvillian(generator, crew)
                    .at(0.7)
                    .apply(Matrices.storage(x).dense(), new Dense(0, 0));
            assertThat(Columns.norm(found.add(-1, 0, Matrices.storage(expected).dense())))
                    .isLessThan(1e-12 * expected.normBound());
        }
    }

    /** A driven, damped oscillator stays coherent, whether its oscillation or its decay rules the series. */
    @ParameterizedTest
    @CsvSource({"3,0.2", "0.1,4"})
    void aDrivenOscillatorFollowsItsClosedForm(double detuning, double decay) {
        Space space = Space.of(24);
        Model model = Model.builder(space)
                .hamiltonian(space.n(0).times(detuning).plus(space.a(0)).plus(space.adag(0)))
                .channel(space.a(0), decay)
                .initial(space.ket(0))
                .times(0, 6, 13)
                .observe("field", space.a(0))
                .build();
        Tally exact = Runs.exact(model);
        Complex steady = new Complex(-detuning, -decay / 2).times(1 / (detuning * detuning + decay * decay / 4));
        for (int k = 0; k < exact.mean.length; k++) {
            double t = model.times()[k];
            Complex left = new Complex(Math.cos(detuning * t), -Math.sin(detuning * t)).times(Math.exp(-decay * t / 2));
            Complex field = steady.times(Complex.ONE.minus(left));
            assertThat(exact.mean[k]).containsExactly(new double[] {field.re(), field.im()}, within(1e-9));
        }
    }

    @Test
    void theThreadsChangeNoNumber() {
        Model model = Models.chain(8, 0.3).times(0, 0.2, 2).build();
        List<Tally> solutions = List.of(1, 3).stream()
                .map(threads -> ExactSolver.solve(
                        new Problem(model, Accuracy.DEFAULT),
                        true,
                        Meter.unlimited().withThreads(threads),
                        null))
                .toList();
        assertThat(solutions.get(1).states).isDeepEqualTo(solutions.get(0).states);
    }
}
