package unravel.positivity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import unravel.api.Ket;
import unravel.api.Matrix;
import unravel.api.Model;

/** Each witness of a qubit, checked again from the definitions. */
class QubitWitnessTest {
    private static final List<Ket> SPHERE = Plain.sphere(2000);
    private static final List<Model> MODELS = Stream.concat(
                    Stream.of(
                            Models.coherenceRevival(11).build(),
                            Models.decayRevival().build()),
                    IntStream.range(0, 10).mapToObj(seed -> Models.randomQubit(new SplittableRandom(seed))))
            .toList();
    private static final List<Analysis> FOUND =
            MODELS.stream().map(Positivity::analyse).toList();

    @Test
    void aStateOutsideTheDomain() {
        recheck(Analysis::pDivisible, Verdict::failed, (model, verdict) -> {
            assertThat(verdict.witness().get(0).dot(verdict.witness().get(1)).abs())
                    .isLessThan(1e-12);
            assertThat(Plain.rate(
                            model,
                            time(verdict),
                            verdict.witness().get(0),
                            verdict.witness().get(1)))
                    .isNegative()
                    .isCloseTo(verdict.value().orElseThrow(), within(1e-12));
        });
    }

    @Test
    void aStateCarriedOutOfTheBall() {
        recheck(Analysis::positive, Verdict::failed, (model, verdict) -> {
            double[] r = Plain.bloch(Plain.evolved(model, verdict.witness().get(0), time(verdict)));
            assertThat(r[1] * r[1] + r[2] * r[2] + r[3] * r[3]).isGreaterThan(1 + 1e-9);
        });
    }

    @Test
    void aVectorOnWhichTheChoiStateIsNegative() {
        recheck(
                Analysis::completelyPositive,
                Verdict::failed,
                (model, verdict) -> assertThat(Plain.choi(
                                model, time(verdict), verdict.witness().get(0)))
                        .isNegative()
                        .isCloseTo(verdict.value().orElseThrow(), within(5e-8)));
    }

    @Test
    void aBasisInTheDomain() {
        recheck(
                Analysis::orthonormalBasis,
                verdict -> verdict.held() && verdict.time().isPresent(),
                (model, verdict) -> {
                    assertThat(verdict.witness()
                                    .get(0)
                                    .dot(verdict.witness().get(1))
                                    .abs())
                            .isLessThan(1e-12);
                    assertThat(verdict.witness()).allMatch(psi -> Plain.rate(model, time(verdict), psi) >= 0);
                });
    }

    @Test
    void aHemisphereThatHoldsTheDomain() {
        recheck(
                Analysis::orthonormalBasis,
                Verdict::failed,
                (model, verdict) -> assertThat(domain(model, time(verdict)))
                        .allMatch(psi -> verdict.witness().get(0).dot(psi).absSquared() > 0.5));
    }

    @Test
    void aPlaneBetweenAnEvolvedStateAndTheDomain() {
        recheck(
                Analysis::convexCoverage,
                Verdict::failed,
                (model, verdict) -> assertSeparates(
                        model, Plain.evolved(model, verdict.witness().get(0), time(verdict)), verdict));
        recheck(
                Analysis::initialCoverage,
                Verdict::failed,
                (model, verdict) -> assertSeparates(
                        model, Plain.evolved(model, model.initial().density(), time(verdict)), verdict));
    }

    private static void assertSeparates(Model model, Matrix rho, Verdict verdict) {
        Ket phi = verdict.witness().get(verdict.witness().size() - 1);
        double level = Plain.expectation(rho, phi);
        assertThat(domain(model, time(verdict))).allMatch(psi -> phi.dot(psi).absSquared() < level);
    }

    private static List<Ket> domain(Model model, double time) {
        return SPHERE.stream().filter(psi -> Plain.rate(model, time, psi) >= 0).toList();
    }

    private static double time(Verdict verdict) {
        return verdict.time().orElseThrow();
    }

    private static void recheck(
            Function<Analysis, Verdict> question, Predicate<Verdict> wanted, BiConsumer<Model, Verdict> check) {
        int[] cases = IntStream.range(0, MODELS.size())
                .filter(k -> wanted.test(question.apply(FOUND.get(k))))
                .limit(4)
                .toArray();
        assertThat(cases).hasSizeGreaterThan(1);
        for (int k : cases) {
            check.accept(MODELS.get(k), question.apply(FOUND.get(k)));
        }
    }
}
