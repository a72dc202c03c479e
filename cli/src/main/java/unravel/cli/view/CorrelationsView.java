package unravel.cli.view;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import unravel.api.Complex;
import unravel.cli.terminal.Csv;
import unravel.cli.terminal.Numbers;
import unravel.cli.terminal.Table;
import unravel.cli.terminal.Terminal;
import unravel.core.Correlations;
import unravel.core.model.ModelFile;
import unravel.core.store.format.Json;

/** Correlations with a row for each time, and their spectra with a row for each frequency. */
public record CorrelationsView(ModelFile file, Correlations.From from, Correlations found) implements View {
    @Override
    public Terminal.Content table() {
        Map<String, double[]> columns = new LinkedHashMap<>();
        found.correlations().forEach((name, values) -> {
            columns.put("re " + name, part(values, Complex::re));
            columns.put("im " + name, part(values, Complex::im));
        });
        return out -> {
            table("t", found.times(), columns).writeTo(out);
            if (!found.spectra().isEmpty()) {
                out.write("\n");
                table("frequency", found.frequencies(), found.spectra()).writeTo(out);
            }
        };
    }

    /** One table, in which the rows of times come first and those of frequencies after them. */
    @Override
    public Terminal.Content csv() {
        double[] times = found.times();
        double[] frequencies = found.frequencies();
        Csv<Integer> csv = new Csv<>(rows(times.length + frequencies.length)).column("t", cells(times, 0));
        found.correlations()
                .forEach((name, values) -> csv.column(name, cells(part(values, Complex::re), 0))
                        .column(name + "_im", cells(part(values, Complex::im), 0)));
        if (frequencies.length > 0) {
            csv.column("frequency", cells(frequencies, times.length));
        }
        found.spectra().forEach((name, values) -> csv.column(name + "_spectrum", cells(values, times.length)));
        return csv;
    }

    @Override
    public Terminal.Content json() {
        Json.Tree correlations = Json.tree();
        found.correlations()
                .forEach((name, values) -> correlations.with(
                        name, Json.tree().with("re", part(values, Complex::re)).with("im", part(values, Complex::im))));
        Json.Tree json = Outcomes.header(file)
                .with("from", View.word(from))
                .with("notes", found.notes())
                .with("warnings", found.warnings())
                .with("times", found.times())
                .with("correlations", correlations);
        if (!found.spectra().isEmpty()) {
            json.with("frequencies", found.frequencies()).with("spectra", found.spectra());
        }
        return json::writeTo;
    }

    private static Table<Integer> table(String heading, double[] axis, Map<String, double[]> columns) {
        Table<Integer> table = new Table<>(rows(axis.length)).numbers(heading, Numbers.digitsFor(axis), k -> axis[k]);
        columns.forEach((name, values) -> table.numbers(name, Numbers.FULL_DIGITS, k -> values[k]));
        return table;
    }

    private static List<Integer> rows(int count) {
        return IntStream.range(0, count).boxed().toList();
    }

    private static Function<Integer, Double> cells(double[] values, int first) {
        return row -> row >= first && row < first + values.length ? values[row - first] : Double.NaN;
    }

    /** A part that is nothing but the rounding of the other is 0. */
    private static double[] part(List<Complex> values, ToDoubleFunction<Complex> part) {
        double size = values.stream().mapToDouble(Complex::abs).max().orElse(0);
        boolean rounding = values.stream().mapToDouble(part).allMatch(value -> Math.abs(value) <= 1e-12 * size);
        return values.stream().mapToDouble(rounding ? value -> 0 : part).toArray();
    }
}
