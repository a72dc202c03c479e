package unravel.core.run;

import jakarta.inject.Inject;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import unravel.api.message.Wording;
import unravel.core.Monitor;
import unravel.core.Settings;
import unravel.core.engine.Forecast;
import unravel.core.engine.Job;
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
     * The method that {@code auto} takes, and the line that says which and why.
     *
     * @param cost what that and the exact solver will take, in words
     */
    public record Advice(Recipe recipe, String choice, String cost) {}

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
    public Advice advise(ModelFile file, Duration patience, Wording wording) {
        Settings seeded = Settings.DEFAULT.withSeed(file.run().seed().orElse(1));
        RunPlan plan = new RunPlan(
                RunPlan.commonDefaults(seeded, file.run()).withCheck(!file.run().noCheck()), null, null);
        Problem problem = new Problem(file.model(), plan.accuracy());
        try (Watch watch = new Watch(Monitor.SILENT, wording)) {
            watch.stopAfter(Optional.of(patience));
            Prepared prepared = preparation.method(Source.of(file), problem, plan, null, watch);
            Job job = new Job(problem, prepared.method(), plan.seed, plan.trajectories(), false);
            Recipe recipe = prepared.recipe(job);
            Forecast forecast = Objects.requireNonNull(prepared.forecast());
            return new Advice(
                    recipe,
                    prepared.choice(),
                    forecast.sentence(prepared.method().defaultTrajectories(), recipe.isSolved()));
        }
    }
}
