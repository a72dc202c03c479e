package unravel.core.process.tables;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import unravel.api.Channel;
import unravel.api.Coefficient;
import unravel.api.InvalidInputException;
import unravel.api.Model;
import unravel.api.ModelBuilder;
import unravel.api.Operator;
import unravel.api.Timeline;
import unravel.api.equation.Models;
import unravel.api.strategy.Unraveling;
import unravel.core.process.JumpProcess;
import unravel.core.process.tables.Projection.Weight;
import unravel.numerics.Rising;
import unravel.numerics.Tuning;
import unravel.numerics.step.Accuracy;

/**
 * Spares each trajectory a step for every row of a long table. The trajectories follow a model in which polynomials stand
 * in for {@link Stretches} of rows, and whose ρ(t) at the output times is the same to within the tolerance.
 */
public final class LongTables {

    /** Every pair of tables is compared, so there must not be very many. */
    private static final int MOST_TABLES = 32;

    private final Model model;
    private final Map<Coefficient, Weight> tables = new LinkedHashMap<>();

    /** A bound on the generator's norm, apart from tables in H and tabulated rates. */
    private double speed;

    private LongTables(Model model) {
        this.model = model;
        Timeline timeline = model.timeline();

        speed = 2 * timeline.normBound(with(model.hamiltonian(), f -> isLong(f) ? Coefficient.constant(0) : f));
        for (Operator.Term term : model.hamiltonian().terms()) {
            weigh(term.coefficient(), new Weight(2 * term.matrix().normBound(), 0, false));
        }
        Map<Coefficient, Double> largest = new HashMap<>();
        double[] samples = timeline.samples(1);
        for (Channel channel : model.channels()) {
            double rate = largest.computeIfAbsent(
                    channel.rate(),
                    f -> Arrays.stream(samples).reduce(0, (most, t) -> Math.max(most, Math.abs(f.re(t)))));
            double norm = timeline.normBound(channel.operator());
            long own = channel.operator().terms().stream()
                    .filter(term -> isLong(term.coefficient()))
                    .count();
            speed += isLong(channel.rate()) ? 0 : 2 * rate * norm * norm;
            weigh(channel.rate(), new Weight(2 * norm * norm, own > 0 && rate > 0 ? 2 * norm * norm / rate : 0, true));
            for (Operator.Term term : channel.operator().terms()) {
                double size = term.matrix().normBound();
                weigh(
                        term.coefficient(),
                        new Weight(4 * rate * norm * size, 4 * rate * (double) own * size * size, false));
            }
        }
    }

    /**
     * The process with polynomials in place of its long tables, or the same one. A strategy that makes negative rates
     * positive may depend on the very values in a table, so its process is left as it is.
     */
    public static JumpProcess averaged(JumpProcess process, Accuracy accuracy) {
        Unraveling.Form form = process.unraveling().form();
        boolean robust =
                form == Unraveling.Form.CHANNELS || (form == Unraveling.Form.ORTHOGONAL && !process.mayBeNegative());
        if (!robust
                || process.timeline().segments() <= Tuning.LONG_TABLE
                || !Models.equation(process.model()).crossTerms().isEmpty()) {
            return process;
        }
        return averaged(process.model(), accuracy.tolerance() / 2)
                .filter(model ->
                        2 * model.timeline().segments() < process.timeline().segments())
                .filter(model -> process.mayBeNegative() || !model.timeline().hasNegativeRate())
                .map(model -> JumpProcess.of(
                        process.name(), model, process.unraveling(), JumpProcess.effectiveHamiltonian(model)))
                .orElse(process);
    }

    /** The model with polynomials in place of its long tables, if it has any. */
    static Optional<Model> averaged(Model model, double tolerance) {
        LongTables found = new LongTables(model);
        try {
            return found.tables.isEmpty() || found.tables.size() > MOST_TABLES
                    ? Optional.empty()
                    : Optional.of(found.averaged(tolerance));
        } catch (InvalidInputException notHermitianInParts) {
            return Optional.empty();
        }
    }

    private Model averaged(double tolerance) {
        double[] fixed =
                edges(with(table -> Coefficient.constant(0)).timeline()).toArray();
        double[] outputs = Arrays.stream(model.times()).map(time -> time + 0.0).toArray();
        double[] grid = Rising.distinct(Stream.of(edges(model.timeline()), Arrays.stream(fixed), Arrays.stream(outputs))
                .flatMapToDouble(times -> times)
                .map(time -> time + 0.0));
        List<Projection> parts = new ArrayList<>();
        tables.forEach((table, weight) -> {
            parts.add(new Projection(table::re, weight, grid));
            if (!table.isReal()) {
                parts.add(new Projection(table::im, weight, grid));
            }
        });
        Stretches stretches = new Stretches(grid, fixed, outputs, parts, speed, tolerance);
        Map<Coefficient, Coefficient> standIns = new HashMap<>();
        int part = 0;
        for (Coefficient table : tables.keySet()) {
            DoubleUnaryOperator re = stretches.standIn(part++, table::re);
            Coefficient standIn =
                    table.isReal() ? Coefficient.of(re) : Coefficient.of(re, stretches.standIn(part++, table::im));
            standIns.put(table, standIn.breakingAt(stretches.breakPoints(table.breakPoints())));
        }
        return with(table -> Objects.requireNonNull(standIns.get(table)));
    }

    private Model with(UnaryOperator<Coefficient> replacement) {
        UnaryOperator<Coefficient> change = f -> tables.containsKey(f) ? replacement.apply(f) : f;
        ModelBuilder builder = Model.builder(model.space())
                .times(model.times())
                .initial(model.initial())
                .hamiltonian(with(model.hamiltonian(), change));
        for (Channel channel : model.channels()) {
            builder.channel(
                    new Channel(channel.name(), with(channel.operator(), change), change.apply(channel.rate())));
        }
        model.observables().forEach(builder::observe);
        model.oscillators().forEach(builder::oscillator);
        return builder.build();
    }

    private static Operator with(Operator operator, UnaryOperator<Coefficient> change) {
        return Operator.sum(
                operator.dimension(),
                operator.terms().stream()
                        .map(term -> Operator.of(term.matrix()).times(change.apply(term.coefficient())))
                        .toList());
    }

    private void weigh(Coefficient f, Weight weight) {
        if (tables.containsKey(f) || isLong(f)) {
            tables.merge(f, weight, Weight::plus);
        }
    }

    private static boolean isLong(Coefficient f) {
        return f.breakPoints().length > Tuning.LONG_TABLE;
    }

    private static DoubleStream edges(Timeline timeline) {
        return IntStream.rangeClosed(0, timeline.segments()).mapToDouble(k -> timeline.edge(k) + 0.0);
    }
}
