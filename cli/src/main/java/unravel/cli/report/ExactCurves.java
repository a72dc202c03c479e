package unravel.cli.report;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import unravel.api.Channel;
import unravel.api.Model;
import unravel.api.Operator;
import unravel.api.equation.Models;
import unravel.core.Monitor;
import unravel.core.Result;
import unravel.core.Settings;
import unravel.core.Unravel;
import unravel.core.model.bath.CoupledBaths;

/** Solves the master equation for a run's report, where that is cheap, and at enough times for smooth curves. */
final class ExactCurves {
    private static final int SMOOTH = 300;

    /** A cautious guess at the matrix entries that the solver multiplies in a millisecond. */
    private static final double WORK_PER_MILLISECOND = 3e5;

    private ExactCurves() {}

    /** A solution whose times include the run's, or nothing if it is dear or adds nothing to the run. */
    static Optional<Result> of(Model model, Result run, Extras extras, Consumer<String> notes) {
        boolean saved = run.observables().values().stream()
                .allMatch(series -> series.exact().isPresent());
        int parts = Math.max(1, SMOOTH / (run.times().length - 1));
        if (RunFacts.isExact(run)
                || run.observables().isEmpty()
                || (saved && parts == 1)
                || !Arrays.equals(model.times(), run.times())) {
            return Optional.empty();
        }
        if (work(model) > WORK_PER_MILLISECOND * (double) extras.allowed().toMillis()) {
            if (!saved) {
                notes.accept("The exact curves are left out, as they would take long. --exact adds them to a run.");
            }
            return Optional.empty();
        }
        String what = saved ? "The exact curves between the output times" : "The exact curves";
        return extras.start(
                        what,
                        () -> Unravel.create()
                                .exact(refined(model, parts), Settings.DEFAULT.withCheck(false), Monitor.SILENT))
                .get();
    }

    /** Entries for each evaluation of the equation, times about ten evaluations a radian; and the observables. */
    private static double work(Model whole) {
        Model model = Models.uncoupled(whole);
        // A bath costs a few dense products, which are some ten times quicker for an entry than sparse ones.
        int baths =
                CoupledBaths.of(whole).map(coupled -> coupled.baths().size()).orElse(0);
        double entries =
                model.dimension() + entries(model.hamiltonian()) + 0.2 * baths * Math.pow(model.dimension(), 2);
        double frequency = model.timeline().normBound(model.hamiltonian());
        double[] times = model.timeline().samples(16);
        for (Channel channel : model.channels()) {
            entries += 2 * entries(channel.operator());
            double rate = Arrays.stream(times)
                    .map(time -> Math.abs(channel.rate().re(time)))
                    .average()
                    .orElse(0);
            frequency += rate * Math.pow(model.timeline().normBound(channel.operator()), 2);
        }
        double evaluations = 10
                * (frequency * (model.end() - model.start()) + model.timeline().segments() + 10);
        double observed = model.observables().values().stream()
                .mapToDouble(ExactCurves::entries)
                .sum();
        double perTime = observed + Math.pow(model.dimension(), 2);
        return entries * model.dimension() * evaluations + perTime * Math.max(SMOOTH, model.times().length);
    }

    private static double entries(Operator operator) {
        return operator.terms().stream()
                .mapToDouble(term -> term.matrix().entries())
                .sum();
    }

    /** The model with each step between its times cut into parts. */
    private static Model refined(Model model, int parts) {
        double[] times = model.times();
        DoubleStream finer = IntStream.rangeClosed(0, (times.length - 1) * parts)
                .mapToDouble(k -> {
                    double from = times[k / parts];
                    return k % parts == 0 ? from : from + (times[k / parts + 1] - from) * (k % parts) / parts;
                });
        return model.withTimes(finer.distinct().toArray());
    }
}
