package unravel.strategies;

import java.util.Locale;
import unravel.api.analysis.Viability;
import unravel.api.message.Message;
import unravel.api.message.Setting;
import unravel.api.strategy.Context;
import unravel.api.strategy.Unraveling;

/** Positive jumps for a phase-covariant qubit that is not P-divisible, with targets that keep every trajectory viable. */
public final class Steered extends BuiltIn {
    public Steered() {
        super("steered", "A positive unraveling of a phase-covariant qubit, wherever one exists");
    }

    @Override
    public Unraveling unravel(Context context) {
        Viability.Chart chart = context.service(Viability.class)
                .orElseThrow(() -> Message.of("steered needs the module unravel.positivity, which is not installed")
                        .remedy("Add its jar, or try {}", Setting.STRATEGY.is("signed"))
                        .cannotUnravel())
                .chart(context.model());
        if (chart.margin() == 0) {
            return Unraveling.orthogonal().provedPositive();
        }
        return Unraveling.ofTargets(new SteeringRule(chart)::jumps)
                .withBreakPoints(chart.breakPoints())
                .withInitialState(chart.initial())
                .provedPositive()
                .withNote(String.format(
                        Locale.ROOT, "steering clear of the forbidden arcs by a margin of %.2g rad", chart.margin()));
    }
}
