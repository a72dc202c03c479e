package unravel.core.run;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import unravel.api.CannotUnravelException;
import unravel.api.Model;
import unravel.api.analysis.Findings;
import unravel.api.analysis.Preflight;
import unravel.api.message.Message;
import unravel.api.message.Setting;
import unravel.core.Monitor;
import unravel.core.Result;
import unravel.core.Settings;
import unravel.core.engine.master.ExactSolver;
import unravel.core.integrate.Accuracy;
import unravel.core.result.Draft;
import unravel.core.result.Frame;
import unravel.core.statistics.Probes;
import unravel.core.statistics.Tally;
import unravel.core.store.RunFolder;
import unravel.core.strategy.Catalog;

/** Runs models and solves them exactly. It keeps no state, so many threads may share it. */
public final class Runner {
    private final Methods methods;
    private final Services services;
    private final ExactSolver solver;

    public Runner(Methods methods, Services services, ExactSolver solver) {
        this.methods = methods;
        this.services = services;
        this.solver = solver;
    }

    public Result run(Source source, Settings settings, Monitor monitor) {
        try (Watch watch = new Watch(monitor);
                RunFolder folder = open(settings, settings.resume())) {
            return new Run(this, source, settings, watch, folder).execute();
        } catch (CannotUnravelException refusal) {
            throw withRemedy(
                    refusal,
                    settings.strategy()
                            .or(() -> Optional.ofNullable(source.file())
                                    .flatMap(file -> file.run().strategy())));
        }
    }

    public Result exact(Source source, Settings given, Monitor monitor) {
        Settings settings = source.file() == null
                ? given
                : Plan.solverDefaults(given, source.file().run());
        Model model = source.model();
        if (settings.states()) {
            Limits.requireRoomForStates(model);
        }
        try (Watch watch = new Watch(monitor);
                RunFolder folder = open(settings, false)) {
            watch.stopAfter(settings.timeout());
            Probes probes = new Probes(model);
            Accuracy accuracy = Plan.accuracy(settings);
            long start = System.nanoTime();
            Tally tally = watch.require(() -> solver.solve(model, probes, accuracy, settings.states()));
            Frame frame = new Frame(model, probes);
            Draft draft = frame.describe(tally, List.of(), true, Map.of());
            draft.seconds = (System.nanoTime() - start) / 1e9;
            draft.jumps = new double[0];
            draft.effectiveSamples = new double[0];
            Summary.describe(accuracy, settings.states(), draft);
            check(model, settings, watch);
            Diagnosis.topLevels(tally, frame).forEach(watch::warn);
            Result result = watch.finish(draft, List.of());
            if (folder != null) {
                folder.finish(null, result, settings.states(), source.file());
            }
            return result;
        }
    }

    Methods methods() {
        return methods;
    }

    ExactSolver solver() {
        return solver;
    }

    /** The findings, if a check is wanted and installed. Its warnings go to the watch. */
    Optional<Findings> check(Model model, Settings settings, Watch watch) {
        Optional<Findings> findings = settings.check()
                ? services.get(Preflight.class).flatMap(preflight -> watch.attempt(() -> preflight.check(model)))
                : Optional.empty();
        findings.ifPresent(found -> found.warnings().forEach(watch::caveat));
        return findings;
    }

    static @Nullable RunFolder open(Settings settings, boolean resume) {
        return settings.output()
                .map(folder -> new RunFolder(folder, resume, settings.overwrite()))
                .orElse(null);
    }

    private static CannotUnravelException withRemedy(CannotUnravelException refusal, Optional<String> strategy) {
        Message message = Message.of(refusal);
        return strategy.orElse(Catalog.AUTO).equals(Catalog.AUTO)
                        || !message.remedy().isEmpty()
                ? refusal
                : message.trying(Setting.AUTO).cannotUnravel(refusal);
    }
}
