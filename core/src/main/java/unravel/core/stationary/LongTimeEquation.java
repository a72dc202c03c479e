package unravel.core.stationary;

import java.util.OptionalDouble;
import java.util.function.DoubleConsumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import unravel.api.InvalidInputException;
import unravel.api.Model;
import unravel.api.ModelBuilder;
import unravel.api.Operator;
import unravel.api.equation.Equation;
import unravel.api.equation.Generators;
import unravel.api.equation.Matrices;
import unravel.api.equation.Models;
import unravel.core.engine.Meter;
import unravel.core.frame.BasisChange;
import unravel.core.log.Logs;
import unravel.core.model.source.Limits;
import unravel.core.process.JumpProcess;
import unravel.core.process.Periods;
import unravel.numerics.Figures;
import unravel.numerics.dense.Dense;
import unravel.numerics.generator.Crew;
import unravel.numerics.generator.Generator;
import unravel.numerics.solve.Operators;
import unravel.numerics.solve.PeriodMap;
import unravel.numerics.solve.Resolvent;
import unravel.numerics.solve.Stability;
import unravel.numerics.solve.Stationary;
import unravel.numerics.step.Accuracy;
import unravel.numerics.step.DormandPrince;
import unravel.numerics.step.StepLimits;

/** A model's equation as the solver of steady states takes it: constant or periodic, and in the basis where it is cheapest. One thread owns it. */
final class LongTimeEquation {
    /** The bound on the error of ρ, in the trace norm, beyond which it is no result. */
    private static final double WORST = 1e-3;

    /** The model as the user stated it, and as it is solved. */
    final Model stated;

    final Model turned;
    final Stationary stationary;

    /** Null for a constant equation. */
    final @Nullable PeriodMap cycle;

    /** The steady state, or the start of the limit cycle. */
    final Dense rho;

    /** A bound on its error in the trace norm. */
    final double error;

    private final @Nullable BasisChange change;

    /** It will be asked for so many frequencies. */
    LongTimeEquation(Model stated, OptionalDouble period, int frequencies, Accuracy accuracy, Crew crew, Meter meter) {
        int d = stated.dimension();
        requireRoom(d, period.isPresent());
        Model spanned = period.isPresent() ? overOnePeriod(stated, period.getAsDouble()) : stated;
        this.stated = stated;
        this.change = BasisChange.of(spanned).orElse(null);
        this.turned = change == null ? spanned : change.turned(spanned);
        Equation equation = Models.equation(turned);
        Operator k = JumpProcess.effectiveHamiltonian(turned);
        Generator generator = Generators.of(k, equation, UnaryOperator.identity());
        double norm = turned.timeline().normBound(k);
        double loss = turned.timeline().normBound(k.minus(k.dagger()));
        double damping = loss > 1e-30 * norm ? loss : norm > 0 ? norm : 1;
        DoubleConsumer progress = share -> {
            meter.check();
            meter.progress(frequencies == 0 ? share : meter.progress());
        };
        StepLimits limits = new StepLimits(
                Models.segments(turned.timeline()),
                Math.max(1e-14, accuracy.tolerance() / 1e6),
                any -> accuracy.maxStep());
        this.cycle = period.isPresent() ? new PeriodMap(generator, limits, 2 * norm, crew) : null;
        requireStable(generator);
        Resolvent resolvent = cycle != null
                ? Resolvent.of(cycle, damping, progress)
                : Resolvent.of(
                        generator,
                        Generators.of(equation.hamiltonian()).constant(),
                        damping,
                        1 + frequencies,
                        crew,
                        progress);
        this.stationary = new Stationary(resolvent, accuracy.tolerance() / 10);
        Stationary.Estimate found = stationary.average(stationary.isUnique() ? level(d) : initial(turned), true);
        this.rho = found.value();
        this.error = Math.sqrt(d) * found.error();
        Logs.of(LongTimeEquation.class)
                .debug("the steady state took {} steps, preconditioned by {}", resolvent.steps(), resolvent.method());
        if (!(error <= WORST)) {
            throw new ArithmeticException(
                    "its slowest decay is so slow that the error of ρ could be " + Figures.rough(error));
        }
    }

    static Dense initial(Model model) {
        return Operators.copy(Matrices.storage(model.initial().density()).dense());
    }

    /** Any state will do where all lead to one, and the model's own may be dear to multiply out. */
    private static Dense level(int d) {
        Dense rho = new Dense(d, d);
        rho.re()[0] = 1;
        return rho;
    }

    /** An operator of the user's, in the basis of the solution. */
    Operator turned(Operator operator) {
        return change == null ? operator : change.turned(operator);
    }

    /** A state of that basis, in the user's. */
    Dense back(Dense state) {
        return change == null ? state : change.back(state);
    }

    private static void requireRoom(int d, boolean periodic) {
        double copies = Resolvent.FEWEST_COPIES + (periodic ? 2 * DormandPrince.STAGES_WITH_DENSE : 0);
        String what = "the steady state of " + d + " levels";
        Limits.requireRoom(16.0 * d * d * copies, what, "Use fewer levels, or follow trajectories to a late time");
        if (d > 32_768) {
            throw new InvalidInputException(what + " is too large. Follow trajectories to a late time");
        }
    }

    private static Model overOnePeriod(Model model, double period) {
        ModelBuilder builder = Models.builder(Periods.require(model, period), UnaryOperator.identity());
        return builder.initial(model.initial())
                .times(model.start(), model.start() + period, 2)
                .build();
    }

    /** Whether it is small enough to look for a part of ρ that grows. */
    boolean isTestable() {
        return (cycle == null ? 1 : 2) * turned.dimension() <= Stability.LARGEST;
    }

    private void requireStable(Generator generator) {
        if (turned.timeline().hasNegativeRate() && isTestable()) {
            double time = cycle == null ? Stability.growthTime(generator) : Stability.growthTime(cycle);
            if (Double.isFinite(time)) {
                throw new InvalidInputException(
                        "this equation has no steady state: its negative rates make a part of ρ grow without bound, by the factor e in a time of about "
                                + Figures.rough(time) + ". Weaken them, or give a bath the equation secular");
            }
        }
    }
}
