package unravel.core.strategy.auto;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import unravel.api.CannotUnravelException;
import unravel.api.Ket;
import unravel.api.Operator;
import unravel.api.equation.Environment;
import unravel.api.equation.Equation;
import unravel.api.equation.Generators;
import unravel.api.equation.Models;
import unravel.api.message.Message;
import unravel.api.strategy.NegativeRates;
import unravel.api.strategy.Unraveling;
import unravel.core.engine.Engines;
import unravel.core.engine.Job;
import unravel.core.engine.JumpMethod;
import unravel.core.engine.Meter;
import unravel.core.engine.Problem;
import unravel.core.engine.counts.FiniteEngines;
import unravel.core.engine.trajectory.IndependentSampler;
import unravel.core.engine.trajectory.TrajectoryEngine;
import unravel.core.log.Logs;
import unravel.core.process.JumpEvaluator;
import unravel.core.process.JumpProcess;
import unravel.core.statistics.Probes;
import unravel.core.statistics.Streams;
import unravel.core.statistics.Tally;
import unravel.numerics.Cancellation;
import unravel.numerics.Tuning;
import unravel.numerics.step.DormandPrince;

/** One candidate of {@code auto}, and what can be learnt about it in bounded work. A candidate that throws drops out. */
final class Trial {
    /** The arithmetic that one pilot run may take, in multiplications. */
    private static final double BUDGET = 2e9;

    /** What a multiplication takes on a typical core. It only sets the scale against the counted work of a rank. */
    private static final double SECONDS = 4e-10;

    /** How many times the expected steps a pilot may take. */
    private static final double PATIENCE = 400;

    /** Trajectories that run side by side, on long steps, take this many times less than the cautious count of a pilot. */
    private static final double BATCHED = 16;

    private static final int GUESSES = 13;

    private static final Logger LOG = Logs.of(Trial.class);

    /** What a pilot with weights showed: the seconds of a trajectory × its variance, and the largest mean squared weight. */
    record Score(double work, double squaredWeight) {}

    private final Engines engines;
    private Problem problem;
    private final Chooser.Candidate candidate;
    private final long seed;
    private @Nullable Unraveling unraveling;
    private boolean prepared;
    private boolean faulty;
    private Optional<Score> score = Optional.empty();

    Trial(Engines engines, Problem problem, Chooser.Candidate candidate, long seed) {
        this.engines = engines;
        this.problem = problem;
        this.candidate = candidate;
        this.seed = seed;
    }

    boolean applies() {
        if (!prepared) {
            prepared = true;
            unraveling = attempt(candidate.prepare()).filter(this::isAffordable).orElse(null);
            if (unraveling != null) {
                problem = problem.suiting(method(NegativeRates.FAIL, false));
                unraveling = attempt(this::process).isEmpty() ? null : unraveling;
            }
        }
        return unraveling != null && !faulty;
    }

    /** Every form but jumps by channel applies all channels at every step, and a secular bath has thousands. */
    private boolean isAffordable(Unraveling prepared) {
        Equation derived =
                Models.environment(problem.model()).map(Environment::equation).orElse(null);
        return prepared.form() == Unraveling.Form.CHANNELS
                || derived == null
                || derived.channels().size() + 2 * derived.crossTerms().size() <= Tuning.DERIVED_CHANNELS;
    }

    JumpMethod method(NegativeRates policy, boolean expectPositive) {
        return new JumpMethod(
                candidate.strategy(), candidate.options(), Objects.requireNonNull(unraveling), policy, expectPositive);
    }

    String name() {
        return (candidate.strategy() + " " + candidate.options()).trim();
    }

    boolean jumpsByChannel() {
        return applies() && process().unraveling().form() == Unraveling.Form.CHANNELS;
    }

    /** Whether the rate equation exists and can be followed under this policy. */
    boolean isFinite(NegativeRates policy) {
        return applies()
                && attempt(() -> FiniteEngines.isFinite(problem, method(policy, false)))
                        .orElse(false)
                && (policy != NegativeRates.REVERSE
                        || attempt(() -> engines.create(job(policy, Job.INFINITE)))
                                .isPresent());
    }

    /** Whether the strategy has a proof, or no rate is negative in a fine sample of all states and times. */
    boolean looksPositiveEverywhere() {
        JumpProcess process = process();
        if (process.unraveling().isProvedPositive()) {
            return true;
        }
        JumpEvaluator evaluator = new JumpEvaluator(process);
        SplittableRandom random = Streams.of(seed, -2);
        double[] times = process.timeline().samples(64);
        int count = (int) Math.min(4096, BUDGET / 100 / cost(true));
        return attempt(() -> IntStream.range(0, count).allMatch(k -> {
                    evaluator.at(
                            times[k * 7919 % times.length],
                            Streams.ket(problem.model().dimension(), random),
                            k % 2 == 0);
                    return evaluator.negativeRate(evaluator.rates()) == null;
                }))
                .orElse(false);
    }

    boolean staysPositive() {
        // A negative rate may wait on a path that is too rare for the pilot, and make it common.
        return pilot(false, Double.POSITIVE_INFINITY).isPresent()
                && attempt(() -> engines.create(job(NegativeRates.FAIL, 100)).caveat(100))
                        .filter(Optional::isEmpty)
                        .isPresent();
    }

    /** Work × variance, with each observable measured against its norm; nothing if the pilot would take too long. */
    Optional<Score> score(double mostSeconds) {
        score = score.or(() -> measure(mostSeconds));
        return score;
    }

    private Optional<Score> measure(double mostSeconds) {
        return pilot(true, mostSeconds)
                .flatMap(pilot -> attempt(() -> {
                    Tally tally = pilot.tally();
                    double count = (double) tally.trajectories;
                    double squaredWeight =
                            Arrays.stream(tally.squaredWeights).max().orElse(count) / count;
                    // A small pilot misses rare heavy weights, so their size counts even where the values hide it.
                    double unseen = problem.rarePaths(method(NegativeRates.WEIGHT, false))
                                    .squaredWeight()
                            - squaredWeight;
                    double variance = 1e-6 + 0.01 * Math.max(0, squaredWeight - 1) + Math.max(0, unseen);
                    squaredWeight += Math.max(0, unseen);
                    for (Probes.Probe probe : problem.probes().observables()) {
                        double norm =
                                Math.max(problem.model().timeline().normBound(probe.operator()), Double.MIN_NORMAL);
                        for (double[] scatter : tally.scatter) {
                            double sum = scatter[probe.series()] + (probe.complex() ? scatter[probe.series() + 1] : 0);
                            variance = Math.max(variance, sum / count / norm / norm);
                        }
                    }
                    return new Score(stepSeconds(true) * (double) pilot.steps() / count * variance, squaredWeight);
                }));
    }

    /** A guess at the counted work of one trajectory; 0 if a finite ensemble makes any number of them cost the same. */
    double seconds(NegativeRates policy) {
        boolean small = problem.model().dimension() <= Tuning.SMALL_SPACE || jumpsByChannel();
        return small && isFinite(policy)
                ? 0
                : stepSeconds(policy == NegativeRates.WEIGHT) * process().expectedSteps() / BATCHED;
    }

    /** An optimistic guess at the counted work of one trajectory with weights. */
    double leastSeconds() {
        return stepSeconds(true) * process().expectedSteps() / 4;
    }

    /**
     * A guess at the logarithm of the mean squared weight in the end, 4∫Σ|λ₋| dt, without a trajectory. At each time it takes the
     * lesser of the rates in the initial state and in a random one.
     */
    double weightExponent() {
        JumpProcess process = process();
        JumpEvaluator evaluator = new JumpEvaluator(process);
        List<Ket> states = List.of(
                process.initial().components().get(0).ket(),
                Streams.ket(problem.model().dimension(), Streams.of(seed, -3)));
        Supplier<Double> integral = () -> {
            double sum = 0;
            for (int k = 0; k < GUESSES; k++) {
                double least = Double.POSITIVE_INFINITY;
                for (Ket psi : states) {
                    evaluator
                            .at(problem.model().start() + process.span() * (k + 0.5) / GUESSES, psi, false)
                            .transformation();
                    least = Math.min(least, evaluator.negativePart());
                }
                sum += least;
            }
            return 4 * process.span() * sum / GUESSES;
        };
        return attempt(integral).orElse(0.0);
    }

    private double stepSeconds(boolean weighted) {
        return SECONDS * DormandPrince.STAGES_WITH_DENSE * cost(weighted);
    }

    /** The multiplications in one evaluation of the drift. Those done lane by lane count five times. */
    double cost(boolean weighted) {
        JumpProcess process = process();
        double d = problem.model().dimension();
        double m = problem.model().channels().size();
        double images = problem.model().channels().stream()
                        .mapToDouble(channel -> entries(channel.operator()))
                        .sum()
                + 6 * m * d;
        double rank = Math.min(d, m + 2);
        double eigenvalues = weighted ? 5 * (50 + images + 8 * m * rank * d + 20 * Math.pow(rank - 1, 3)) : 0;
        double linear = entries(process.effectiveHamiltonian()) + 20 * d;
        return linear
                + switch (process.unraveling().form()) {
                    case CHANNELS -> weighted ? 6 * d : 0;
                    case LINEAR -> eigenvalues + 5 * images / DormandPrince.STAGES;
                    case ORTHOGONAL -> eigenvalues + 2 * images;
                    case TRANSFORMATION -> eigenvalues + 5 * (50 + images);
                    case TARGETS -> 5 * (100 + 4 * images);
                };
    }

    private static double entries(Operator operator) {
        return 2 * Generators.of(operator).entries();
    }

    private Optional<IndependentSampler.TrialRun> pilot(boolean weighted, double mostSeconds) {
        JumpProcess process = process();
        double steps = process.expectedSteps();
        double evaluations = steps * DormandPrince.STAGES_WITH_DENSE;
        double affordable = Math.min(BUDGET, mostSeconds / SECONDS / 2) / (evaluations * cost(weighted));
        int count = (int) Math.max(4, Math.min(weighted ? 128 : 256, affordable));
        // The engine counts the steps of each trajectory. The path before the first jump takes some more.
        Meter meter = Meter.unlimited()
                .withBudget(Math.min(PATIENCE * steps * (count + 8), mostSeconds / stepSeconds(weighted)));
        return attempt(() -> TrajectoryEngine.sampler(
                        job(NegativeRates.FAIL, count), method(NegativeRates.FAIL, false), weighted)
                .pilot(count, meter));
    }

    private Job job(NegativeRates policy, long trajectories) {
        return new Job(problem, method(policy, false), seed, trajectories, false);
    }

    private JumpProcess process() {
        return problem.process(method(NegativeRates.FAIL, false));
    }

    private <T> Optional<T> attempt(Supplier<T> action) {
        try {
            return faulty ? Optional.empty() : Optional.of(action.get());
        } catch (CannotUnravelException | CancellationException refusal) {
            Cancellation.check(() -> false);
            LOG.debug(
                    "auto: {} is out: {}",
                    name(),
                    refusal instanceof CancellationException
                            ? "its pilot ran out of steps"
                            : Message.of(refusal).remedy(""));
            return Optional.empty();
        } catch (RuntimeException | LinkageError fault) {
            faulty = true;
            LOG.warn("auto passes over {}, which failed: {}", name(), fault.toString());
            return Optional.empty();
        }
    }
}
