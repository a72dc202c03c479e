package unravel.positivity.viability;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import unravel.api.CannotUnravelException;
import unravel.api.Model;
import unravel.api.analysis.Findings.Existence;
import unravel.api.analysis.Viability;
import unravel.api.message.Message;
import unravel.api.message.Setting;
import unravel.api.message.Term;
import unravel.numerics.Figures;
import unravel.positivity.Interval;
import unravel.positivity.bloch.BlochGenerator;
import unravel.positivity.bloch.Covariance;
import unravel.positivity.bloch.Vector;
import unravel.positivity.channels.Kossakowski;

/** Provides {@link Viability}. */
public final class ViabilityService implements Viability {
    private static CannotUnravelException refusal(String why, String... strategies) {
        return Message.of(why)
                .trying(Arrays.stream(strategies).map(Setting.STRATEGY::is).toArray(Term[]::new))
                .cannotUnravel();
    }

    @Override
    public Chart chart(Model model) {
        if (model.dimension() != 2) {
            throw refusal(
                    "steering needs a single qubit, but this model has " + model.dimension() + " levels",
                    "w-roqj",
                    "signed");
        }
        BlochGenerator generator = new BlochGenerator(model);
        Vector axis = Covariance.axis(generator)
                .orElseThrow(() -> refusal(
                        "steering needs a dynamics that is phase covariant about a"
                                + " fixed axis, but this model's Hamiltonian and channels share none",
                        "w-roqj",
                        "signed"));
        List<Interval> cpViolations = Kossakowski.ofQubit(model).violations();
        Meridian meridian = new Meridian(generator, axis, generator.violations(cpViolations));
        Optional<Decision> decision = Decision.of(meridian, false, 100_000);
        if (decision.isPresent() && decision.get().existence() == Existence.IMPOSSIBLE) {
            throw refusal(
                    "no positive unraveling exists for this initial state: "
                            + describe(decision.get().sweep().viable(), axis),
                    "signed");
        }
        return SteeringChart.of(meridian)
                .orElseThrow(() -> refusal(
                        "steering needs some room around the viable states, but"
                                + " this initial state is at their very edge, or the rates change too often to chart",
                        "signed"));
    }

    /** Which pure initial states are viable, as a clause. */
    public static String describe(List<Interval> viable, Vector axis) {
        if (viable.isEmpty()) {
            return "no initial state is viable";
        }
        if (viable.get(0).from() == -1 && viable.get(0).to() == 1) {
            return "every initial state is viable";
        }
        int named = axis.x() == 1 ? 0 : axis.y() == 1 ? 1 : axis.z() == 1 ? 2 : -1;
        String height = named < 0 ? "h" : "xyz".substring(named, named + 1);
        List<String> ranges = new ArrayList<>();
        for (Interval range : viable) {
            String from = Figures.brief(Math.rint(range.from() * 1e3) / 1e3);
            String to = Figures.brief(Math.rint(range.to() * 1e3) / 1e3);
            ranges.add(from.equals(to) ? height + " = " + from : from + " <= " + height + " <= " + to);
        }
        return "the viable pure initial states have " + String.join(" or ", ranges)
                + (named < 0 ? ", where h is the Bloch vector's component along " + axis : "");
    }
}
