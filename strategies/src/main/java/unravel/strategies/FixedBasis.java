package unravel.strategies;

import java.util.ArrayList;
import java.util.List;
import unravel.api.CannotUnravelException;
import unravel.api.Complex;
import unravel.api.InvalidInputException;
import unravel.api.Model;
import unravel.api.analysis.RateEquation;
import unravel.api.message.Cause;
import unravel.api.message.Message;
import unravel.api.message.Setting;
import unravel.api.strategy.Context;
import unravel.api.strategy.Option;
import unravel.api.strategy.Options;
import unravel.api.strategy.Unraveling;

/** R is diagonal in one orthonormal basis, so every jump ends in one of its vectors. */
public final class FixedBasis extends BuiltIn {
    private static final String FEWEST_JUMPS = "fewest-jumps";
    private static final String LEAST_ENTROPY = "least-entropy";

    public FixedBasis() {
        super(
                "fixed-basis",
                "Jumps to the vectors of one basis; a finite ensemble where they stay still",
                Option.optional(
                        "basis",
                        Option.Kind.KETS,
                        "the targets: x, y, z (the default) or a list of kets",
                        "x",
                        "y",
                        "z"),
                Option.optional(
                        "share",
                        Option.Kind.NUMBER,
                        "for a qubit, the first target's part of the rate, from 0 to 1",
                        FEWEST_JUMPS,
                        LEAST_ENTROPY));
    }

    @Override
    public List<Options> suggestions(Model model) {
        if (model.dimension() > 2) {
            return model.dimension() <= 64 ? List.of(Options.NONE) : List.of();
        }
        List<Options> suggestions = new ArrayList<>();
        for (String basis : List.of("z", "x", "y")) {
            Options plain = Options.NONE.with("basis", basis);
            suggestions.add(plain);
            if (model.timeline().hasNegativeRate()) {
                suggestions.add(plain.with("share", 0));
                suggestions.add(plain.with("share", 1));
            }
        }
        return suggestions;
    }

    @Override
    public Unraveling unravel(Context context) {
        Model model = context.model();
        Options options = context.options();
        boolean shared = options.names().contains("share");
        if (model.dimension() > 2) {
            if (shared) {
                throw new CannotUnravelException("fixed-basis takes a share only for a qubit. Try it without share.");
            }
            return BasisRates.unraveling(model, options);
        }
        QubitBasis basis = new QubitBasis(Bases.of(options, 2));
        if (!shared) {
            return basis.evenly();
        }
        double share = options.number("share").orElse(0.0);
        if (!(share >= 0 && share <= 1)) {
            throw new InvalidInputException("the option share must be from 0 to 1, but is " + Complex.of(share));
        }
        basis.requireStill(model);
        return options.word("share").map(goal -> best(context, basis, goal)).orElseGet(() -> basis.sharing(share));
    }

    private static Unraveling best(Context context, QubitBasis basis, String goal) {
        RateEquation solver = context.service(RateEquation.class)
                .orElseThrow(() -> new CannotUnravelException("share=" + goal + " needs the engine's rate equation"));
        double share = ShareSearch.minimise(trial -> solver.solve(context.model(), basis.sharing(trial))
                        .map(outcome -> goal.equals(FEWEST_JUMPS) ? outcome.jumps() : outcome.entropy())
                        .orElse(Double.POSITIVE_INFINITY))
                .orElseThrow(() -> Message.of("fixed-basis meets a negative rate with every share in this basis")
                        .because(Cause.NEGATIVE_RATE)
                        .remedy("Try another basis, or {}.", Setting.AUTO)
                        .cannotUnravel());
        return basis.sharing(share).withNote("share=" + goal + " is share=" + Complex.of(share));
    }
}
