package unravel.cli.study;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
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
        int threads = RunPlan.ofSolver(settings, file).threads();
        int workers = Math.min(threads, size);
        Settings each = settings.withThreads((threads + workers - 1) / workers).withKeep(0);
        AtomicInteger finished = new AtomicInteger();
        long start = System.nanoTime();
        ExecutorService pool = Executors.newFixedThreadPool(workers);
        try {
            List<CompletableFuture<Point>> points = new ArrayList<>();
            for (List<Double> at : Lists.cartesianProduct(Lists.transform(axes, Axis::values))) {
                points.add(CompletableFuture.supplyAsync(() -> run(at, each, cancelled, signs), pool)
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
            ModelFile model = file;
            Settings own = common;
            for (int k = 0; k < at.size(); k++) {
                Axis axis = axes.get(k);
                if (axis.isOption()) {
                    own = own.withOption(axis.target(), at.get(k));
                } else {
                    model = model.with(Map.of(axis.target(), at.get(k).toString()));
                }
            }
            return unravel.run(model, own, monitor);
        })));
    }
}
