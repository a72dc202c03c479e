package unravel.cli.view;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import unravel.cli.terminal.Csv;
import unravel.cli.terminal.Numbers;
import unravel.cli.terminal.Table;
import unravel.cli.terminal.Terminal;
import unravel.core.Verification;
import unravel.core.store.format.Json;

/** How far a strategy is from the master equation, with a row for each model. */
public record VerificationView(String strategy, Verification verification) implements View {
    @Override
    public Terminal.Content table() {
        return new Table<>(models())
                .text("model", model -> model)
                .figures(
                        "relative error",
                        model -> error(model)
                                .map(error -> Double.isNaN(error) ? "NaN" : Numbers.rounded(error, 2))
                                .orElse(""))
                .text("skipped because", this::reason);
    }

    @Override
    public Terminal.Content csv() {
        return new Csv<>(models())
                .column("model", model -> model)
                .column("error", this::error)
                .column("skipped", this::reason);
    }

    @Override
    public Terminal.Content json() {
        return Json.document()
                .with("strategy", strategy)
                .with("passed", verification.passed())
                .with("worst_error", verification.worstError())
                .with("checked", verification.checked())
                .with("skipped", verification.skipped())::writeTo;
    }

    private List<String> models() {
        List<String> models = new ArrayList<>(verification.checked().keySet());
        models.addAll(verification.skipped().keySet());
        return models;
    }

    private Optional<Double> error(String model) {
        return Optional.ofNullable(verification.checked().get(model));
    }

    private String reason(String model) {
        return verification.skipped().getOrDefault(model, "");
    }
}
