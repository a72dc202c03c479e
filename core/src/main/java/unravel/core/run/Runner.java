package unravel.core.run;

import jakarta.inject.Inject;
import org.jspecify.annotations.Nullable;
import unravel.api.CannotUnravelException;
import unravel.api.message.Message;
import unravel.api.message.Setting;
import unravel.core.Monitor;
import unravel.core.Result;
import unravel.core.Settings;
import unravel.core.engine.Engines;
import unravel.core.engine.master.ExactEngines;
import unravel.core.run.schedule.RunPlan;
import unravel.core.run.schedule.Watch;
import unravel.core.store.RunFolder;
import unravel.core.store.RunState;
import unravel.core.store.format.Draft;
import unravel.core.strategy.Catalog;
import unravel.core.strategy.Prepared;
import unravel.core.strategy.Source;

/** Runs models and solves them exactly. It keeps no state, so many threads may share it. */
public final class Runner {
    private final Preparation preparation;
    private final Engines engines;

    @Inject
    public Runner(Preparation preparation, Engines engines) {
        this.preparation = preparation;
        this.engines = engines;
    }

    public Result run(Source source, Settings settings, Monitor monitor) {
        try (Watch watch = new Watch(monitor);
                RunFolder folder = open(settings, settings.resume())) {
            RunState saved = folder == null ? null : folder.resumed().orElse(null);
            RunPlan plan = new RunPlan(settings, source.file(), saved);
            Run run = new Run(engines, source, plan, watch, folder, saved);
            try {
                return run.execute(preparation.method(source, run.problem, plan, saved, watch));
            } catch (CannotUnravelException refusal) {
                Message message = Message.of(refusal);
                throw plan.strategy().equals(Catalog.AUTO) || !message.remedy().isEmpty()
                        ? refusal
                        : message.trying(Setting.AUTO).cannotUnravel(refusal);
            }
        }
    }

    public Result exact(Source source, Settings settings, Monitor monitor) {
        RunPlan plan = RunPlan.ofSolver(settings, source.file());
        try (Watch watch = new Watch(monitor);
                RunFolder folder = open(settings, false)) {
            Run run = new Run(engines, source, plan, watch, folder, null);
            Draft solution = run.solve(Prepared.of(ExactEngines.METHOD));
            preparation.check(source.model(), plan, watch);
            return run.finish(null, solution);
        }
    }

    public static @Nullable RunFolder open(Settings settings, boolean resume) {
        return settings.output()
                .map(folder -> new RunFolder(folder, resume, settings.overwrite()))
                .orElse(null);
    }
}
