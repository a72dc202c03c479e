package unravel.core.run;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import unravel.api.CannotUnravelException;
import unravel.api.InvalidInputException;
import unravel.api.Model;
import unravel.api.message.Message;
import unravel.core.Cluster;
import unravel.core.Result;
import unravel.core.Stop;
import unravel.core.engine.Engine;
import unravel.core.engine.Engines;
import unravel.core.engine.Estimator;
import unravel.core.engine.Forecast;
import unravel.core.engine.Job;
import unravel.core.engine.Meter;
import unravel.core.engine.Problem;
import unravel.core.engine.master.ExactSolver;
import unravel.core.engine.master.WholeReplica;
import unravel.core.log.Logs;
import unravel.core.run.cluster.RemoteBlocks;
import unravel.core.run.schedule.BlockRunner;
import unravel.core.run.schedule.ErrorTarget;
import unravel.core.run.schedule.Ledger;
import unravel.core.run.schedule.RunPlan;
import unravel.core.run.schedule.Sampling;
import unravel.core.run.schedule.Watch;
import unravel.core.statistics.Tally;
import unravel.core.statistics.Trace;
import unravel.core.store.Envelope;
import unravel.core.store.Identity;
import unravel.core.store.Part;
import unravel.core.store.Release;
import unravel.core.store.RunFolder;
import unravel.core.store.RunState;
import unravel.core.store.format.AtomicFile;
import unravel.core.store.format.Draft;
import unravel.core.store.format.Legend;
import unravel.core.strategy.Prepared;
import unravel.core.strategy.Source;
import unravel.numerics.dense.Backends;

/** One run of a model, from its method to the result. */
final class Run {
    private static final Logger LOG = Logs.of(Run.class);

    final Problem problem;

    private final Engines engines;
    private final Source source;
    private final RunPlan plan;
    private final Watch watch;
    private final @Nullable RunFolder folder;
    private final @Nullable RunState saved;
    private final Legend legend;

    private final int keep;

    Run(
            Engines engines,
            Source source,
            RunPlan plan,
            Watch watch,
            @Nullable RunFolder folder,
            @Nullable RunState saved) {
        this.engines = engines;
        this.source = source;
        this.plan = plan;
        this.watch = watch;
        this.folder = folder;
        this.saved = saved;
        Model model = source.model();
        watch.stopAfter(plan.settings.timeout());
        model.notes().forEach(watch::note);
        if (plan.settings.states()) {
            OutputLimits.requireRoomForStates(model);
        }
        problem = new Problem(model, plan.accuracy());
        legend = new Legend(model, problem.probes());

        keep = OutputLimits.kept(plan, model, problem.probes());
    }

    Result execute(Prepared prepared) {
        plan.adopt(prepared.method());
        watch.note(prepared.choice());
        watch.note(prepared.method().note());
        if (prepared.method().equals(WholeReplica.METHOD)) {
            return solveInPlaceOfSampling(prepared);
        }
        Optional.ofNullable(prepared.forecast()).flatMap(Forecast::hint).ifPresent(watch::note);
        return plan.infinite() ? finish(null, solve(prepared)) : sample(prepared);
    }

    /** Runs an engine whose one block is the solution of an equation. */
    Draft solve(Prepared prepared) {
        Job job = job(prepared, plan.trajectories());
        Engine engine = create(prepared, job);
        Identity identity = Identity.of(prepared.recipe(job), prepared.choice(), job, engine, false);
        long start = System.nanoTime();
        Tally tally = solution(engine, identity, start);
        double seconds = (System.nanoTime() - start) / 1e9;
        return Summary.of(identity, tally, engine.estimator(), seconds, companions(prepared, job), new TreeMap<>());
    }

    /** The same for a run that was to sample. It is saved as one, so that it can be resumed and merged. */
    private Result solveInPlaceOfSampling(Prepared prepared) {
        Job job = job(prepared, plan.trajectories());
        Engine engine = create(prepared, job);
        Identity identity = Identity.of(prepared.recipe(job), prepared.choice(), job, engine, folder != null);
        if (saved != null) {
            Resumption.requireSame(saved.identity().difference(identity), plan);
        }
        long start = System.nanoTime();
        Tally tally = solution(engine, identity, start);
        Stop stop = plan.targetError() > 0 ? Stop.TARGET_ERROR : Stop.COMPLETED;
        List<Part> parts = List.of(new Part(plan.seed, plan.shard(), plan.trajectories(), 1, tally.trajectories, stop));
        double seconds = (System.nanoTime() - start) / 1e9;
        RunState state = new RunState(
                Release.VERSION, identity, plan.targetError(), parts, watch.caveats(), seconds, tally, tally.blank());
        Companions exact =
                plan.settings.exact() ? Companions.NONE.withExact(() -> tally, legend, watch) : Companions.NONE;
        return finish(state, Summary.of(state, tally, engine.estimator(), exact));
    }

    private Tally solution(Engine engine, Identity identity, long start) {
        Meter meter = Meter.unlimited().withThreads(plan.threads());
        Tally tally = watch.require(
                "solving the equation",
                () -> engine.run(0, 1, meter),
                doing -> watch.progress(0, 0, (System.nanoTime() - start) / 1e9, meter.progress()));
        Diagnosis.of(tally, identity, engine.estimator()).forEach(watch::warn);
        return tally;
    }

    private Job job(Prepared prepared, long firstRun) {
        return new Job(problem, prepared.method(), plan.seed, firstRun, plan.settings.states());
    }

    private Engine create(Prepared prepared, Job job) {
        Engine engine = watch.require("preparing the engine", () -> prepared.guard(() -> engines.create(job)));
        LOG.debug(
                "{} runs in {} dimensions on {} threads, with the engine {} and a first block of {}",
                job.method().strategy(),
                problem.model().dimension(),
                plan.threads(),
                engine.estimator(),
                engine.firstIndex(1));
        return engine;
    }

    private Result sample(Prepared prepared) {
        ErrorTarget target =
                plan.targetError() > 0 ? new ErrorTarget(plan.targetError(), problem, prepared.method()) : null;
        Job job = job(
                prepared,
                saved != null
                        ? saved.identity().recipe().firstRun()
                        : target != null ? target.firstRun(plan.trajectories()) : plan.trajectories());
        Engine engine = create(prepared, job);
        Cluster cluster = plan.settings.cluster().orElse(null);
        Identity identity =
                Identity.of(prepared.recipe(job), prepared.choice(), job, engine, folder != null || cluster != null);
        if (saved != null) {
            Resumption.verify(saved, identity, plan, engine, watch);
        }
        Tally empty = job.blankTally(engine);
        BlockRunner blocks = cluster == null
                ? BlockRunner.local(prepared, engine)
                : new RemoteBlocks(cluster, identity, Envelope.bytes(empty));
        Companions companions = companions(prepared, job);
        // The engine looks for rare paths once. That is done now, so that a run that is stopped need not wait for it.
        boolean scouted = watch.attempt(
                        "looking for rare paths", () -> prepared.guard(() -> engine.caveat(plan.trajectories())))
                .isPresent();

        Ledger ledger = new Ledger(identity, plan, empty, saved);
        Sampling sampling = new Sampling(plan, ledger, watch, target);
        Stop stop;
        try {
            stop = sampling.run(
                    engine,
                    blocks,
                    () -> checkpoint(ledger.state(Stop.INTERRUPTED, sampling.seconds(), watch.caveats()), companions));
        } catch (RuntimeException failure) {
            if (folder != null && folder.holdsThisRun()) {
                List<String> caveats = new ArrayList<>(watch.caveats());
                if (failure instanceof CannotUnravelException || failure instanceof InvalidInputException) {
                    caveats.add("a later trajectory failed, so these may be biased: "
                            + Message.of(failure).in(watch.wording()));
                }
                checkpoint(ledger.state(Stop.INTERRUPTED, sampling.seconds(), caveats), companions);
            }
            throw failure;
        }
        Tally total = ledger.total();
        LOG.debug("sampling took {} ms for {} trajectories", Math.round(1e3 * sampling.seconds()), total.trajectories);
        if (scouted && total.trajectories > 0) {
            long whole = stop == Stop.COMPLETED
                    ? plan.trajectories()
                    : total.trajectories * plan.shard().count();
            engine.caveat(whole).ifPresent(watch::caveat);
            Diagnosis.flat(total, legend, engine.estimator())
                    .flatMap(flat -> watch.attempt(
                            "looking for rare jumps",
                            () -> Diagnosis.missedJumps(flat, total, legend, problem.model(), whole)))
                    .flatMap(found -> found)
                    .ifPresent(watch::caveat);
        }
        RunState state = ledger.state(stop, sampling.seconds(), watch.caveats());
        Ending.explain(stop, total, engine.estimator(), plan, target, watch);
        if (target == null && plan.shard().count() == 1) {
            engine.estimator()
                    .fewerThanUsual(total, prepared.method().defaultTrajectories())
                    .ifPresent(watch::warn);
        }
        Diagnosis.of(total, identity, engine.estimator()).forEach(watch::warn);
        return finish(state, Summary.of(state, total, engine.estimator(), companions));
    }

    /** They come before the sampling, so that a refusal wastes nothing and every checkpoint has them. */
    private Companions companions(Prepared prepared, Job job) {
        Meter meter = Meter.unlimited().withThreads(plan.threads());
        Companions earlier = folder != null && saved != null ? Companions.read(folder.path()) : Companions.NONE;
        Supplier<Tally> solve = () -> ExactSolver.solve(problem.inBestBasis(), false, meter, null);
        Supplier<List<Trace>> record =
                () -> engines.create(job.forRecords()).traces(keep, plan.settings.keptKets(), meter);
        Companions solved = plan.settings.exact() ? earlier.withExact(solve, legend, watch) : earlier;
        return solved.withKept(
                keep, plan.settings.keep().isPresent(), () -> prepared.guard(record), problem.probes(), watch);
    }

    private void checkpoint(RunState state, Companions companions) {
        if (folder != null) {
            Tally total = state.total();
            Estimator estimator = engines.estimator(state.identity().kind());
            Result result = watch.finish(
                    Summary.of(state, total, estimator, companions),
                    Stream.concat(
                                    Diagnosis.of(total, state.identity(), estimator).stream(),
                                    state.caveats().stream().map(Message::of))
                            .toList());
            try {
                folder.save(state, result, plan.settings.states(), source.file());
            } catch (IOException failure) {
                watch.warn("a checkpoint could not be saved in " + folder.path() + ": " + AtomicFile.reason(failure)
                        + ". The run goes on, and tries again");
            }
        }
    }

    Result finish(@Nullable RunState state, Draft draft) {
        Backends.note().ifPresent(watch::note);
        Result result = watch.finish(draft, List.of());
        if (folder != null) {
            folder.finish(state, result, plan.settings.states(), source.file());
        }
        return result;
    }
}
