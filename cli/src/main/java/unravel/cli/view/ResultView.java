package unravel.cli.view;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import unravel.cli.terminal.Numbers;
import unravel.cli.terminal.Table;
import unravel.cli.terminal.Terminal;
import unravel.core.Result;
import unravel.core.Series;
import unravel.core.store.format.Draft;

/** A run or an exact solution, with a row for each time. Its CSV and JSON are the library's. */
public record ResultView(Result result) implements View {
    /** A larger ensemble shows its entropy alone. */
    private static final int MOST_OCCUPATIONS = 6;

    @Override
    public Terminal.Content table() {
        if (result.trajectories().orElse(1) == 0) {
            return out -> {};
        }
        double[] times = result.times();
        Table<Integer> table =
                new Table<>(IntStream.range(0, times.length).boxed().toList());
        add(table, "t", Numbers.digitsFor(times), times);
        result.observables().forEach((name, series) -> {
            add(table, series.imaginary().isPresent() ? "re " + name : name, series);
            series.imaginary().ifPresent(part -> add(table, "im " + name, part));
        });
        if (isSolved()) {
            return table;
        }
        boolean noiseless = result.trajectories().isEmpty();
        int digits = noiseless ? Numbers.FULL_DIGITS : 4;
        add(table, "jumps", digits, result.jumps());
        add(table, "sum |w|", 3, result.absoluteWeight());
        if (!result.isPositive() && !noiseless && result.rank().isEmpty()) {
            add(table, "eff. samples", 3, result.effectiveSamples());
        }
        if (result.occupations().size() <= MOST_OCCUPATIONS) {
            result.occupations().forEach((member, shares) -> add(table, "p(" + member + ")", digits, shares));
        }
        add(table, "entropy", digits, result.entropy());
        return table;
    }

    @Override
    public Terminal.Content csv() {
        return result::writeCsv;
    }

    @Override
    public Terminal.Content json() {
        return result::writeJson;
    }

    /** One line on what ran and why it stopped. */
    public String summary() {
        List<String> parts = new ArrayList<>();
        if (result.trajectories().isPresent() && !isSolved()) {
            result.replicas().ifPresent(count -> parts.add(count + (count == 1 ? " replica" : " replicas")));
            long count = result.trajectories().getAsLong();
            parts.add(count + (count == 1 ? " trajectory" : " trajectories"));
            result.seed().ifPresent(seed -> parts.add("seed " + seed));
        } else if (!result.occupations().isEmpty()) {
            parts.add("infinitely many trajectories");
        }
        String end = switch (result.stop()) {
            case COMPLETED -> "completed in ";
            case TARGET_ERROR -> "reached the target error in ";
            case TIMEOUT -> "stopped by the timeout after ";
            case INTERRUPTED -> "interrupted after ";
        };
        parts.add(end + Numbers.duration(result.seconds()));
        int warnings = result.warnings().size();
        return View.words(result.strategy(), result.options())
                + (result.rank().isPresent() && !isSolved()
                        ? " " + result.rank().getAsInt()
                        : "") + ": " + String.join(", ", parts)
                + (warnings == 0 ? "" : warnings == 1 ? ", with a warning" : ", with " + warnings + " warnings");
    }

    private boolean isSolved() {
        return result.strategy().equals(Draft.EXACT);
    }

    private static void add(Table<Integer> table, String heading, int digits, double[] values) {
        if (values.length > 0) {
            table.numbers(heading, digits, row -> values[row]);
        }
    }

    private static void add(Table<Integer> table, String heading, Series series) {
        double[] mean = series.mean();
        double[] error = series.standardError();
        table.estimates(heading, row -> mean[row], row -> error[row]);
        series.exact().ifPresent(exact -> add(table, "exact", Numbers.FULL_DIGITS, exact));
    }
}
