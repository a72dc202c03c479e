package unravel.cli.study;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import unravel.api.InvalidInputException;
import unravel.cli.terminal.ProgressBar;
import unravel.core.Settings;
import unravel.core.Unravel;
import unravel.core.model.ModelFile;
import unravel.core.run.schedule.RunPlan;

/** Runs a model at each point of a grid. All points share the seed, so {@code run} can repeat any one of them. */
public final class Scan {
    /** One value for each axis, and what came of them. */
    public record Point(List<Double> at, Outcome outcome) {}

    /** The same for a steady state. {@code message} says why there is none. */
    public record SteadyPoint(List<Double> at, Attempt.Status status, String message, Optional<Steady> state) {}

    static final int MOST_POINTS = 250_000;

    private final Unravel unravel;
    private final ModelFile file;
    private final Settings settings;
    private final List<Axis> axes;
    private final int size;

    public Scan(Unravel unravel, ModelFile file, Settings settings, List<Axis> axes) {
        long points = axes.stream().mapToLong(axis -> axis.values().size()).reduce(1, (a, b) -> a * b);
        if (points > MOST_POINTS) {
            throw new InvalidInputException(
                    "a scan may have " + MOST_POINTS + " points, but this one has " + points + ". Take a coarser grid");
        }
        this.unravel = unravel;
        this.file = file;
        this.settings = settings;
        this.axes = axes;
        this.size = (int) points;
    }

    /** Every point, with the last axis changing fastest. Those that a cancellation cuts off are marked as skipped. */
    public List<Point> run(BooleanSupplier cancelled, ProgressBar bar, Consumer<String> signs) {
        return each(bar, (at, common) -> run(at, common, cancelled, signs));
    }

    /** The steady state at every point, in the same way. */
    public List<SteadyPoint> steady(BooleanSupplier cancelled, ProgressBar bar, Consumer<String> signs) {
        return each(
                bar,
                (at, common) -> Attempt.guarded(
                        cancelled,
                        signs,
                        failure -> new SteadyPoint(at, failure.status(), failure.message(), Optional.empty()),
                        monitor -> {
                            Steady state = Steady.of(unravel.steady(modelAt(at), common, monitor));
                            return new SteadyPoint(at, Attempt.Status.OK, "", Optional.of(state));
                        }));
    }

    private <T> List<T> each(ProgressBar bar, BiFunction<List<Double>, Settings, T> work) {
        int threads = RunPlan.ofSolver(settings, file).threads();
        int workers = Math.min(threads, size);
        Settings each = settings.withThreads((threads + workers - 1) / workers).withKeep(0);
        AtomicInteger finished = new AtomicInteger();
        long start = System.nanoTime();
        ExecutorService pool = Executors.newFixedThreadPool(workers);
        try {
            List<CompletableFuture<T>> points = new ArrayList<>();
            for (List<Double> at : Lists.cartesianProduct(Lists.transform(axes, Axis::values))) {
                points.add(CompletableFuture.supplyAsync(() -> work.apply(at, each), pool)
                        .whenComplete((point, fault) -> {
                            int done = finished.incrementAndGet();
                            bar.update(done, (double) done / size, Attempt.since(start));
                        }));
            }
            return points.stream().map(CompletableFuture::join).toList();
        } finally {
            pool.shutdownNow();
        }
    }

    private Point run(List<Double> at, Settings common, BooleanSupplier cancelled, Consumer<String> signs) {
        return new Point(at, Outcome.of(Attempt.of(cancelled, signs, monitor -> {
            Settings own = common;
            for (int k = 0; k < at.size(); k++) {
                own = axes.get(k).isOption() ? own.withOption(axes.get(k).target(), at.get(k)) : own;
            }
            return unravel.run(modelAt(at), own, monitor);
        })));
    }

    private ModelFile modelAt(List<Double> at) {
        ModelFile model = file;
        for (int k = 0; k < at.size(); k++) {
            model = axes.get(k).isOption()
                    ? model
                    : model.with(Map.of(axes.get(k).target(), at.get(k).toString()));
        }
        return model;
    }
}
