package unravel.cli.view;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.stream.IntStream;
import unravel.api.Matrix;
import unravel.cli.study.Steady;
import unravel.cli.terminal.Csv;
import unravel.cli.terminal.Numbers;
import unravel.cli.terminal.Table;
import unravel.cli.terminal.Terminal;
import unravel.core.SteadyState;
import unravel.core.model.ModelFile;
import unravel.core.store.format.Json;

/** A steady state, with a row for each number. */
public record SteadyView(ModelFile file, SteadyState state) implements View {
    @Override
    public Terminal.Content table() {
        return new Table<>(Steady.of(state).figures())
                .text("quantity", Steady.Figure::label)
                .figures("value", SteadyView::digits)
                .figures("error", figure -> Numbers.rounded(figure.error(), 1));
    }

    @Override
    public Terminal.Content csv() {
        return new Csv<>(Steady.of(state).figures())
                .column("quantity", Steady.Figure::key)
                .column("value", Steady.Figure::value)
                .column("error", Steady.Figure::error);
    }

    @Override
    public Terminal.Content json() {
        Matrix rho = state.state();
        Json.Tree json = Outcomes.header(file);
        json.putAll(Steady.of(state).json());
        return json.with(
                "populations",
                IntStream.range(0, rho.dimension())
                        .mapToDouble(k -> rho.get(k, k).re())
                        .toArray())::writeTo;
    }

    /** A value to its last digit that is sure, but to no more than a table has elsewhere. */
    static String digits(Steady.Figure figure) {
        if (!Double.isFinite(figure.value())) {
            return "inf";
        }
        BigDecimal value = new BigDecimal(figure.value()).round(new MathContext(Numbers.FULL_DIGITS));
        int decimals = figure.error() > 0 ? -(int) Math.floor(Math.log10(figure.error())) : value.scale();
        double shown = value.setScale(Math.min(decimals, value.scale()), RoundingMode.HALF_EVEN)
                .doubleValue();
        boolean plain = shown == 0 || (Math.abs(shown) >= 1e-4 && Math.abs(shown) < 1e7);
        return plain
                ? BigDecimal.valueOf(shown).stripTrailingZeros().toPlainString()
                : Double.toString(shown).replace('E', 'e');
    }
}
