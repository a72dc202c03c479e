package unravel.cli.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.stream.Stream;
import unravel.api.strategy.NegativeRates;
import unravel.core.Result;
import unravel.core.Stop;

/** How a run was made, in the words that head its report. */
final class RunFacts {
    private RunFacts() {}

    static boolean isExact(Result run) {
        return run.strategy().equals("exact");
    }

    /** Pairs of a label and a value. */
    static List<List<String>> of(Result run) {
        List<List<String>> facts = new ArrayList<>();
        if (isExact(run)) {
            facts.add(List.of("Method", "exact solution"));
        } else {
            StringBuilder strategy = new StringBuilder(run.strategy());
            run.options()
                    .forEach((name, value) ->
                            strategy.append(' ').append(name).append('=').append(value));
            facts.add(
                    run.rank().isPresent()
                            ? List.of("Rank", Integer.toString(run.rank().getAsInt()))
                            : List.of("Strategy", strategy.toString()));
            run.replicas()
                    .ifPresent(replicas -> facts.add(List.of("Replicas", String.format(Locale.ROOT, "%,d", replicas))));
            OptionalLong count = run.trajectories();
            facts.add(List.of(
                    "Trajectories", count.isPresent() ? String.format(Locale.ROOT, "%,d", count.getAsLong()) : "∞"));
            if (run.negativeRates() != NegativeRates.FAIL) {
                String policy = run.negativeRates() == NegativeRates.WEIGHT ? "signed weights" : "reverse jumps";
                facts.add(List.of("Negative rates", policy));
            }
            if (count.isPresent()) {
                run.seed().ifPresent(seed -> facts.add(List.of("Seed", Long.toString(seed))));
            }
            facts.add(List.of("Stop", run.stop().toString()));
        }
        facts.add(
                List.of("Time", String.format(Locale.ROOT, run.seconds() < 10 ? "%.3f s" : "%,.0f s", run.seconds())));
        return facts;
    }

    static List<String> notes(Result run) {
        Stream<String> choice =
                run.choice().stream().filter(why -> run.notes().stream().noneMatch(note -> note.contains(why)));
        return Stream.concat(choice, run.notes().stream()).toList();
    }

    static List<String> warnings(Result run) {
        List<String> warnings = new ArrayList<>(run.warnings());
        if (run.stop() == Stop.INTERRUPTED || run.stop() == Stop.TIMEOUT) {
            warnings.add(
                    0, "this run stopped early, so these are the results of the trajectories that it had finished");
        }
        return warnings;
    }
}
