package unravel.core.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static unravel.api.strategy.NegativeRates.FAIL;
import static unravel.api.strategy.NegativeRates.REVERSE;
import static unravel.api.strategy.NegativeRates.WEIGHT;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import unravel.api.CannotUnravelException;
import unravel.api.Channel;
import unravel.api.Coefficient;
import unravel.api.Complex;
import unravel.api.Ket;
import unravel.api.Matrix;
import unravel.api.Model;
import unravel.api.ModelBuilder;
import unravel.api.Operator;
import unravel.api.strategy.Jumps;
import unravel.api.strategy.NegativeRates;
import unravel.api.strategy.Options;
import unravel.api.strategy.Strategy;
import unravel.api.strategy.Unraveling;
import unravel.core.process.JumpEvaluator;
import unravel.core.process.JumpProcess;
import unravel.core.process.Verifier;
import unravel.core.statistics.Streams;
import unravel.core.statistics.Tally;

/** What every installed strategy must satisfy. */
class StrategyContractTest {
    /** One of each form. The module of the built-in strategies tests each of those by itself. */
    private static List<Unraveling> everyForm(int dimension, SplittableRandom random) {
        Matrix matrix = Models.randomMatrix(dimension, random);
        return List.of(
                Unraveling.ofChannels(),
                Unraveling.orthogonal(),
                Unraveling.ofOperator(Operator.of(matrix).times(Coefficient.of(t -> t + 1))),
                Unraveling.ofTransformation(
                        (at, phi) -> phi.add(at.time(), at.psi().im(1), matrix.times(at.psi()))),
                Unraveling.ofTargets(Unraveling.ofChannels()::jumps));
    }

    @Property(tries = 25, seed = "1")
    void driftPlusJumpsIsTheMasterEquation(
            @ForAll long seed,
            @ForAll @IntRange(min = 2, max = 6) int dimension,
            @ForAll @IntRange(max = 4) int channels) {
        SplittableRandom random = new SplittableRandom(seed);
        Model model = Models.random(dimension, channels, random).build();
        for (Unraveling unraveling : everyForm(dimension, random)) {
            assertThat(denseError(model, unraveling, random))
                    .as("%s", unraveling.form())
                    .isLessThan(1e-10);
            assertThat(Verifier.worstError(model, unraveling, seed, 8))
                    .as("%s", unraveling.form())
                    .isLessThan(1e-10);
        }
    }

    @Test
    void theIdentityHoldsForEveryStrategyWhereAllApply() {
        SplittableRandom random = new SplittableRandom(2);
        Model model = Models.coherenceRevival(4, 0.3).build();
        for (Strategy strategy : Runs.installed()) {
            for (Options options : Stream.concat(
                            Stream.of(Options.NONE),
                            strategy.suggestions(model).stream().limit(3))
                    .toList()) {
                assertThat(denseError(model, Runs.unravel(strategy, model, options), random))
                        .as(strategy.id())
                        .isLessThan(1e-10);
            }
        }
    }

    /** The two sides as whole matrices, by another route than the verifier's. */
    private static double denseError(Model model, Unraveling unraveling, SplittableRandom random) {
        double time = random.nextDouble();
        Ket psi = Streams.ket(model.dimension(), random).copy();
        Matrix projector = Matrix.outer(psi, psi);
        Matrix half = model.hamiltonian().at(time).times(projector).times(new Complex(0, -1));
        for (Channel channel : model.channels()) {
            Matrix l = channel.operator().at(time);
            Matrix dissipator = l.times(projector)
                    .times(l.dagger())
                    .plus(l.dagger().times(l).times(projector).times(-1));
            half = half.plus(dissipator.times(channel.rate().re(time) / 2));
        }
        JumpEvaluator evaluator = new JumpEvaluator(
                        JumpProcess.of("test", model, unraveling, model.effectiveHamiltonian()))
                .at(time, psi, false);
        half = half.plus(Matrix.outer(evaluator.drift(), psi).times(-1));
        Matrix difference = half.plus(half.dagger());
        Jumps jumps = evaluator.jumps();
        for (int k = 0; k < jumps.size(); k++) {
            difference = difference.plus(
                    Matrix.outer(jumps.target(k), jumps.target(k)).times(-jumps.rate(k)));
        }
        return difference.normBound();
    }

    @Test
    void aWrongSignIsRefusedBeforeTheRun() {
        Model model = Models.eternal().build();
        Unraveling wrong = Unraveling.ofTargets((at, out) -> out.add(at.orthogonalRate(), Ket.of(1, 0)));
        assertThatThrownBy(() -> Runs.sample(model, new JumpMethod("wrong", Options.NONE, wrong, FAIL, false), 10))
                .isInstanceOf(CannotUnravelException.class)
                .hasMessageContaining("do not add up to the master equation");
    }

    static Stream<Arguments> pairs() {
        Map<String, Model> models = new TreeMap<>(Map.of(
                "eternal",
                Models.eternal().times(0, 1, 3).build(),
                "revival",
                Models.decayRevival().build()));
        return models.entrySet().stream()
                .flatMap(model -> Runs.installed().stream()
                        .flatMap(strategy -> Stream.of(FAIL, REVERSE, WEIGHT)
                                .map(policy -> Arguments.of(strategy.id(), policy, model.getKey(), model.getValue()))));
    }

    @ParameterizedTest(name = "{0} {1} {2}")
    @MethodSource("pairs")
    void everyPolicyIsRightOrRefused(String id, NegativeRates policy, String name, Model model) {
        Tally tally;
        try {
            tally = Runs.sample(model, Runs.method(id, model, Options.NONE, policy), 3200);
        } catch (CannotUnravelException refusal) {
            assertThat(policy != WEIGHT || id.equals("steered"))
                    .as(refusal.getMessage())
                    .isTrue();
            return;
        }
        assertThat(policy != FAIL || name.equals("eternal"))
                .as("no positive unraveling exists")
                .isTrue();
        Runs.assertAgrees(model, tally, 0.05);
    }

    private static boolean works(String id, Options options, Model model) {
        try {
            Runs.assertAgrees(
                    model,
                    Runs.sample(
                            model,
                            Runs.method(id, model, options, Runs.strategy(id).negativeRates()),
                            6400),
                    0.03);
            return true;
        } catch (CannotUnravelException refusal) {
            return false;
        }
    }

    /** Columns: MCWF, W-ROQJ, R-ROQJ, Ψ-ROQJ, NMQJ. A cross is a refusal; "sometimes" shows in two rows that differ. */
    @Test
    void reproducesTheTableOfMethods() {
        Map<String, ModelBuilder> rows = new LinkedHashMap<>();
        rows.put("yes yes yes yes yes", Models.decay(t -> 1));
        rows.put("no yes yes yes no", Models.eternal());
        rows.put(
                "no yes no yes yes",
                Models.phaseCovariant(t -> 1, t -> 1, t -> t < 0.5 ? 1 : -0.5)
                        .initial(Ket.of(1, 2))
                        .times(0, 0.8, 5));
        rows.put("no no no yes no", Models.coherenceRevival(4, 0.3));
        rows.put("no no no no yes", Models.decayRevival());
        rows.forEach((expected, builder) -> {
            Model model = builder.build();
            double shift = expected.equals("no yes no yes yes") ? 0 : 1;
            Stream<Boolean> row = Stream.of(
                    works("mcwf", Options.NONE, model),
                    works("w-roqj", Options.NONE, model),
                    works(
                            "r-roqj",
                            Options.NONE.with("c", Models.QUBIT.identity().times(shift)),
                            model),
                    works("fixed-basis", Options.NONE.with("share", 0), model),
                    works("nmqj", Options.NONE, model));
            assertThat(row.map(works -> works ? "yes" : "no").collect(Collectors.joining(" ")))
                    .isEqualTo(expected);
        });
        Model revival = Models.decayRevival().build();
        assertThat(Runs.sampler(revival, Runs.method("nmqj", revival), 6400).estimator())
                .isEqualTo(Trajectories.REVERSE);
    }
}
