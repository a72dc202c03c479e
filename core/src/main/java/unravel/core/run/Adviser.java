package unravel.core.run;

import jakarta.inject.Inject;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import unravel.api.strategy.NegativeRates;
import unravel.core.Monitor;
import unravel.core.Settings;
import unravel.core.engine.Method;
import unravel.core.engine.Problem;
import unravel.core.model.ModelFile;
import unravel.core.run.schedule.RunPlan;
import unravel.core.run.schedule.Watch;
import unravel.core.store.Recipe;
import unravel.core.strategy.Prepared;
import unravel.core.strategy.Source;

/** Says what a run with {@code auto} would do, without running it. */
public final class Adviser {
    /**
     * The method that {@code auto} takes.
     *
     * @param options as text
     * @param expectPositive as in {@link Method}
     *
     * @param choice what was chosen and why, in the monitor's words
     */
    public record Advice(
            String strategy,
            Map<String, String> options,
            NegativeRates policy,
            boolean expectPositive,
            boolean ranked,
            String choice) {
        /** The text of an option that is a Java object. */
        public static final String OPAQUE = Recipe.OPAQUE;

        /** Whether the choice shows that a positive unraveling exists: auto does without a policy only if it has followed every path. */
        public boolean provesPositive() {
            return policy == NegativeRates.FAIL;
        }
    }

    private final Preparation preparation;

    @Inject
    public Adviser(Preparation preparation) {
        this.preparation = preparation;
    }

    /**
     * Takes the tolerance and the seed from the file, but not its choice of a method.
     *
     * @throws unravel.api.CannotUnravelException if nothing serves
     * @throws java.util.concurrent.CancellationException if the choice is not made in time
     */
    public Advice advise(ModelFile file, Duration patience, Monitor monitor) {
        RunPlan plan = new RunPlan(
                RunPlan.ofSolver(Settings.DEFAULT, file)
                        .settings
                        .withSeed(file.run().seed().orElse(1)),
                null,
                null);
        Problem problem = new Problem(file.model(), plan.accuracy());
        try (Watch watch = new Watch(monitor)) {
            watch.stopAfter(Optional.of(patience));
            Prepared prepared = preparation.method(Source.of(file), problem, plan, null, watch);
            Method method = prepared.method();

            return new Advice(
                    method.strategy(),
                    prepared.labels(),
                    method.policy(),
                    method.expectPositive(),
                    !method.plan().isEmpty(),
                    prepared.choice());
        }
    }
}
