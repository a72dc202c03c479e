package unravel.core.stationary;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import unravel.api.Complex;
import unravel.api.Model;
import unravel.api.Operator;
import unravel.api.equation.Matrices;
import unravel.api.equation.Models;
import unravel.api.message.Message;
import unravel.api.message.Task;
import unravel.core.engine.Meter;
import unravel.core.model.Quantities;
import unravel.core.statistics.Probes;
import unravel.numerics.dense.Dense;
import unravel.numerics.generator.Crew;
import unravel.numerics.solve.PeriodMap;
import unravel.numerics.step.Accuracy;

/** Finds the steady state of a model, its observables and its cumulants. */
final class SteadySolver {
    private SteadySolver() {}

    static Answers.Steady solve(
            Model model, Quantities asked, Caveats caveats, Accuracy accuracy, Crew crew, Meter meter) {
        asked.counters().forEach((label, weights) -> Counting.requireCountable(model, label, weights));
        boolean constant = Models.equation(model).isConstant()
                && model.observables().values().stream().allMatch(Operator::isConstant);
        if (!constant && asked.period().isEmpty()) {
            throw Message.of(
                            "{} depends on time, so there is no steady state",
                            Models.equation(model).isConstant() ? "an observable" : "the equation")
                    .remedy(
                            "If it repeats itself, give its 'period' for the limit cycle. Otherwise follow it in time with {}",
                            Task.EXACT)
                    .invalidInput();
        }
        LongTimeEquation equation = new LongTimeEquation(
                model, constant ? OptionalDouble.empty() : asked.period(), 0, accuracy, crew, meter);
        List<Probes.Probe> probes = new Probes(model).observables();
        Complex[] means = new Complex[probes.size()];
        Arrays.fill(means, Complex.ZERO);
        double[] sizes = new double[means.length];
        Dense mean = new Dense(model.dimension(), model.dimension());
        PeriodMap.Sampler sampler = (time, share, turned) -> {
            Dense rho = equation.back(turned);
            mean.add(share, 0, rho);
            for (int p = 0; p < means.length; p++) {
                for (Operator.Term term : probes.get(p).operator().terms()) {
                    double[] trace = Matrices.storage(term.matrix()).traceWith(rho);
                    Complex factor = term.coefficient().at(time).times(share);
                    means[p] = means[p].plus(new Complex(trace[0], trace[1]).times(factor));
                    sizes[p] += factor.abs() * term.matrix().normBound();
                }
            }
        };
        if (equation.cycle == null) {
            sampler.accept(model.start(), 1, equation.rho);
        } else {
            equation.cycle.sample(equation.rho, sampler);
        }
        Map<String, Answers.Mean> found = new LinkedHashMap<>();
        for (int p = 0; p < means.length; p++) {
            // The model's own times may all fall where a periodic operator happens to be Hermitian.
            boolean complex = probes.get(p).complex() || Math.abs(means[p].im()) > 1e-9 * sizes[p];
            found.put(
                    probes.get(p).name(),
                    new Answers.Mean(
                            complex ? means[p] : Complex.of(means[p].re()), complex, sizes[p] * equation.error));
        }
        caveats.onState(equation, mean, accuracy);
        Map<String, double[]> counts = new LinkedHashMap<>();
        asked.counters().forEach((label, weights) -> {
            double[] cumulants = new Counting(equation, weights, crew).cumulants();
            counts.put(label, cumulants);
            if (Double.isInfinite(cumulants[2])) {
                caveats.notes.add(
                        "the counter '" + label
                                + "' differs between the steady states in this mixture, so its higher cumulants grow faster than the time");
            }
        });
        return new Answers.Steady(
                found,
                counts,
                equation.stationary.isUnique(),
                equation.error,
                Matrices.of(mean),
                List.copyOf(caveats.notes),
                List.copyOf(caveats.warnings));
    }
}
