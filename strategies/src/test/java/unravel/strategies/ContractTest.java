package unravel.strategies;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import unravel.api.CannotUnravelException;
import unravel.api.Channel;
import unravel.api.Complex;
import unravel.api.Ket;
import unravel.api.KetBuffer;
import unravel.api.Matrix;
import unravel.api.Model;
import unravel.api.strategy.Jumps;
import unravel.api.strategy.Moment;
import unravel.api.strategy.Option;
import unravel.api.strategy.Options;
import unravel.api.strategy.Strategy;
import unravel.api.strategy.Unraveling;

/** What every built-in strategy must satisfy, shown with the API alone. */
class ContractTest {
    private static final double ROUNDING = 1e-10;

    private final Samples samples = new Samples();

    static Stream<Named<Strategy>> builtIn() {
        return ServiceLoader.load(Strategy.class).stream()
                .map(ServiceLoader.Provider::get)
                .map(strategy -> Named.of(strategy.id(), strategy));
    }

    @Test
    void allAreInstalled() {
        assertThat(builtIn().map(Named::getName))
                .containsExactly("mcwf", "w-roqj", "r-roqj", "psi-roqj", "fixed-basis", "steered", "nmqj", "signed");
    }

    @ParameterizedTest
    @MethodSource("builtIn")
    void driftPlusJumpsIsTheMasterEquation(Strategy strategy) {
        atRandomMoments(
                strategy,
                (unraveling, at) -> assertThat(mismatch(unraveling, at)).isLessThan(ROUNDING));
    }

    @Test
    void aWrongSignWouldShow() {
        Unraveling wrong = Unraveling.ofTargets((at, out) -> out.add(-at.orthogonalRate(), Ket.of(0.8, -0.6)));
        assertThat(mismatch(wrong, new Moment(Samples.eternal()).set(0.5, Ket.of(0.6, 0.8), false)))
                .isGreaterThan(0.1);
    }

    @ParameterizedTest
    @MethodSource("builtIn")
    void targetsHaveUnitLengthAndTheRatesAloneAreTheSame(Strategy strategy) {
        atRandomMoments(strategy, (unraveling, at) -> {
            Jumps jumps = jumps(unraveling, at);
            Jumps rates = new Jumps(at.psi().dimension());
            unraveling.rates(at, rates);
            assertThat(sorted(rates)).containsExactly(sorted(jumps), within(ROUNDING));
            for (int k = 0; k < jumps.size(); k++) {
                assertThat(jumps.rate(k) * (jumps.target(k).normSquared() - 1)).isCloseTo(0, within(ROUNDING));
            }
        });
    }

    @ParameterizedTest
    @MethodSource("builtIn")
    void thePhaseOfTheStateDoesNotMatter(Strategy strategy) {
        atRandomMoments(strategy, (unraveling, at) -> {
            Moment turned =
                    new Moment(at.model()).set(at.time(), at.psi().times(new Complex(0.28, -0.96)), at.jumped());
            Matrix difference = rateOperator(unraveling, at)
                    .plus(rateOperator(unraveling, turned).times(-1));
            assertThat(difference.normBound()).isLessThan(ROUNDING);
        });
    }

    @ParameterizedTest
    @MethodSource("builtIn")
    void itSuggestsOnlyOptionsThatItDeclares(Strategy strategy) {
        assertThat(strategy.summary()).isNotBlank().hasLineCount(1);
        List<String> declared = strategy.options().stream().map(Option::name).toList();
        for (Model model : samples.models()) {
            strategy.suggestions(model).forEach(options -> assertThat(declared).containsAll(options.names()));
        }
    }

    /** With its defaults, its suggestions and random options. Only those that are meant for special models may refuse. */
    private void atRandomMoments(Strategy strategy, BiConsumer<Unraveling, Moment> check) {
        int checked = 0;
        for (Model model : samples.models()) {
            List<Options> settings = new ArrayList<>(strategy.suggestions(model));
            settings.addAll(List.of(Options.NONE, samples.options(strategy, model.dimension())));
            for (Options options : settings) {
                try {
                    Unraveling unraveling = strategy.unravel(new Given(model, options));
                    for (int k = 0; k < 6; k++) {
                        Ket psi = samples.ket(model.dimension());
                        check.accept(unraveling, new Moment(model).set(samples.time(), psi, k % 2 == 1));
                        checked++;
                    }
                } catch (CannotUnravelException refusal) {
                    assertThat(strategy.id()).as(refusal.getMessage()).isIn("fixed-basis", "steered");
                }
            }
        }
        assertThat(checked).isGreaterThanOrEqualTo(24);
    }

    /** The norm of the master equation's right-hand side, less |ψ̇⟩⟨ψ| + |ψ⟩⟨ψ̇| + R with ψ̇ = −iKψ − Φ/2. */
    private static double mismatch(Unraveling unraveling, Moment at) {
        Model model = at.model();
        Ket psi = at.psi().copy();
        Matrix projector = Matrix.outer(psi, psi);
        Matrix half = model.hamiltonian().at(at.time()).times(projector).times(new Complex(0, -1));
        for (Channel channel : model.channels()) {
            Matrix l = channel.operator().at(at.time());
            Matrix gain = l.times(projector).times(l.dagger());
            Matrix loss = l.dagger().times(l).times(projector);
            half = half.plus(gain.plus(loss.times(-1)).times(channel.rate().re(at.time()) / 2));
        }
        KetBuffer phi = new KetBuffer(psi.dimension());
        unraveling.transformation(at, phi, new Jumps(psi.dimension()));
        Ket drift = model.effectiveHamiltonian()
                .at(at.time())
                .times(psi)
                .times(new Complex(0, -1))
                .plus(phi.times(-0.5));
        half = half.plus(Matrix.outer(drift, psi).times(-1));
        return half.plus(half.dagger())
                .plus(rateOperator(unraveling, at).times(-1))
                .normBound();
    }

    private static Matrix rateOperator(Unraveling unraveling, Moment at) {
        Jumps jumps = jumps(unraveling, at);
        return IntStream.range(0, jumps.size())
                .mapToObj(k -> Matrix.outer(jumps.target(k), jumps.target(k)).times(jumps.rate(k)))
                .reduce(Matrix.zero(at.psi().dimension()), Matrix::plus);
    }

    private static Jumps jumps(Unraveling unraveling, Moment at) {
        Jumps jumps = new Jumps(at.psi().dimension());
        unraveling.jumps(at, jumps);
        return jumps;
    }

    private static double[] sorted(Jumps jumps) {
        return IntStream.range(0, jumps.size())
                .mapToDouble(jumps::rate)
                .sorted()
                .toArray();
    }
}
