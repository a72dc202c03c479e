package unravel.core.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import unravel.api.Coefficient;
import unravel.api.Complex;
import unravel.api.Ket;
import unravel.api.Matrix;
import unravel.api.Model;
import unravel.api.ModelBuilder;
import unravel.api.Operator;
import unravel.api.Space;
import unravel.api.strategy.NegativeRates;
import unravel.api.strategy.Options;
import unravel.core.engine.master.ExactSolver;
import unravel.core.engine.trajectory.TrajectoryEngine;
import unravel.core.frame.FramedDrift;
import unravel.core.statistics.Tally;

/** A faster stepper, frame or batch must give the very trajectories of the plain one. */
class FastPathsTest {
    /** Terms that are always zero, but too many for any stepper but that of Runge and Kutta. */
    private static Operator idleDrives(Space space) {
        Operator sum = Operator.zero(space.dimension());
        for (int k = 0; k < 5; k++) {
            double zero = 0.0 * k;
            sum = sum.plus(space.n(0).times(Coefficient.of(t -> zero)));
        }
        return sum;
    }

    private static Tally sample(Model model, String id, int count) {
        return Runs.sample(model, Runs.method(id, model, Options.NONE, NegativeRates.WEIGHT), count);
    }

    private static void assertSameTrajectories(Tally fast, Tally plain) {
        assertThat(fast.jumps).isEqualTo(plain.jumps);
        assertThat(fast.jumps[fast.jumps.length - 1]).isGreaterThan(fast.trajectories / 4.0);
        assertThat(fast.weights).containsExactly(plain.weights, within(1e-5 * (double) fast.trajectories));
        for (int k = 0; k < fast.mean.length; k++) {
            assertThat(fast.mean[k]).as("output %d", k).containsExactly(plain.mean[k], within(1e-5));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "20,true,0,TaylorStepper",
        "20,true,-0.05,WeightedStepper",
        "20,false,-0.05,WeightedStepper",
        "3,false,-0.2,WeightedStepper",
        "300,true,0,TaylorStepper in 1 lanes",
        "1024,false,-0.05,in 1 lanes"
    })
    void aSeriesFollowsRungeKutta(int levels, boolean driven, double negative, String method) {
        Space space = levels < 100 ? Space.of(levels) : Space.of(4, levels / 4);
        Operator drive = space.a(0).times(driven ? Coefficient.of(t -> Math.exp(-t * t), Math::sin) : Coefficient.ONE);
        Operator h =
                drive.plus(drive.dagger()).plus(space.n(0).times(space.n(0)).times(0.1));
        ModelBuilder model = Model.builder(space)
                .channel(space.a(0), 1)
                .channel(space.n(0).plus(space.a(0)).times(0.5), negative)
                .initial(Ket.basis(levels, levels < 100 ? 2 : levels / 2))
                .times(0, 2, 9)
                .observe("field", space.a(0));
        Model fast = model.hamiltonian(h).build();
        Model plain = model.hamiltonian(h.plus(idleDrives(space))).build();
        assertThat(method(fast)).contains(method).doesNotContain("RungeKutta");
        assertThat(method(plain)).contains("RungeKutta");
        assertSameTrajectories(sample(fast, "mcwf", 16), sample(plain, "mcwf", 16));
    }

    private static String method(Model model) {
        JumpMethod method = Runs.method("mcwf", model, Options.NONE, NegativeRates.WEIGHT);
        return TrajectoryEngine.sampler(
                        Runs.job(model, method, 1), method, model.timeline().hasNegativeRate())
                .method();
    }

    /** An atom in a driven cavity, in a frame that turns at ω. Its field is measured where the drive stands still. */
    private static Model cavity(double omega, boolean driven) {
        Space space = Space.of(2, 4);
        Coefficient turning = omega == 0
                ? Coefficient.ONE
                : Coefficient.of(t -> Math.cos(omega * (t - 1)), t -> Math.sin(omega * (t - 1)));
        Operator field = space.a(1).times(turning);
        Operator half = space.sp(0).times(space.a(1)).plus(field.times(driven ? 0.4 : 0));
        return Model.builder(space)
                .hamiltonian(space.n(0)
                        .times(omega + 0.5)
                        .plus(space.n(1).times(omega))
                        .plus(half)
                        .plus(half.dagger()))
                .channel(space.a(1), 1)
                .channel(space.sz(0), 0.2)
                .initial(space.ket(1, 0).plus(space.ket(0, 2).times(Complex.I)).plus(space.ket(0, 1)))
                .times(1, 3, 7)
                .observe("field", field)
                .observe("atom", space.n(0))
                .build();
    }

    @ParameterizedTest
    @CsvSource({"mcwf,false", "mcwf,true", "w-roqj,false", "w-roqj,true"})
    void aLaboratoryFrameChangesNoTrajectory(String id, boolean driven) {
        Model lab = cavity(driven ? 1e3 : 1e6, driven);
        FramedDrift framed =
                FramedDrift.best(lab, lab.timeline(), lab.effectiveHamiltonian(), List.of(), List.of(), true);
        assertThat(framed.norm()).isLessThan(20);
        assertThat(framed.timeline().segments()).isLessThan(10);
        assertSameTrajectories(sample(lab, id, 64), sample(cavity(0, driven), id, 64));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theExactSolverTurnsItsStatesBack(boolean driven) {
        double omega = 1e3;
        Matrix lab = new ExactSolver().evolve(cavity(omega, driven)).get(6);
        new ExactSolver().evolve(cavity(0, driven)).get(6).forEach((j, l, re, im) -> {
            double angle = -2 * omega * ((j >> 2) + j % 4 - (l >> 2) - l % 4);
            Complex expected = new Complex(re, im).times(new Complex(Math.cos(angle), Math.sin(angle)));
            assertThat(lab.get(j, l).minus(expected).abs()).isLessThan(1e-8);
        });
    }

    /** No frame stops the terms of the Rabi model that do not keep the excitations. */
    @Test
    void leapsFollowRungeKutta() {
        Space space = Space.of(2, 3);
        Operator h = space.n(0)
                .plus(space.n(1))
                .times(600)
                .plus(space.sx(0).times(space.a(1).plus(space.adag(1))));
        ModelBuilder model = Model.builder(space)
                .channel(space.a(1).plus(space.sm(0).times(Complex.I)), 1)
                .initial(space.ket(1, 0).plus(space.ket(0, 0)))
                .times(new double[] {0, 0.7, 1.1, 2})
                .observe("atom", space.sm(0));
        Model constant = model.hamiltonian(h).build();
        Model plain = model.hamiltonian(h.plus(idleDrives(space))).build();
        assertThat(method(constant)).contains("LeapStepper");
        assertSameTrajectories(sample(constant, "mcwf", 8), sample(plain, "mcwf", 8));
        assertThat(Runs.exact(constant).mean[3]).containsExactly(Runs.exact(plain).mean[3], within(1e-8));

        Model faster = model.hamiltonian(h.plus(space.n(1).times(1e6))).build();
        Meter meter = Meter.unlimited();
        Runs.sampler(faster, Runs.method("mcwf", faster), 8).run(0, 8, meter);
        assertThat(meter.spent()).as("steps").isLessThan(500);
    }

    @Test
    void denseBlocksGiveTogetherWhatTheyGiveAlone() {
        SplittableRandom random = new SplittableRandom(1);
        Matrix half = Models.randomMatrix(260, random);
        Space space = Space.of(260);
        Model model = Model.builder(space)
                .hamiltonian(Operator.of(half.plus(half.dagger())).times(3 / half.normBound()))
                .channel(Operator.of(half).times(20 / half.normBound()), 1)
                .initial(space.ket(0))
                .times(0, 1, 3)
                .observe("level", space.n(0).times(1.0 / 260))
                .build();
        Engine engine = Runs.sampler(model, Runs.method("mcwf", model), 40);
        List<Engine.Block> blocks = List.of(new Engine.Block(0, 16), new Engine.Block(2, 8));
        assertThat(method(model)).contains("SeriesStepper of Chebyshev");
        Model driven = Model.builder(space)
                .hamiltonian(model.hamiltonian().plus(idleDrives(space)))
                .channel(model.channels().get(0))
                .initial(space.ket(0))
                .times(0, 1, 3)
                .observe("level", space.n(0).times(1.0 / 260))
                .build();
        assertSameTrajectories(sample(model, "mcwf", 16), sample(driven, "mcwf", 16));
        assertThat(engine.group()).isGreaterThan(2);
        List<Tally> together = engine.run(blocks, Meter.unlimited());
        for (int k = 0; k < blocks.size(); k++) {
            assertSameTrajectories(
                    together.get(k),
                    engine.run(blocks.get(k).index(), blocks.get(k).count(), Meter.unlimited()));
        }
    }
}
