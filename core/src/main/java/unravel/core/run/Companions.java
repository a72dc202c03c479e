package unravel.core.run;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import unravel.api.CannotUnravelException;
import unravel.api.InvalidInputException;
import unravel.core.Series;
import unravel.core.Trajectory;
import unravel.core.engine.Trajectories;
import unravel.core.run.schedule.Watch;
import unravel.core.statistics.Probes;
import unravel.core.statistics.Tally;
import unravel.core.statistics.Trace;
import unravel.core.store.RunFolder;
import unravel.core.store.format.Draft;
import unravel.core.store.format.KeptTrajectory;
import unravel.core.store.format.Legend;

/** What a result holds beside the averages: the exact values, and the kept trajectories. */
public record Companions(Map<String, Series> exact, List<Trajectory> kept) {
    public static final Companions NONE = new Companions(Map.of(), List.of());

    /** Those of a saved run. They are not needed, so a result that cannot be read gives none. */
    public static Companions read(Path folder) {
        try {
            Draft saved = RunFolder.readResult(folder, false);
            saved.observables.values().removeIf(series -> series.exact().isEmpty());
            return new Companions(saved.observables, saved.kept);
        } catch (InvalidInputException unreadable) {
            return NONE;
        }
    }

    public Companions or(Companions other) {
        return new Companions(exact.isEmpty() ? other.exact : exact, kept.isEmpty() ? other.kept : kept);
    }

    Companions withExact(Supplier<Tally> solve, Legend legend, Watch watch) {
        if (!exact.isEmpty()) {
            return this;
        }
        Optional<Tally> solved = watch.attempt("solving the master equation", solve);
        if (solved.isEmpty()) {
            watch.warn("the run stopped before the exact solution was finished");
            return this;
        }
        return new Companions(
                legend.describe(solved.get(), Trajectories.SOLUTION, List.of(), true, Map.of()).observables, kept);
    }

    /** @param asked whether the count is the user's, and not the default of a saved run */
    Companions withKept(int count, boolean asked, Supplier<List<Trace>> record, Probes probes, Watch watch) {
        if (count <= kept.size() || (!asked && !kept.isEmpty())) {
            return this;
        }
        try {
            List<Trace> traces =
                    watch.attempt("recording the trajectories to keep", record).orElse(List.of());
            if (asked && traces.size() < count) {
                watch.warn("only " + Math.max(traces.size(), kept.size()) + " of the " + count
                        + " trajectories to keep could be recorded");
            }
            return new Companions(
                            exact,
                            traces.stream()
                                    .<Trajectory>map(trace -> new KeptTrajectory(trace, probes))
                                    .toList())
                    .or(this);
        } catch (CannotUnravelException refusal) {
            if (asked) {
                throw refusal;
            }
            return this; // The run itself will say what is wrong.
        }
    }
}
