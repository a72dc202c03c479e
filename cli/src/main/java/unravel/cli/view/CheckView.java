package unravel.cli.view;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import unravel.api.Ket;
import unravel.api.analysis.Findings.Existence;
import unravel.cli.report.Curves;
import unravel.cli.study.Recommendation;
import unravel.cli.terminal.Csv;
import unravel.cli.terminal.Outline;
import unravel.cli.terminal.Terminal;
import unravel.core.Unravel;
import unravel.core.model.ModelFile;
import unravel.core.store.format.Json;
import unravel.numerics.Figures;
import unravel.positivity.Analysis;
import unravel.positivity.Interval;
import unravel.positivity.QubitGeometry;
import unravel.positivity.Verdict;

/**
 * The positivity analysis, after what a user needs first: whether to trust the equation, and what to run.
 *
 * @param verbose whether the table has every verdict, with its evidence and its witness
 */
public record CheckView(ModelFile file, Analysis analysis, Recommendation advice, String next, boolean verbose)
        implements View {
    /** A verdict with its key in JSON and its title in the table. */
    private record Statement(String key, String title, Verdict verdict) {}

    /** A row of the table or of CSV. */
    private record Line(String key, String title, String answer, Optional<Double> time, String detail) {
        Line(String key, String title, String answer, String detail) {
            this(key, title, answer, Optional.empty(), detail);
        }
    }

    private static final int MOST_INTERVALS = 6;
    private static final Set<String> IN_BRIEF =
            Set.of("cp_violations", "p_violations", "completely_positive", "viable_states", "positive_unraveling");

    @Override
    public Terminal.Content table() {
        return out -> {
            Outline prose = new Outline(out, 0);
            prose.entry("", "Can you trust this equation? " + analysis.trust());
            out.write("\nNext: " + Terminal.printable(next) + "\n");
            if (!advice.cost().isEmpty()) {
                prose.entry("", "Cost: " + advice.cost());
            }
            out.write("\n");
            prose.entry("", conclusion());
            out.write("\n");
            findings(new Outline(out, 28));
        };
    }

    private void findings(Outline outline) throws IOException {
        for (Line line : lines(MOST_INTERVALS)) {
            if (verbose || IN_BRIEF.contains(line.key)) {
                String when =
                        line.time.map(time -> " at t = " + Figures.brief(time)).orElse("");
                outline.entry(line.title, line.answer + when);
                outline.entry("", verbose || line.key.equals("viable_states") ? line.detail : "");
            }
        }
        for (String skipped : verbose ? analysis.skipped() : List.<String>of()) {
            outline.entry("Left out", skipped);
        }
    }

    /** The trial knows only the short check before a run, which may leave open what the whole analysis settles. */
    private String conclusion() {
        return advice.existence() == Existence.UNKNOWN
                ? advice.conclusion()
                : advice.conclusion().replace("no positive unraveling was found", "each strategy met a negative rate");
    }

    @Override
    public Terminal.Content csv() {
        List<Line> lines = lines(Integer.MAX_VALUE);
        lines.add(new Line("next", "", next, conclusion()));
        lines.add(new Line("trust", "", "", analysis.trust()));
        lines.add(new Line("cost", "", "", advice.cost()));
        return new Csv<>(lines)
                .column("finding", Line::key)
                .column("answer", Line::answer)
                .column("time", Line::time)
                .column("detail", Line::detail);
    }

    @Override
    public Terminal.Content json() {
        Json.Tree json = Json.document()
                .with("divisibility", analysis.divisibility().label())
                .with("proved", analysis.proved())
                .with("cp_violations", Curves.ends(analysis.cpViolations()))
                .with("p_violations", Curves.ends(analysis.pViolations()));
        statements().forEach(statement -> json.with(statement.key, json(statement.verdict)));
        return json.with("positive_unraveling", View.word(advice.existence()))
                .with("reason", advice.reason())
                .with("axis", axis())
                .with("viable_states", analysis.viableStates().map(Curves::ends))
                .with("tolerance", analysis.tolerance())
                .with("skipped", analysis.skipped())
                .with("warnings", analysis.warnings())
                .with("notes", analysis.notes())
                .with("trust", analysis.trust())
                .with("conclusion", conclusion())
                .with("strategies", advice.strategies())
                .with("next", next)
                .with("cost", advice.cost())
                .with("version", Unravel.version())
                .with("model", file.name())
                .with("set", file.overrides())::writeTo;
    }

    private List<Statement> statements() {
        return List.of(
                new Statement("p_divisible", "P-divisibility", analysis.pDivisible()),
                new Statement("positive", "Positivity of the map", analysis.positive()),
                new Statement("completely_positive", "Complete positivity", analysis.completelyPositive()),
                new Statement("orthonormal_basis", "A basis in the domain", analysis.orthonormalBasis()),
                new Statement("convex_coverage", "Coverage of all states", analysis.convexCoverage()),
                new Statement("initial_coverage", "Coverage of this state", analysis.initialCoverage()));
    }

    private List<Line> lines(int most) {
        List<Line> lines = new ArrayList<>();
        lines.add(new Line(
                "divisibility",
                "Divisibility",
                analysis.divisibility().label(),
                switch (analysis.divisibility()) {
                    case CP -> "The map between any two times is completely positive.";
                    case P ->
                        analysis.proved()
                                ? "The map between any two times is positive, but not always completely so."
                                : "Not proved. " + analysis.pDivisible().explanation();
                    case NON_P -> "The map between some two times is not positive.";
                }));
        lines.add(
                new Line("cp_violations", "Not CP-divisible", ranges(analysis.cpViolations(), "t", "never", most), ""));
        lines.add(new Line(
                "p_violations",
                "Not P-divisible",
                ranges(analysis.pViolations(), "t", analysis.proved() ? "never" : "no time found", most),
                ""));
        for (Statement statement : statements()) {
            Verdict verdict = statement.verdict;
            boolean fails = verdict.status() == Verdict.Status.FAILS;
            String witness = verdict.witness().stream().map(Ket::toString).collect(Collectors.joining(", "));
            String detail =
                    verdict.explanation() + (witness.isEmpty() ? "" : (fails ? " Witness: " : " Basis: ") + witness);
            boolean repeats = detail.equals(analysis.pDivisible().explanation()) && lines.size() > 3;
            lines.add(new Line(
                    statement.key,
                    statement.title,
                    verdict.status().label(),
                    boxed(verdict.time()).filter(time -> fails),
                    repeats ? "" : detail));
        }
        analysis.viableStates()
                .ifPresent(heights -> lines.add(new Line(
                        "viable_states",
                        "Viable initial states",
                        ranges(heights, "z", "none", most),
                        axis().map(along -> "z is the Bloch vector's height along " + Ket.of(along) + ".")
                                .orElse(""))));
        lines.add(new Line(
                "positive_unraveling",
                "Positive unraveling",
                View.word(advice.existence()),
                advice.conclusion().contains(advice.reason()) ? "" : advice.reason()));
        return lines;
    }

    private Optional<double[]> axis() {
        return analysis.qubit().flatMap(QubitGeometry::axis);
    }

    private static String ranges(List<Interval> intervals, String variable, String none, int most) {
        String shown = intervals.stream()
                .limit(most)
                .map(range -> Figures.brief(range.from()) + " to " + Figures.brief(range.to()))
                .collect(Collectors.joining(", "));
        return intervals.isEmpty()
                ? none
                : variable + " from " + shown
                        + (intervals.size() > most ? ", and " + (intervals.size() - most) + " more" : "");
    }

    private static Json.Tree json(Verdict verdict) {
        return Json.tree()
                .with("verdict", verdict.status().label())
                .with("time", boxed(verdict.time()))
                .with(
                        "witness",
                        verdict.witness().isEmpty()
                                ? Optional.empty()
                                : verdict.witness().stream().map(CheckView::json))
                .with("value", boxed(verdict.value()))
                .with("reason", verdict.explanation());
    }

    private static Json.Tree json(Ket ket) {
        return Json.tree()
                .with(
                        "re",
                        IntStream.range(0, ket.dimension()).mapToDouble(ket::re).toArray())
                .with(
                        "im",
                        IntStream.range(0, ket.dimension()).mapToDouble(ket::im).toArray());
    }

    private static Optional<Double> boxed(OptionalDouble value) {
        return value.stream().boxed().findAny();
    }
}
