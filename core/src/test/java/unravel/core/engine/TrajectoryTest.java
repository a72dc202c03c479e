package unravel.core.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static unravel.core.engine.Models.QUBIT;

import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.ExponentialDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import unravel.api.CannotUnravelException;
import unravel.api.Coefficient;
import unravel.api.InitialState;
import unravel.api.Ket;
import unravel.api.Matrix;
import unravel.api.Model;
import unravel.api.Operator;
import unravel.api.Space;
import unravel.api.strategy.NegativeRates;
import unravel.api.strategy.Options;
import unravel.api.strategy.Unraveling;
import unravel.core.engine.trajectory.IndependentSampler;
import unravel.core.engine.trajectory.TrajectoryEngine;
import unravel.core.statistics.Tally;
import unravel.numerics.step.Accuracy;
import unravel.numerics.step.Layout;

class TrajectoryTest {
    private static IndependentSampler independent(Model model, JumpMethod method, Layout layout) {
        Problem problem = new Problem(model, Accuracy.DEFAULT);
        return new IndependentSampler(problem.process(method), problem.probes(), Accuracy.DEFAULT, layout, 1, false);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void jumpTimesOfDecayPassKolmogorovSmirnov(boolean constant) {
        Coefficient rate = constant ? Coefficient.constant(2) : Coefficient.of(t -> 2 * t);
        Model model = Model.builder(QUBIT)
                .channel(QUBIT.sm(0), rate)
                .initial(QUBIT.ket(1))
                .times(0, 12, 2)
                .build();
        double[] hazards = Runs.ENGINES
                .create(Runs.job(model, Runs.method("mcwf", model), 1).forRecords())
                .traces(10_000, false, Meter.unlimited().withThreads(2))
                .stream()
                .mapToDouble(trace -> trace.jumps.get(0).time())
                .map(time -> constant ? 2 * time : time * time)
                .sorted()
                .toArray();
        ExponentialDistribution expected = new ExponentialDistribution(1);
        double distance = IntStream.range(0, hazards.length)
                .mapToDouble(k -> Math.abs(expected.cumulativeProbability(hazards[k]) - (k + 0.5) / hazards.length))
                .max()
                .orElseThrow();
        assertThat(distance + 0.5 / hazards.length)
                .as("the critical value at 1%")
                .isLessThan(1.63 / Math.sqrt(hazards.length));
    }

    @Test
    void theBatchedIntegratorHasOrderEight() {
        Model model = Model.builder(QUBIT)
                .hamiltonian(QUBIT.sx(0).times(Coefficient.of(t -> 8 + t)))
                .initial(QUBIT.ket(0))
                .times(0, 1, 2)
                .build();
        DoubleUnaryOperator error = step -> {
            JumpMethod method = Runs.method("mcwf", model);
            Tally tally = new TrajectoryEngine(
                            new Job(new Problem(model, new Accuracy(1, step)), method, 1, 1, false), method)
                    .run(0, 1, Meter.unlimited());
            return Math.hypot(tally.mean[1][2] + Math.cos(17), Math.abs(tally.mean[1][1]) - Math.abs(Math.sin(17)));
        };
        double order = Math.log(error.applyAsDouble(0.1) / error.applyAsDouble(0.05)) / Math.log(2);
        assertThat(order).isBetween(7.5, 9.0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"mcwf", "w-roqj"})
    void aClosedSystemAgreesToOneInAMillion(String id) {
        Model model = Models.chain(4, 0).times(0, 100, 51).build();
        Runs.assertAgrees(
                model,
                Runs.sample(
                        independent(model, Runs.method(id, model), Layout.ofKets(model.dimension(), 128, false)), 2),
                1e-12);
    }

    /** Free spins precess one by one. The sizes take Taylor's series, and Chebyshev's in a wide and a narrow batch. */
    @ParameterizedTest
    @CsvSource({"3,false", "6,false", "6,true", "11,false"})
    void aSeriesFollowsFreeSpins(int sites, boolean resonant) {
        Space space = Space.of(IntStream.range(0, sites).map(k -> 2).toArray());
        Operator fields = space.sx(0);
        for (int k = 1; k < sites && !resonant; k++) {
            fields = fields.plus(space.sy(k).times(0.3 + 0.2 * k));
        }
        Model model = Model.builder(space)
                .hamiltonian(fields)
                .initial(Ket.basis(space.dimension(), 0))
                .times(0, 100, 201)
                .observe("z", space.sz(0))
                .build();
        Layout layout = Layout.ofKets(model.dimension(), 128, false);
        Tally tally = Runs.sample(independent(model, Runs.method("mcwf", model), layout), 2);
        for (int k = 0; k < tally.mean.length; k++) {
            assertThat(tally.mean[k][0]).isCloseTo(-Math.cos(2 * model.times()[k]), within(1e-6));
        }
    }

    /** Jumps end most steps here, so their times are foreseen and they are made by the batch. */
    @Test
    void frequentJumpsAgree() {
        Space space = Space.of(12);
        Model model = Model.builder(space)
                .hamiltonian(space.a(0)
                        .plus(space.a(0).dagger())
                        .plus(space.n(0).times(space.n(0)).times(0.2)))
                .channel(space.a(0), 2)
                .channel(space.a(0).dagger(), 0.7)
                .initial(space.ket(3))
                .times(0, 3, 13)
                .observe("field", space.a(0))
                .observe("photons", space.n(0))
                .build();
        Runs.assertAgrees(model, Runs.sample(model, Runs.method("mcwf", model), 40_000), 0.01);
    }

    /** The band of frequencies narrows with every jump, down to a state that does not move. */
    @Test
    void aSeriesFollowsAnOscillatorThatEmpties() {
        Space space = Space.of(20);
        Model model = Model.builder(space)
                .hamiltonian(space.n(0).times(10))
                .channel(space.a(0), 1)
                .initial(space.ket(19).plus(space.ket(18)))
                .times(0, 8, 17)
                .observe("field", space.a(0))
                .build();
        Runs.assertAgrees(model, Runs.sample(model, Runs.method("mcwf", model), 2000), 0.05);
    }

    @ParameterizedTest
    @ValueSource(strings = {"mcwf", "w-roqj", "psi-roqj"})
    void aDrivenCavityAgrees(String id) {
        Model model = Models.cavity().build();
        Runs.assertAgrees(model, Runs.sample(model, Runs.method(id, model), 2000), 0.015);
    }

    @Test
    void aChainAndAMixedStateAgree() {
        Model chain = Models.chain(5, 0.4).build();
        Runs.assertAgrees(chain, Runs.sample(chain, Runs.method("mcwf", chain), 4000), 0.01);
        Matrix rho = Matrix.builder(2)
                .add(0, 0, 3, 0)
                .add(0, 1, 0, 2)
                .add(1, 0, 0, -2)
                .add(1, 1, 7, 0)
                .build();
        Model mixed = Models.driven().initial(InitialState.of(rho)).build();
        Runs.assertAgrees(mixed, Runs.sample(mixed, Runs.method("w-roqj", mixed), 10_000), 0.01);
    }

    @ParameterizedTest
    @CsvSource({"mcwf,1", "w-roqj,2", "psi-roqj,3"})
    void weightsAgreeOnARandomModel(String id, long seed) {
        Model model = Models.random(3, 3, new SplittableRandom(seed)).build();
        Runs.assertAgrees(
                model, Runs.sample(model, Runs.method(id, model, Options.NONE, NegativeRates.WEIGHT), 2000), 0.1);
    }

    @ParameterizedTest
    @CsvSource({"mcwf,3,0.3", "mcwf,4,3", "mcwf,5,0.3", "w-roqj,3,0.3", "mcwf,1,0", "w-roqj,1,0"})
    void everyLayoutGivesTheSameTrajectories(String id, int sites, double decay) {
        boolean weighted = sites == 1;
        Model model = weighted
                ? Models.decayRevival().hamiltonian(QUBIT.sy(0)).build()
                : Models.chain(sites, decay).build();
        JumpMethod method = Runs.method(id, model);
        Tally wide = Runs.sample(independent(model, method, Layout.ofKets(model.dimension(), 128, weighted)), 100);
        for (int lanes : new int[] {1, 4}) {

            Tally narrow = Runs.sample(
                    independent(model, method, Layout.ofKets(model.dimension(), lanes == 1 ? 1 : 8, weighted)), 100);
            assertThat(narrow.jumps).isEqualTo(wide.jumps);
            for (int k = 0; k < wide.mean.length; k++) {
                assertThat(narrow.mean[k]).containsExactly(wide.mean[k], within(1e-6));
            }
        }
    }

    @Test
    void aNarrowSmoothPulseIsNotSteppedOver() {
        double width = 2e-3;
        Coefficient pulse =
                Coefficient.of(t -> Math.sqrt(Math.PI) / 2 / width * Math.exp(-Math.pow((t - 61.234) / width, 2)));
        Model model = Model.builder(QUBIT)
                .hamiltonian(QUBIT.sx(0).times(pulse))
                .initial(QUBIT.ket(0))
                .times(0, 100, 2)
                .build();
        assertThat(Runs.exact(model).mean[1][2]).isCloseTo(1, within(1e-7));
        assertThat(Runs.sample(
                                independent(
                                        model,
                                        Runs.method("mcwf", model),
                                        Layout.ofKets(model.dimension(), 128, false)),
                                1)
                        .mean[1][2])
                .isCloseTo(1, within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-9, 1e9})
    void theUnitOfTimeChangesNothing(double unit) {
        DoubleFunction<Tally> run = u -> {
            Model model = Models.phaseCovariant(t -> 1 / u, t -> 1 / u, t -> -Math.tanh(t / u) / 2 / u)
                    .hamiltonian(QUBIT.sx(0).times(3 / u))
                    .initial(QUBIT.ket(0))
                    .times(0, 2 * u, 3)
                    .build();
            return Runs.sample(model, Runs.method("w-roqj", model), 200);
        };
        assertThat(run.apply(unit).mean[2]).containsExactly(run.apply(1).mean[2], within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(strings = {"mcwf", "w-roqj"})
    void aBriefNegativeRateBetweenJumpsStopsTheRun(String id) {
        Model model = Models.decay(t -> 1e-4 * (Math.abs(t - 0.4) < 1e-4 ? -1 : 1))
                .hamiltonian(QUBIT.sx(0))
                .build();
        assertThatThrownBy(() -> Runs.sample(model, Runs.method(id, model), 1))
                .isInstanceOf(CannotUnravelException.class)
                .hasMessageMatching(
                        id + " needs rates that are not negative, .* rate -.* at t = 0\\.(399|4).* in the state \\[.*");
    }

    @Test
    void aPeakNextToASingularityHidesNothing() {
        Model peaked = Models.decay(t -> 0.05 / t).times(1e-15, 100, 2).build();
        double survival = Math.pow(1e17, -0.05);
        assertThat(Runs.exact(peaked).mean[1][2]).isCloseTo(1.6 * survival - 1, within(1e-7));
        Runs.assertAgrees(peaked, Runs.sample(peaked, Runs.method("mcwf", peaked), 1_000_000), 1e-3);
        Model negative = Models.decay(t -> 0.01 / t + 0.02 * Math.sin(t))
                .times(1e-15, 6, 2)
                .build();
        assertThatThrownBy(() -> Runs.sample(negative, Runs.method("mcwf", negative), 1))
                .hasMessageContaining("not negative");
    }

    @Test
    void roundingNoiseIsNoNegativeRate() {
        Model model = Models.decay(t -> Math.sin(Math.PI * (t + 2)))
                .channel(QUBIT.sz(0), t -> 1 - Math.pow(Math.sin(t), 2) - Math.pow(Math.cos(t), 2))
                .hamiltonian(QUBIT.sx(0))
                .build();
        assertThat(model.timeline().hasNegativeRate()).isFalse();
        Runs.assertAgrees(model, Runs.sample(model, Runs.method("mcwf", model), 4000), 0.015);
    }

    @Test
    void aDriftThatIsNotFiniteIsRefused() {
        Model model = Models.decay(t -> 1).build();
        Unraveling broken =
                Unraveling.ofTransformation((at, phi) -> phi.add(at.time() > 0.5 ? Double.NaN : 1, 0, at.psi()));
        assertThatThrownBy(() -> Runs.sample(
                        model, new JumpMethod("broken", Options.NONE, broken, NegativeRates.FAIL, false), 5))
                .isInstanceOf(CannotUnravelException.class)
                .hasMessageContaining("singular");
    }
}
