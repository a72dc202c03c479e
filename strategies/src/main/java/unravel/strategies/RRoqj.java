package unravel.strategies;

import java.util.List;
import unravel.api.Model;
import unravel.api.Operator;
import unravel.api.strategy.Context;
import unravel.api.strategy.Option;
import unravel.api.strategy.Options;
import unravel.api.strategy.Unraveling;

/** Φ = C(t)ψ for the user's operator C. */
public final class RRoqj extends BuiltIn {
    public RRoqj() {
        super(
                "r-roqj",
                "Jumps to the eigenvectors of the rate operator transformed by an operator C(t)",
                Option.optional("c", Option.Kind.OPERATOR, "the operator C, which may use t; 0 by default"));
    }

    /** With C = 0 it is positive only where other strategies are too, and costs more. */
    @Override
    public List<Options> suggestions(Model model) {
        return List.of();
    }

    @Override
    public Unraveling unravel(Context context) {
        return Unraveling.ofOperator(context.options()
                .operator("c")
                .orElse(Operator.zero(context.model().dimension())));
    }
}
