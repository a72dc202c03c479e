package unravel.core.process;

import java.util.List;
import unravel.api.Channel;
import unravel.api.Coefficient;
import unravel.api.CrossTerm;
import unravel.api.InvalidInputException;
import unravel.api.Model;
import unravel.api.Operator;
import unravel.api.equation.Equation;
import unravel.api.equation.Models;
import unravel.numerics.Figures;

/** Checks that a model repeats itself. */
public final class Periods {
    private static final int SAMPLES = 997;

    /** A period that is typed to six digits passes. */
    private static final double SAME = 1e-4;

    private Periods() {}

    /**
     * Returns the model.
     *
     * @throws InvalidInputException if the equation or an observable differs between the first two periods
     */
    public static Model require(Model model, double period) {
        Equation equation = Models.stated(model);
        require(equation.hamiltonian(), "the Hamiltonian", model.start(), period);
        for (Channel channel : equation.channels()) {
            // A phase of a jump operator drops out of the equation.
            Coefficient first = channel.operator().terms().isEmpty()
                    ? Coefficient.ONE
                    : channel.operator().terms().get(0).coefficient();
            require(
                    channel.operator().times(first.conjugate()),
                    "the operator of the channel " + channel.name(),
                    model.start(),
                    period);
            require(channel.rate(), "the rate of the channel " + channel.name(), model.start(), period);
        }
        for (CrossTerm term : equation.crossTerms()) {
            for (Operator part : List.of(term.operator().times(term.rate()), term.with())) {
                require(part, "the cross term " + term.name(), model.start(), period);
            }
        }
        model.observables()
                .forEach((name, operator) -> require(operator, "the observable '" + name + "'", model.start(), period));
        return model;
    }

    private static void require(Operator operator, String what, double start, double period) {
        operator.terms().forEach(term -> require(term.coefficient(), what, start, period));
    }

    private static void require(Coefficient f, String what, double start, double period) {
        double size = 0;
        double worst = 0;
        double when = start;
        for (int k = 0; k < SAMPLES && !f.isConstant(); k++) {
            double time = start + period * (k + 0.382) / SAMPLES;
            double difference = f.at(time + period).minus(f.at(time)).abs();
            size = Math.max(size, f.at(time).abs());
            when = difference <= worst ? when : time;
            worst = Math.max(worst, difference);
        }
        if (!(worst <= SAME * size)) {
            throw new InvalidInputException(what + " does not have the period " + Figures.brief(period)
                    + ": a factor in it is " + f.at(when) + " at t = " + Figures.brief(when) + ", and "
                    + f.at(when + period) + " one period later. Give the period of everything that depends on t");
        }
    }
}
