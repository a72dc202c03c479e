package unravel.core.stationary;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import unravel.api.Bath;
import unravel.api.Model;
import unravel.api.equation.Models;
import unravel.api.message.Message;
import unravel.api.message.Task;
import unravel.core.Correlations;
import unravel.core.SteadyState;
import unravel.core.engine.Meter;
import unravel.core.model.Baths;
import unravel.core.model.Quantities;
import unravel.core.model.bath.CoupledBaths;
import unravel.core.run.schedule.RunPlan;
import unravel.core.run.schedule.Watch;
import unravel.numerics.dense.Backends;
import unravel.numerics.generator.Crew;

/** The two questions on long times, as tasks that can be stopped and that report their progress. Thread-safe. */
public final class LongTimes {
    private static final String LIMIT = "tcl2 is taken at long times, where it is the Redfield equation";

    private LongTimes() {}

    /** {@code converted} says whether the model has had its tcl2 baths replaced already. */
    public static SteadyState steady(Model model, boolean converted, Quantities asked, RunPlan plan, Watch watch) {
        SteadyState state = solve("finding the steady state", plan, watch, (crew, meter) -> {
            Model late = atLongTimes(model);
            return SteadySolver.solve(
                    late, asked, caveats(late, converted || !late.equals(model)), plan.accuracy(), crew, meter);
        });
        state.notes().forEach(watch::note);
        state.warnings().forEach(watch::warn);
        return state;
    }

    /** As {@link #steady}. */
    public static Correlations correlate(
            Model model, boolean converted, Quantities asked, Correlations.From from, RunPlan plan, Watch watch) {
        Correlations found = solve("finding the correlations", plan, watch, (crew, meter) -> {
            Model own = from == Correlations.From.STEADY ? atLongTimes(model) : model;
            Correlator correlator =
                    new Correlator(own, asked, caveats(own, converted || !own.equals(model)), plan.accuracy(), meter);
            return from == Correlations.From.STEADY ? correlator.fromSteady(crew) : correlator.fromInitial();
        });
        found.notes().forEach(watch::note);
        found.warnings().forEach(watch::warn);
        return found;
    }

    private static Caveats caveats(Model model, boolean converted) {
        Caveats caveats = new Caveats(model);
        if (converted) {
            caveats.notes.add(LIMIT);
        }
        return caveats;
    }

    private static Model atLongTimes(Model model) {
        List<Bath> baths = CoupledBaths.of(model).map(CoupledBaths::baths).orElse(List.of());
        Predicate<Bath> timeLocal = bath -> bath.approximation() == Bath.Approximation.TCL2;
        UnaryOperator<Bath> limit =
                bath -> timeLocal.test(bath) ? bath.withApproximation(Bath.Approximation.REDFIELD) : bath;
        return baths.stream().noneMatch(timeLocal)
                ? model
                : Baths.attach(
                        Models.uncoupled(model), baths.stream().map(limit).toList());
    }

    private static <T> T solve(String doing, RunPlan plan, Watch watch, BiFunction<Crew, Meter, T> work) {
        Meter meter = Meter.unlimited().withThreads(plan.threads());
        long start = System.nanoTime();
        watch.stopAfter(plan.settings.timeout());
        Supplier<T> task = () -> {
            try (Crew crew = new Crew(meter.threads(), meter::check)) {
                return work.apply(crew, meter);
            } catch (ArithmeticException stuck) {
                throw Message.of("the solver of steady states did not converge: {}", Message.of(stuck))
                        .remedy(
                                "That happens where some decay is far slower than the others, or missing. Use fewer levels or more memory, so that it can be solved directly; or follow the model in time with {}",
                                Task.EXACT)
                        .invalidInput(stuck);
            }
        };
        T answer = watch.require(
                doing, task, any -> watch.progress(0, 0, (System.nanoTime() - start) / 1e9, meter.progress()));
        Backends.note().ifPresent(watch::note);
        return answer;
    }
}
