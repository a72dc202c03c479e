package unravel.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import unravel.core.SavedRun;

/** A run that an earlier release made: a line of its {@code runs.txt}. */
record Recorded(Release release, String name, Path model, String count, String largerCount, List<String> flags) {
    static Stream<Recorded> all() throws IOException {
        List<Recorded> all = new ArrayList<>();
        for (Release release : Release.values()) {
            all.addAll(release.runs());
        }
        return all.stream();
    }

    /** The runs that later releases continue with the same trajectories. */
    static Stream<Recorded> resumable() throws IOException {
        return all().filter(run -> !run.largerCount.equals("-") && !run.hasRank());
    }

    static Stream<Recorded> ofRank() throws IOException {
        return all().filter(Recorded::hasRank);
    }

    private boolean hasRank() {
        return SavedRun.result(release.file("saved/" + name)).strategy().equals("rank");
    }

    Path copy(Path into) throws IOException {
        return release.copy("saved/" + name, into);
    }

    Path pinned() {
        return release.file("pinned/" + name + ".csv");
    }

    /** The same command line, with a table as its output. */
    Object[] command(Path folder) {
        String command = count.equals("exact") ? "exact" : "run --seed 1 --threads 1 -n " + count;
        List<Object> saving =
                flags.contains("--states") || flags.contains("--keep") ? List.of("--out", folder) : List.of();
        return new Object[] {command, model, flags, saving, "--format csv"};
    }

    /** Continues a copy of the saved run up to this many trajectories. */
    Reply resume(Path copy, String total) {
        return Reply.of("run", model, flags, "-n", total, "--resume --format csv --out", copy)
                .done();
    }

    @Override
    public String toString() {
        return name + " of " + release;
    }
}
