package unravel.core.run;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import unravel.api.CannotUnravelException;
import unravel.api.InvalidInputException;
import unravel.api.Model;
import unravel.api.analysis.Findings;
import unravel.api.numerics.Figures;
import unravel.api.strategy.NegativeRates;
import unravel.core.Cluster;
import unravel.core.Result;
import unravel.core.Series;
import unravel.core.Settings;
import unravel.core.Stop;
import unravel.core.Trajectory;
import unravel.core.engine.Engines;
import unravel.core.engine.Method;
import unravel.core.plugins.Catalog;
import unravel.core.plugins.Provider;
import unravel.core.result.AtomicFile;
import unravel.core.result.Draft;
import unravel.core.result.Frame;
import unravel.core.result.KeptTrajectory;
import unravel.core.sampling.Accuracy;
import unravel.core.sampling.Sampler;
import unravel.core.sampling.Tally;
import unravel.core.saved.Envelope;
import unravel.core.saved.Fingerprint;
import unravel.core.saved.Identity;
import unravel.core.saved.Recipe;
import unravel.core.saved.RunFolder;
import unravel.core.saved.State;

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
        Methods.Prepared prepared = prepare();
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

    /** Bad options are refused before the check, and the check comes before the strategy's own work. */
    private Methods.Prepared prepare() {
        Methods methods = runner.methods();
        Optional<NegativeRates> policy = plan.settings.negativeRates();
        boolean auto = plan.strategy().equals(Catalog.AUTO);
        if (!auto) {
            Provider provider = methods.provider(plan.strategy());
            source.compile(provider, plan.settings.options());
            policy = Optional.of(policy.orElse(provider.negativeRates()));
        }
        Findings.Existence positive = check(policy.equals(Optional.of(NegativeRates.FAIL)));
        if (plan.settings.seed().isEmpty() && !plan.infinite()) {
            watch.note("seed " + plan.seed + " (give it as --seed to repeat this run)");
        }
        if (!auto) {
            NegativeRates named = policy.orElseThrow();
            return watch.require(() -> methods.named(source, plan.strategy(), plan.settings.options(), named));
        }
        if (saved == null) {
            return watch.require(() -> methods.choose(model, engines, plan, positive));
        }
        Identity earlier = saved.identity();
        Resumption.requireSame(Recipe.differs("--negative", earlier.recipe().policy(), policy.orElseThrow()), plan);
        return watch.require(() -> methods.restore(source, earlier.recipe(), earlier.choice()));
    }

    private Findings.Existence check(boolean needsPositive) {
        Findings findings = runner.check(model, plan.settings, watch).orElse(null);
        if (findings == null) {
            return Findings.Existence.UNKNOWN;
        }
        watch.note(findings.summary());
        if (needsPositive && findings.positiveUnraveling() == Findings.Existence.IMPOSSIBLE) {
            throw new CannotUnravelException(plan.strategy()
                    + " needs jump rates that are not negative, but no positive unraveling exists for this initial state. "
                    + findings.reason().strip().replaceFirst("\\.?$", ".")
                    + " Try --strategy auto, --negative weight or --negative reverse.");
        }
        return findings.positiveUnraveling();
    }

    private Result limit(Methods.Prepared prepared, Recipe recipe) {
        long start = System.nanoTime();
        Engines.Limit limit =
                watch.require(() -> prepared.provider().guard(() -> engines.limit(prepared.method(), recipe.states())));
        double seconds = (System.nanoTime() - start) / 1e9;
        Summary.Extras extras = extras(prepared);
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
        Summary.Extras extras = extras(prepared);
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
                    caveats.add("a later trajectory failed, so these may be biased: " + failure.getMessage());
                }
                checkpoint(ledger.state(Stop.INTERRUPTED, sampling.seconds(), caveats), extras);
            }
            throw failure;
        }
        State state = ledger.state(stop, sampling.seconds(), watch.caveats());
        Tally total = ledger.total();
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
            watch.warn("the target error " + Figures.brief(plan.targetError()) + " is not confirmed after "
                    + total.trajectories + " trajectories"
                    + (Double.isFinite(bound) ? ": a standard error may be as large as " + Diagnosis.rough(bound) : "")
                    + (stop == Stop.COMPLETED ? ". Raise -n" : ""));
        } else if (stop == Stop.COMPLETED && total.trajectories > plan.trajectories()) {
            watch.note("reverse jumps run in whole ensembles, so there are " + total.trajectories + " trajectories");
        }
    }

    /** They come before the sampling, so that a refusal wastes nothing and every checkpoint has them. */
    private Summary.Extras extras(Methods.Prepared prepared) {
        Summary.Extras earlier =
                folder != null && saved != null ? Summary.Extras.read(folder.path()) : Summary.Extras.NONE;
        Map<String, Series> exact = earlier.exact();
        if (plan.settings.exact() && exact.isEmpty()) {
            Optional<Tally> solved =
                    watch.attempt(() -> runner.solver().solve(model, engines.probes(), accuracy, false));
            if (solved.isEmpty()) {
                watch.warn("the run stopped before the exact solution was finished");
            }
            exact = solved.map(tally -> frame.describe(tally, List.of(), true, Map.of()).observables)
                    .orElse(Map.of());
        }
        List<Trajectory> kept = earlier.kept();
        if (keep > kept.size() && (kept.isEmpty() || plan.settings.keep().isPresent())) {
            kept = watch.attempt(() -> trajectories(prepared)).orElse(kept);
        }
        return new Summary.Extras(exact, kept);
    }

    private List<Trajectory> trajectories(Methods.Prepared prepared) {
        try {
            return prepared.provider().guard(() -> engines.traces(prepared.method(), plan.seed, keep)).stream()
                    .<Trajectory>map(trace -> new KeptTrajectory(trace, engines.probes()))
                    .toList();
        } catch (CannotUnravelException refusal) {
            if (plan.settings.keep().isPresent()) {
                throw refusal;
            }
            return List.of(); // Nobody asked for them, and the run itself will say what is wrong.
        }
    }

    private void checkpoint(State state, Summary.Extras extras) {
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
