package unravel.core.run;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import unravel.api.CannotUnravelException;
import unravel.api.InvalidInputException;
import unravel.api.Model;
import unravel.api.message.Message;
import unravel.api.message.Setting;
import unravel.api.numerics.Figures;
import unravel.core.Cluster;
import unravel.core.Result;
import unravel.core.Settings;
import unravel.core.Stop;
import unravel.core.engine.Engines;
import unravel.core.engine.Method;
import unravel.core.integrate.Accuracy;
import unravel.core.result.AtomicFile;
import unravel.core.result.Draft;
import unravel.core.result.Frame;
import unravel.core.statistics.Sampler;
import unravel.core.statistics.Tally;
import unravel.core.store.Envelope;
import unravel.core.store.Fingerprint;
import unravel.core.store.Identity;
import unravel.core.store.Recipe;
import unravel.core.store.RunFolder;
import unravel.core.store.State;

/** One run of a model, from the check to the result. */
final class Run {
    private final Runner runner;
    private final Source source;
    private final Model model;
    private final Watch watch;
    private final @Nullable RunFolder folder;
    private final @Nullable State saved;
    private final Plan plan;
    private final Accuracy accuracy;
    private final Engines engines;
    private final Frame frame;
    private final @Nullable ErrorTarget target;
    private final int keep;

    Run(Runner runner, Source source, Settings settings, Watch watch, @Nullable RunFolder folder) {
        this.runner = runner;
        this.source = source;
        this.model = source.model();
        this.watch = watch;
        this.folder = folder;
        saved = folder == null ? null : folder.resumed().orElse(null);
        plan = new Plan(settings, source.file(), saved);
        watch.stopAfter(plan.settings.timeout());
        accuracy = Plan.accuracy(plan.settings);
        if (plan.settings.states()) {
            Limits.requireRoomForStates(model);
        }
        engines = new Engines(model, accuracy);
        frame = new Frame(model, engines.probes());
        target = plan.targetError() > 0 ? new ErrorTarget(plan.targetError(), model, engines.probes()) : null;
        keep = Limits.kept(plan, model, engines.probes());
    }

    Result execute() {
        Methods.Prepared prepared = new Preparation(runner, source, plan, watch).method(engines, saved);
        watch.note(prepared.choice());
        watch.note(prepared.method().unraveling().note());
        Method method = prepared.method();
        long firstRun = saved != null
                ? saved.identity().recipe().firstRun()
                : target != null && !plan.infinite() ? target.firstRun(plan.trajectories()) : plan.trajectories();
        Recipe recipe = new Recipe(
                method.strategy(),
                prepared.labels(),
                prepared.suggestion(),
                method.policy(),
                method.expectPositive(),
                plan.seed,
                firstRun,
                accuracy,
                plan.settings.states());
        return plan.infinite() ? limit(prepared, recipe) : sample(prepared, recipe);
    }

    private Result limit(Methods.Prepared prepared, Recipe recipe) {
        long start = System.nanoTime();
        Engines.Limit limit =
                watch.require(() -> prepared.provider().guard(() -> engines.limit(prepared.method(), recipe.states())));
        double seconds = (System.nanoTime() - start) / 1e9;
        Extras extras = extras(prepared);
        Draft draft = frame.describe(limit.tally(), limit.members(), true, extras.exact());
        Summary.describe(recipe, prepared.choice(), extras, draft).put("trajectories", "inf");
        draft.seconds = seconds;
        Diagnosis.topLevels(limit.tally(), frame).forEach(watch::warn);
        return finish(null, draft);
    }

    private Result sample(Methods.Prepared prepared, Recipe recipe) {
        Sampler sampler = watch.require(() -> prepared.provider()
                .guard(() -> engines.sampler(prepared.method(), plan.seed, recipe.firstRun(), recipe.states())));
        Cluster cluster = plan.settings.cluster().orElse(null);
        Fingerprint fingerprint = folder == null && cluster == null
                ? Fingerprint.NONE
                : Fingerprint.of(model, prepared.method().options());
        Identity identity = new Identity(
                recipe,
                prepared.choice(),
                fingerprint,
                frame,
                sampler.kind(),
                sampler.members(),
                Identity.layoutOf(sampler));
        if (saved != null) {
            Resumption.verify(saved, identity, plan, sampler, watch);
        }
        Tally empty = new Tally(
                model.times().length,
                engines.probes().series(),
                sampler.members().size(),
                recipe.states() ? model.dimension() : 0);
        BlockRunner blocks = cluster == null
                ? BlockRunner.local(prepared.provider(), sampler)
                : new RemoteBlocks(cluster, identity, Envelope.bytes(empty));
        Extras extras = extras(prepared);
        // The engine scouts for rare paths once. That is done now, so that a run that is stopped need not wait for it.
        boolean scouted = watch.attempt(
                        () -> prepared.provider().guard(() -> engines.caveat(prepared.method(), plan.trajectories())))
                .isPresent();
        Ledger ledger = new Ledger(identity, plan, empty, saved);
        Sampling sampling = new Sampling(plan, ledger, watch, target);
        Stop stop;
        try {
            stop = sampling.run(
                    sampler,
                    blocks,
                    () -> checkpoint(ledger.state(Stop.INTERRUPTED, sampling.seconds(), watch.caveats()), extras));
        } catch (RuntimeException failure) {
            if (folder != null && folder.holdsThisRun()) {
                List<String> caveats = new ArrayList<>(watch.caveats());
                if (failure instanceof CannotUnravelException || failure instanceof InvalidInputException) {
                    caveats.add("a later trajectory failed, so these may be biased: "
                            + Message.of(failure).in(watch.wording()));
                }
                checkpoint(ledger.state(Stop.INTERRUPTED, sampling.seconds(), caveats), extras);
            }
            throw failure;
        }
        Tally total = ledger.total();
        if (scouted && total.trajectories > 0) {
            long whole = stop == Stop.COMPLETED
                    ? plan.trajectories()
                    : total.trajectories * plan.shard().count();
            engines.caveat(prepared.method(), whole).ifPresent(caveat -> watch.caveat(caveat.in(watch.wording())));
        }
        State state = ledger.state(stop, sampling.seconds(), watch.caveats());
        explain(stop, total);
        Summary.warnings(total, frame).forEach(watch::warn);
        return finish(state, Summary.of(state, total, extras));
    }

    private void explain(Stop stop, Tally total) {
        if (total.trajectories == 0) {
            if (stop == Stop.COMPLETED) {
                watch.note("this shard has no block of the run. It is valid, and belongs in the merge");
            } else {
                watch.warn(
                        "the run stopped before its first block of trajectories was finished, so it has no averages");
            }
        } else if (target != null && stop != Stop.TARGET_ERROR) {
            double bound = target.bound(total);
            Message unmet =
                    Message.of("the target error " + Figures.brief(plan.targetError()) + " is not confirmed after "
                            + total.trajectories + " trajectories"
                            + (Double.isFinite(bound)
                                    ? ": a standard error may be as large as " + Diagnosis.rough(bound)
                                    : ""));
            watch.warn(stop == Stop.COMPLETED ? unmet.remedy("Raise {}", Setting.TRAJECTORIES) : unmet);
        } else if (stop == Stop.COMPLETED && total.trajectories > plan.trajectories()) {
            watch.note("reverse jumps run in whole ensembles, so there are " + total.trajectories + " trajectories");
        }
    }

    /** They come before the sampling, so that a refusal wastes nothing and every checkpoint has them. */
    private Extras extras(Methods.Prepared prepared) {
        Extras earlier = folder != null && saved != null ? Extras.read(folder.path()) : Extras.NONE;
        Extras solved = plan.settings.exact()
                ? earlier.withExact(() -> runner.solver().solve(model, engines.probes(), accuracy, false), frame, watch)
                : earlier;
        return solved.withKept(
                keep,
                plan.settings.keep().isPresent(),
                () -> prepared.provider().guard(() -> engines.traces(prepared.method(), plan.seed, keep)),
                engines.probes(),
                watch);
    }

    private void checkpoint(State state, Extras extras) {
        if (folder != null) {
            Tally total = state.total();
            Result result = watch.finish(
                    Summary.of(state, total, extras),
                    Stream.concat(Summary.warnings(total, frame).stream(), state.caveats().stream())
                            .toList());
            try {
                folder.save(state, result, plan.settings.states(), source.file());
            } catch (IOException failure) {
                watch.warn("a checkpoint could not be saved in " + folder.path() + ": " + AtomicFile.reason(failure)
                        + ". The run goes on, and tries again");
            }
        }
    }

    private Result finish(@Nullable State state, Draft draft) {
        Result result = watch.finish(draft, List.of());
        if (folder != null) {
            folder.finish(state, result, plan.settings.states(), source.file());
        }
        return result;
    }
}
