package unravel.cli.view;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import unravel.api.strategy.Option;
import unravel.cli.terminal.Csv;
import unravel.cli.terminal.Outline;
import unravel.cli.terminal.Terminal;
import unravel.core.InstalledStrategy;
import unravel.core.store.format.Json;

/** The installed strategies. */
public record StrategiesView(List<InstalledStrategy> strategies, List<String> problems) implements View {
    @Override
    public Terminal.Content table() {
        int width = strategies.stream()
                        .mapToInt(strategy -> strategy.id().length())
                        .max()
                        .orElse(0)
                + 3;
        return out -> {
            String source = "";
            for (InstalledStrategy strategy : strategies) {
                if (!strategy.source().equals(source)) {
                    out.write((source.isEmpty() ? "" : "\n") + Terminal.printable(strategy.source()) + "\n");
                    source = strategy.source();
                }
                new Outline(out, width + 2).entry("  " + strategy.id(), strategy.summary());
                for (Option option : strategy.options()) {
                    new Outline(out, width + 4).entry("", describe(option));
                }
            }
        };
    }

    @Override
    public Terminal.Content csv() {
        return new Csv<>(strategies)
                .column("id", InstalledStrategy::id)
                .column("summary", InstalledStrategy::summary)
                .column(
                        "options",
                        strategy ->
                                strategy.options().stream().map(Option::name).collect(Collectors.joining(" ")))
                .column("negative", strategy -> View.word(strategy.negativeRates()))
                .column("source", InstalledStrategy::source);
    }

    @Override
    public Terminal.Content json() {
        return Json.document()
                .with("strategies", strategies.stream().map(StrategiesView::json))
                .with("problems", problems)::writeTo;
    }

    private static Json.Tree json(InstalledStrategy strategy) {
        return Json.tree()
                .with("id", strategy.id())
                .with("summary", strategy.summary())
                .with("options", strategy.options().stream().map(StrategiesView::json))
                .with("negative", View.word(strategy.negativeRates()))
                .with("source", strategy.source());
    }

    private static Json.Tree json(Option option) {
        return Json.tree()
                .with("name", option.name())
                .with("kind", View.word(option.kind()))
                .with("words", option.words())
                .with("required", option.required())
                .with("summary", option.summary());
    }

    private static String describe(Option option) {
        List<String> forms = new ArrayList<>(option.words());
        forms.add(
                option.kind() == Option.Kind.KET_FUNCTION
                        ? "KET"
                        : option.kind().name());
        return option.name() + "=" + String.join("|", forms) + (option.required() ? " (required)" : "") + ": "
                + option.summary();
    }
}
