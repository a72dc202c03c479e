package unravel.cli.view;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import unravel.cli.study.Comparison;
import unravel.cli.study.Outcome;
import unravel.cli.terminal.Csv;
import unravel.cli.terminal.Numbers;
import unravel.cli.terminal.Table;
import unravel.cli.terminal.Terminal;
import unravel.core.Settings;
import unravel.core.model.ModelFile;
import unravel.core.store.Recipe;
import unravel.core.store.format.Json;

/** A comparison, with a row for each strategy and choice of options. Reasons stand below the table. */
public record ComparisonView(ModelFile file, Settings settings, double target, List<Comparison.Row> rows)
        implements View {
    @Override
    public Terminal.Content table() {
        Table<Comparison.Row> table = new Table<>(rows)
                .text("strategy", ComparisonView::label)
                .text("result", row -> Outcomes.verdict(row.outcome()))
                .figures("deviation", row -> Numbers.rounded(row.deviation().absolute(), 2))
                .numbers("in errors", 2, row -> row.deviation().sigmas())
                .figures("std. error", row -> Numbers.rounded(row.error(), 2))
                .figures("jumps", row -> Numbers.rounded(row.outcome().jumps(), 3))
                .figures(
                        "eff. samples",
                        row -> Numbers.rounded(Math.rint(row.outcome().effectiveSamples()), 6))
                .figures("time to " + Numbers.rounded(target, 6), row -> Numbers.duration(row.secondsToTarget()));
        return out -> {
            table.writeTo(out);
            String gap = "\n";
            for (Comparison.Row row : rows) {
                String remarks = Stream.concat(
                                chosen(row).map("chose "::concat).stream(),
                                Stream.of(row.outcome().remark()))
                        .filter(remark -> !remark.isEmpty())
                        .collect(Collectors.joining("; "));
                if (!remarks.isEmpty()) {
                    out.write(gap + Terminal.printable(label(row) + ": " + remarks) + "\n");
                    gap = "";
                }
            }
        };
    }

    @Override
    public Terminal.Content csv() {
        Csv<Comparison.Row> csv = new Csv<>(rows)
                .column("strategy", row -> row.entrant().strategy().id())
                .column("options", row -> View.words("", options(row)))
                .column("works", row -> row.outcome().works());
        return Outcomes.describe(Comparison.Row::outcome, csv)
                .column("deviation", row -> row.deviation().absolute())
                .column("deviation_in_stderr", row -> row.deviation().sigmas())
                .column("stderr", Comparison.Row::error)
                .column("seconds_to_error", Comparison.Row::secondsToTarget)
                .column("chose", ComparisonView::chosen)
                .column("message", row -> row.outcome().remark());
    }

    @Override
    public Terminal.Content json() {
        return Outcomes.header(file, settings, rows.stream().map(Comparison.Row::outcome))
                .with("error", target)
                .with("rows", rows.stream().map(ComparisonView::json))::writeTo;
    }

    private static Json.Tree json(Comparison.Row row) {
        Json.Tree json = Json.tree()
                .with("strategy", row.entrant().strategy().id())
                .with("options", options(row))
                .with("works", row.outcome().works())
                .with("chose", chosen(row));
        Outcomes.describe(row.outcome(), json);
        return row.outcome().works()
                ? json.with("deviation", row.deviation().absolute())
                        .with("deviation_in_stderr", row.deviation().sigmas())
                        .with("stderr", row.error())
                        .with("seconds_to_error", row.secondsToTarget())
                : json;
    }

    private static String label(Comparison.Row row) {
        return View.words(row.entrant().strategy().id(), options(row));
    }

    private static Map<String, String> options(Comparison.Row row) {
        return row.outcome()
                .method()
                .filter(method -> chosen(row).isEmpty())
                .map(Outcome.Method::options)
                .orElse(Recipe.labels(row.entrant().options()));
    }

    /** What ran in the place of {@code auto}. */
    private static Optional<String> chosen(Comparison.Row row) {
        return row.outcome()
                .method()
                .filter(method ->
                        !method.strategy().equals(row.entrant().strategy().id()))
                .map(method -> Outcomes.method(row.outcome()));
    }
}
