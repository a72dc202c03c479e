package unravel.core.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import unravel.api.Model;
import unravel.api.analysis.RateEquation;
import unravel.api.strategy.Context;
import unravel.api.strategy.NegativeRates;
import unravel.api.strategy.Options;
import unravel.api.strategy.Strategy;
import unravel.api.strategy.Unraveling;
import unravel.core.engine.counts.FiniteEngines;
import unravel.core.engine.counts.RateEquationSolver;
import unravel.core.engine.master.ExactSolver;
import unravel.core.engine.reverse.ReverseEngine;
import unravel.core.engine.trajectory.IndependentSampler;
import unravel.core.engine.trajectory.TrajectoryEngine;
import unravel.core.statistics.Tally;
import unravel.numerics.step.Accuracy;

/** Runs the engines directly, on one thread, and compares them with the exact solution. */
public final class Runs {
    public static final Engines ENGINES = new Engines(new LinkedHashSet<>(
            List.of(new FiniteEngines(), new ReverseEngine.Factory(), new TrajectoryEngine.Factory())));

    private Runs() {}

    public static List<Strategy> installed() {
        return ServiceLoader.load(Strategy.class).stream()
                .map(ServiceLoader.Provider::get)
                .toList();
    }

    public static Strategy strategy(String id) {
        return installed().stream()
                .filter(strategy -> strategy.id().equals(id))
                .findFirst()
                .orElseThrow();
    }

    public static Unraveling unravel(Strategy strategy, Model model, Options options) {
        return strategy.unravel(new Context() {
            @Override
            public Model model() {
                return model;
            }

            @Override
            public Options options() {
                return options;
            }

            @Override
            public <T> Optional<T> service(Class<T> type) {
                return type == RateEquation.class
                        ? Optional.of(type.cast(new RateEquationSolver()))
                        : ServiceLoader.load(type).findFirst();
            }
        });
    }

    public static JumpMethod method(String id, Model model, Options options, NegativeRates policy) {
        return new JumpMethod(id, options, unravel(strategy(id), model, options), policy, false);
    }

    public static JumpMethod method(String id, Model model) {
        return method(id, model, Options.NONE, strategy(id).negativeRates());
    }

    public static Job job(Model model, Method method, long count) {
        return new Job(new Problem(model, Accuracy.DEFAULT), method, 1, count, false);
    }

    public static Engine sampler(Model model, Method method, long count) {
        return ENGINES.create(job(model, method, count));
    }

    public static Tally sample(Model model, Method method, long count) {
        return sample(sampler(model, method, count), count);
    }

    /** The first {@code count} trajectories, as one block. */
    public static Tally sample(IndependentSampler sampler, long count) {
        return sampler.run(0, count, Meter.unlimited());
    }

    public static Tally sample(Engine sampler, long count) {
        Tally tally = sampler.run(0, Math.min(count, sampler.firstIndex(1)), Meter.unlimited());
        for (long block = 1; sampler.firstIndex(block) < count; block++) {
            tally.merge(sampler.run(
                    block,
                    Math.min(count, sampler.firstIndex(block + 1)) - sampler.firstIndex(block),
                    Meter.unlimited()));
        }
        return tally;
    }

    public static Tally exact(Model model) {
        return ExactSolver.solve(new Problem(model, Accuracy.DEFAULT), false, Meter.unlimited(), null);
    }

    /** Within five standard errors, each of which is below {@code largestError}, so that noise cannot buy a pass. */
    public static void assertAgrees(Model model, Tally tally, double largestError) {
        Tally exact = exact(model);
        for (int k = 0; k < exact.mean.length; k++) {
            for (int s = 0; s < exact.mean[k].length; s++) {
                double error = tally.standardError(k, s);
                assertThat(error).as("error of series %d at output %d", s, k).isLessThan(largestError);
                assertThat(tally.mean[k][s])
                        .as("series %d at output %d", s, k)
                        .isCloseTo(exact.mean[k][s], within(5 * error + 1e-6));
            }
        }
    }
}
