package unravel.core.engine.master;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import unravel.api.Coefficient;
import unravel.api.Complex;
import unravel.api.Matrix;
import unravel.api.Model;
import unravel.api.Operator;
import unravel.api.Space;
import unravel.core.engine.Meter;
import unravel.core.engine.Models;
import unravel.core.engine.Runs;
import unravel.core.integrate.Accuracy;
import unravel.core.linalg.Batch;
import unravel.core.linalg.Clock;
import unravel.core.linalg.Layout;
import unravel.core.linalg.OperatorCompiler;
import unravel.core.linalg.Workspace;
import unravel.core.statistics.Probes;
import unravel.core.statistics.Tally;

class LargerModelsTest {
    /** Sparse and dense factors on either side, constant and varying, in one slab of rows and in several. */
    @ParameterizedTest
    @CsvSource({"5,true", "70,false", "40,true", "120,true", "340,true"})
    void theLiouvillianIsTheMasterEquation(int d, boolean dense) {
        SplittableRandom random = new SplittableRandom(d);
        Space space = Space.of(d);
        Coefficient f = Coefficient.of(Math::cos, Math::sin);
        Operator ladder = space.a(0).plus(space.adag(0).times(f)).times(1.0 / d);
        Operator a =
                dense ? Operator.of(Models.randomMatrix(d, random)) : space.a(0).times(Complex.I);
        Operator b = a.dagger().times(f).plus(space.n(0).times(1.0 / d));
        List<Liouvillian.Jump> jumps = List.of(
                new Liouvillian.Jump(Coefficient.of(t -> -t), a, a),
                new Liouvillian.Jump(Coefficient.constant(2), ladder, b),
                new Liouvillian.Jump(Coefficient.ONE, a, b));
        Matrix half = Models.randomMatrix(d, random);
        Matrix rho = half.plus(half.dagger());
        Matrix y = b.at(0.7).times(new Complex(0, -1)).times(rho);
        for (Liouvillian.Jump jump : jumps) {
            Matrix term =
                    jump.left().at(0.7).times(rho).times(jump.right().at(0.7).dagger());
            y = y.plus(term.times(jump.rate().re(0.7) / 2));
        }
        Workspace workspace = new Workspace(Layout.ofDensity(d));
        Batch state = workspace.newBatch();
        Batch slope = workspace.newBatch();
        rho.forEach((j, l, re, im) -> {
            state.rows()[2 * j][l] = re;
            state.rows()[2 * j + 1][l] = im;
        });
        Clock clock = OperatorCompiler.direct(workspace.layout()).newClock();
        clock.reset()[0] = 0.7;

        try (Crew crew = new Crew(Meter.unlimited().withThreads(3))) {
            new Liouvillian(b, jumps, crew).evaluate(clock, state, slope, 1);
        }

        y.plus(y.dagger()).forEach((j, l, re, im) -> {
            slope.rows()[2 * j][l] -= re;
            slope.rows()[2 * j + 1][l] -= im;
        });
        double[] rest = new double[1];
        slope.normSquared(rest, 1);
        assertThat(Math.sqrt(rest[0])).isLessThan(1e-12 * y.normBound());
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
                .map(threads -> new ExactSolver()
                        .solve(
                                model,
                                new Probes(model),
                                Accuracy.DEFAULT,
                                true,
                                Meter.unlimited().withThreads(threads)))
                .toList();
        assertThat(solutions.get(1).states).isDeepEqualTo(solutions.get(0).states);
    }
}
