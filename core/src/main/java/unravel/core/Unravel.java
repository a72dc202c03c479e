package unravel.core;

import com.google.inject.Guice;
import com.google.inject.Injector;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.UnaryOperator;
import unravel.api.CannotUnravelException;
import unravel.api.InvalidInputException;
import unravel.api.Model;
import unravel.api.analysis.Findings;
import unravel.api.analysis.Preflight;
import unravel.api.strategy.Options;
import unravel.core.engine.Engines;
import unravel.core.model.ModelFile;
import unravel.core.model.Quantities;
import unravel.core.run.Adviser;
import unravel.core.run.Runner;
import unravel.core.run.cluster.Worker;
import unravel.core.run.merge.Merger;
import unravel.core.run.schedule.RunPlan;
import unravel.core.run.schedule.Vigil;
import unravel.core.run.schedule.Watch;
import unravel.core.stationary.LongTimes;
import unravel.core.store.Release;
import unravel.core.strategy.Catalog;
import unravel.core.strategy.Methods;
import unravel.core.strategy.Services;
import unravel.core.strategy.Source;
import unravel.core.strategy.verify.Audit;

/**
 * Runs models with the installed strategies. Make one and share it: it is thread-safe, and prints nothing.
 *
 * <pre>{@code
 * Result result = Unravel.create().run(model, Settings.DEFAULT.withTrajectories(100_000).withSeed(1));
 * }</pre>
 *
 * Bad input gives an {@link InvalidInputException}, and a strategy that does not apply a {@link CannotUnravelException}.
 */
public final class Unravel {

    private static final Monitor LOGGING = new Monitor() {};

    private final Catalog catalog;

    /** Loading Guice takes about as long as reading a model, so it goes on while the caller does that. */
    private final CompletableFuture<Injector> injector;

    private Unravel(List<Path> pluginFolders) {
        catalog = new Catalog(pluginFolders);
        Wiring wiring = new Wiring(catalog);
        injector = CompletableFuture.supplyAsync(() -> Guice.createInjector(wiring), work -> {
            Thread thread = new Thread(work, "unravel-wiring");
            thread.setDaemon(true);
            thread.start();
        });
    }

    /** With the strategies on the module path and the class path. */
    public static Unravel create() {
        return new Unravel(List.of());
    }

    /** With the jars in these folders too. One that does not load is named in {@link #pluginProblems}. */
    public static Unravel create(List<Path> pluginFolders) {
        return new Unravel(pluginFolders);
    }

    /** The release, such as {@code 1.0.0}. */
    public static String version() {
        return Release.VERSION;
    }

    /** Runs a model, and logs any warning through SLF4J. */
    public Result run(Model model, Settings settings) {
        return run(model, settings, LOGGING);
    }

    /**
     * Checks a model and averages its trajectories. A run that is cancelled or times out returns those that are finished.
     *
     * @throws java.util.concurrent.CancellationException if it is stopped before sampling can start
     * @throws UnsavedResultException if the result cannot be written to the output folder
     */
    public Result run(Model model, Settings settings, Monitor monitor) {
        return get(Runner.class).run(Source.of(model), settings, monitor);
    }

    public Result run(ModelFile file, Settings settings) {
        return run(file, settings, LOGGING);
    }

    /**
     * As for a model, which is built first if need be: that counts against the timeout, and can be cancelled. The file's
     * {@code run:} section gives defaults, and its options apply to its own strategy only.
     */
    public Result run(ModelFile file, Settings settings, Monitor monitor) {
        Vigil vigil = Vigil.of(monitor);
        Source source = Source.of(vigil.built(file, settings.timeout().or(file::timeout)));
        return get(Runner.class).run(source, settings, vigil);
    }

    public Result exact(Model model) {
        return exact(model, Settings.DEFAULT, LOGGING);
    }

    /**
     * Integrates the master equation itself. It heeds the settings for the threads, the check, the states, the tolerance, the longest
     * step, the timeout and the output folder.
     *
     * @throws java.util.concurrent.CancellationException if it is cancelled or times out
     */
    public Result exact(Model model, Settings settings, Monitor monitor) {
        return get(Runner.class).exact(Source.of(model), settings, monitor);
    }

    public Result exact(ModelFile file) {
        return exact(file, Settings.DEFAULT, LOGGING);
    }

    public Result exact(ModelFile file, Settings settings, Monitor monitor) {
        Vigil vigil = Vigil.of(monitor);
        Source source = Source.of(vigil.built(file, settings.timeout()));
        return get(Runner.class).exact(source, settings, vigil);
    }

    public SteadyState steady(ModelFile file) {
        return steady(file, Settings.DEFAULT, LOGGING);
    }

    /** As for a model, with the file's counters and period. */
    public SteadyState steady(ModelFile file, Settings settings, Monitor monitor) {
        Vigil vigil = Vigil.of(monitor);
        ModelFile late = vigil.built(file.atLongTimes(), settings.timeout());
        try (Watch watch = new Watch(vigil)) {
            return LongTimes.steady(
                    late.model(), !late.equals(file), late.quantities(), RunPlan.ofSolver(settings, late), watch);
        }
    }

    /**
     * Finds the long-time average of ρ(t), and the cumulants of the counters. It heeds the settings for the threads, the
     * tolerance, the longest step and the timeout.
     *
     * @throws InvalidInputException if the equation depends on time and has no period, or if the solution does not converge
     * @throws java.util.concurrent.CancellationException if it is cancelled or times out
     */
    public SteadyState steady(Model model, Quantities quantities, Settings settings, Monitor monitor) {
        try (Watch watch = new Watch(monitor)) {
            return LongTimes.steady(model, false, quantities, RunPlan.ofSolver(settings, null), watch);
        }
    }

    /** As for a model, with the file's correlations and frequencies. */
    public Correlations correlate(ModelFile file, Correlations.From from, Settings settings, Monitor monitor) {
        Vigil vigil = Vigil.of(monitor);
        ModelFile own = vigil.built(from == Correlations.From.STEADY ? file.atLongTimes() : file, settings.timeout());
        try (Watch watch = new Watch(vigil)) {
            return LongTimes.correlate(
                    own.model(), !own.equals(file), own.quantities(), from, RunPlan.ofSolver(settings, own), watch);
        }
    }

    /** Finds correlations at the model's times, and their spectra. It heeds the settings that {@link #steady} does, and fails as that does. */
    public Correlations correlate(
            Model model, Quantities quantities, Correlations.From from, Settings settings, Monitor monitor) {
        try (Watch watch = new Watch(monitor)) {
            return LongTimes.correlate(model, false, quantities, from, RunPlan.ofSolver(settings, null), watch);
        }
    }

    /** The check that comes before a run; empty unless {@code unravel.positivity} or another analyser is installed. */
    public Optional<Findings> check(Model model) {
        return service(Preflight.class).map(preflight -> preflight.check(model));
    }

    /** A service of {@code unravel.api.analysis}, as a strategy gets it. */
    public <T> Optional<T> service(Class<T> type) {
        return type == Adviser.class
                ? Optional.of(get(type))
                : get(Services.class).get(type);
    }

    /** Joins saved shards or independent runs. It heeds the settings for the output folder and for missing shards. */
    public Result merge(List<Path> folders, Settings settings) {
        return merge(folders, settings, LOGGING);
    }

    public Result merge(List<Path> folders, Settings settings, Monitor monitor) {
        return Merger.merge(get(Engines.class), folders, settings, monitor);
    }

    /** {@code auto}, then the others in the order in which they were found. */
    public List<InstalledStrategy> strategies() {
        return catalog.installed();
    }

    /** A line for each jar or strategy that was left out, with the cause. */
    public List<String> pluginProblems() {
        return catalog.problems();
    }

    /** Checks a strategy against the master equation on built-in random models. Without options it tries its suggestions. */
    public Verification verify(String id, Options options) {
        return get(Audit.class).verify(id, options);
    }

    public Verification verify(String id, Options options, Model model) {
        return get(Audit.class).verify(id, List.of(Source.of(model)), options);
    }

    public Verification verify(String id, Options options, ModelFile file) {
        return get(Audit.class).verify(id, List.of(Source.of(file)), options);
    }

    /** Answers the requests of a {@link Cluster} for this model. It is thread-safe, and stops when its thread is interrupted. */
    public UnaryOperator<byte[]> worker(ModelFile file) {
        return new Worker(get(Methods.class), get(Engines.class), Source.of(file));
    }

    private <T> T get(Class<T> type) {
        return injector.join().getInstance(type);
    }
}
