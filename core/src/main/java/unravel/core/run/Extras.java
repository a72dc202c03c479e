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
import unravel.core.result.Draft;
import unravel.core.result.Frame;
import unravel.core.result.KeptTrajectory;
import unravel.core.statistics.Probes;
import unravel.core.statistics.Tally;
import unravel.core.statistics.Trace;
import unravel.core.store.RunFolder;

/** What a result holds beside the averages: the exact values, and the kept trajectories. */
record Extras(Map<String, Series> exact, List<Trajectory> kept) {
    static final Extras NONE = new Extras(Map.of(), List.of());

    /** Those of a saved run. They are not needed, so a result that cannot be read gives none. */
    static Extras read(Path folder) {
        try {
            Draft saved = RunFolder.readResult(folder, false);
            saved.observables.values().removeIf(series -> series.exact().isEmpty());
            return new Extras(saved.observables, saved.kept);
        } catch (InvalidInputException unreadable) {
            return NONE;
        }
    }

    Extras or(Extras other) {
        return new Extras(exact.isEmpty() ? other.exact : exact, kept.isEmpty() ? other.kept : kept);
    }

    Extras withExact(Supplier<Tally> solve, Frame frame, Watch watch) {
        if (!exact.isEmpty()) {
            return this;
        }
        Optional<Tally> solved = watch.attempt(solve);
        if (solved.isEmpty()) {
            watch.warn("the run stopped before the exact solution was finished");
            return this;
        }
        return new Extras(frame.describe(solved.get(), List.of(), true, Map.of()).observables, kept);
    }

    /** @param asked whether the count is the user's, and not the default of a saved run */
    Extras withKept(int count, boolean asked, Supplier<List<Trace>> record, Probes probes, Watch watch) {
        if (count <= kept.size() || (!asked && !kept.isEmpty())) {
            return this;
        }
        try {
            List<Trace> traces = watch.attempt(record).orElse(List.of());
            if (asked && traces.size() < count) {
                watch.warn("only " + Math.max(traces.size(), kept.size()) + " of the " + count
                        + " trajectories to keep could be recorded");
            }
            return new Extras(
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
