package unravel.core.strategy.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import unravel.api.Ket;
import unravel.api.Model;
import unravel.api.ModelBuilder;
import unravel.api.Operator;
import unravel.api.analysis.Findings;
import unravel.api.message.Message;
import unravel.api.strategy.NegativeRates;
import unravel.api.strategy.Options;
import unravel.api.strategy.Strategy;
import unravel.api.strategy.Unraveling;
import unravel.core.engine.Job;
import unravel.core.engine.JumpMethod;
import unravel.core.engine.Method;
import unravel.core.engine.Models;
import unravel.core.engine.Problem;
import unravel.core.engine.Runs;
import unravel.core.statistics.Tally;
import unravel.numerics.step.Accuracy;

class ChooserTest {
    private static List<Chooser.Candidate> installed(Model model) {
        List<Chooser.Candidate> candidates = new ArrayList<>();
        for (Strategy strategy : Runs.installed()) {
            for (Options options :
                    strategy.negativeRates() == NegativeRates.FAIL ? strategy.suggestions(model) : List.<Options>of()) {
                candidates.add(
                        new Chooser.Candidate(strategy.id(), options, () -> Runs.unravel(strategy, model, options)));
            }
        }
        return candidates;
    }

    private static JumpMethod choose(Model model, List<Chooser.Candidate> candidates, NegativeRates policy) {
        return (JumpMethod) new Chooser(
                        Runs.ENGINES,
                        new Problem(model, Accuracy.DEFAULT),
                        candidates,
                        new Chooser.Wishes(policy, Findings.Existence.UNKNOWN, false, false, 1))
                .choose()
                .method();
    }

    private static Optional<Message> caveat(Model model, Method method, long count) {
        return Runs.sampler(model, method, count).caveat(count);
    }

    static Stream<Arguments> models() {
        Operator tilted = Models.QUBIT.sx(0).plus(Models.QUBIT.sz(0));
        return Stream.of(
                Arguments.of(Models.cavity(), "mcwf", false),
                Arguments.of(Models.eternal(), "fixed-basis", false),
                Arguments.of(Models.eternal().hamiltonian(tilted), "w-roqj", false),
                Arguments.of(Models.coherenceRevival(4, 0.3), "fixed-basis", false),
                Arguments.of(Models.decayRevival().hamiltonian(tilted), "mcwf", true));
    }

    @ParameterizedTest(name = "{index} {1}")
    @MethodSource("models")
    void choosesWeightsOnlyWhereNeededAndIsRight(ModelBuilder builder, String id, boolean weighted) {
        Model model = builder.build();
        JumpMethod method = choose(model, installed(model), null);
        Tally tally = Runs.sample(model, method, 4000);
        assertThat(method.strategy()).isEqualTo(id);
        assertThat(tally.effectiveSamples(model.times().length - 1) < 4000).isEqualTo(weighted);
        Runs.assertAgrees(model, tally, 0.025);
    }

    @Test
    void aPluginTakesPartAndOneThatThrowsDropsOut() {
        Model model = Models.driven().build();
        List<Chooser.Candidate> candidates = List.of(
                new Chooser.Candidate("channels", Options.NONE, Unraveling::ofChannels),
                new Chooser.Candidate(
                        "faulty", Options.NONE, () -> Unraveling.ofTransformation((at, phi) -> phi.set(7, 0, 0))),
                new Chooser.Candidate(
                        "shifted", Options.NONE, () -> Unraveling.ofTransformation((at, phi) -> phi.set(at.psi()))));
        assertThat(choose(model, candidates, null).strategy()).isEqualTo("shifted");
    }

    @Test
    void respectsAPolicyThatForbidsWeights() {
        Model model = Models.decayRevival().build();
        assertThatThrownBy(() -> choose(model, installed(model), NegativeRates.FAIL))
                .hasMessageContaining("withNegativeRates(WEIGHT)");
    }

    @Test
    void takesReverseJumpsWhereWeightsWouldExplode() {
        Model model = Models.turningDephasing()
                .hamiltonian(Operator.zero(2))
                .channel(Models.QUBIT.sz(0), t -> 2 * Math.sin(4 * t))
                .times(0, 12, 7)
                .build();
        JumpMethod method = choose(model, installed(model), null);
        assertThat(method.policy()).isEqualTo(NegativeRates.REVERSE);
        Runs.assertAgrees(model, Runs.sample(model, method, 10_000), 0.011);
    }

    /** The excited population falls to exp(−12) and comes back whole. */
    @Test
    void aDeepRevivalIsRightWithAutoAndWarnedOfOtherwise() {
        Model model = Models.decay(t -> 12 * Math.PI * Math.sin(2 * Math.PI * t))
                .initial(Models.QUBIT.ket(1))
                .times(0, 0.98, 2)
                .build();
        JumpMethod method = choose(model, installed(model), null);
        Runs.assertAgrees(model, Runs.sample(model, method, 10_000), 0.011);

        assertThat(caveat(model, method, 10_000)).isEmpty();
        assertThat(caveat(model, Runs.method("mcwf", model, Options.NONE, NegativeRates.WEIGHT), 10_000))
                .isPresent();
        assertThat(caveat(model, Runs.method("nmqj", model), 10_000)).isPresent();
        assertThat(caveat(model, Runs.method("nmqj", model), 1_000_000_000)).isEmpty();
        Model mild = Models.decayRevival().build();
        assertThat(caveat(mild, Runs.method("signed", mild), 1000)).isEmpty();
    }

    /** The amplitude of the upper level falls to exp(−30), far below the tolerance, and comes back. */
    @Test
    void aComponentThatNearlyVanishesIsFollowed() {
        Model model = Models.decay(t -> 60 * Math.PI * Math.sin(2 * Math.PI * t))
                .times(0, 0.99, 2)
                .build();
        JumpMethod method = choose(model, installed(model), null);
        Runs.assertAgrees(model, Runs.sample(model, method, 2000), 0.1);
    }

    @Test
    void aRateEquationThatAmplifiesRoundingIsRefused() {
        Model model = Model.builder(Models.QUBIT)
                .channel(Models.QUBIT.sz(0), t -> 9 * Math.sin(t))
                .initial(Ket.of(3, 4))
                .times(0, 6.2, 3)
                .build();

        assertThatThrownBy(() -> Runs.sampler(model, Runs.method("nmqj", model), Job.INFINITE))
                .hasMessageContaining("amplif");
        assertThat(caveat(model, choose(model, installed(model), null), 10_000)).isPresent();
    }

    @Test
    void weightsStandByForANegativeRateThatTheTrialMissed() {
        Model model = Models.decayRevival().build();
        JumpMethod hopeful =
                new JumpMethod("w-roqj", Options.NONE, Unraveling.orthogonal(), NegativeRates.WEIGHT, true);
        Runs.assertAgrees(model, Runs.sample(model, hopeful, 4000), 0.025);
    }
}
