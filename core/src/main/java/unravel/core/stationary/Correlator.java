package unravel.core.stationary;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import unravel.api.Complex;
import unravel.api.InvalidInputException;
import unravel.api.Model;
import unravel.api.Operator;
import unravel.api.Timeline;
import unravel.api.equation.Generators;
import unravel.api.equation.Models;
import unravel.core.engine.Meter;
import unravel.core.engine.Problem;
import unravel.core.engine.master.ExactSolver;
import unravel.core.frame.BasisChange;
import unravel.core.model.Quantities;
import unravel.core.process.JumpProcess;
import unravel.numerics.Figures;
import unravel.numerics.Rising;
import unravel.numerics.dense.Columns;
import unravel.numerics.dense.Dense;
import unravel.numerics.generator.Crew;
import unravel.numerics.generator.MatrixFunction;
import unravel.numerics.generator.Snapshot;
import unravel.numerics.polynomial.Legendre;
import unravel.numerics.solve.Operators;
import unravel.numerics.step.Accuracy;
import unravel.numerics.storage.Storage;

/** C(τ) = tr[later · e^{𝓛τ}(right · ρ · left)] and its spectrum. One thread owns it. */
final class Correlator {
    /** The rule and the radians of one panel, in a transform over the times. */
    private static final Legendre RULE = new Legendre(12);

    private static final double PANEL = 10;
    private static final int MOST_NODES = 1_000_000;

    /** C has decayed if it moves by less than this share of its size in the last tenth of the span. */
    private static final double DECAYED = 1e-3;

    private final Model model;
    private final Quantities asked;
    private final Caveats caveats;
    private final Accuracy accuracy;
    private final Meter meter;
    private final Map<String, List<Complex>> correlations = new LinkedHashMap<>();
    private final Map<String, double[]> spectra = new LinkedHashMap<>();

    Correlator(Model model, Quantities asked, Caveats caveats, Accuracy accuracy, Meter meter) {
        this.model = model;
        this.asked = asked;
        this.caveats = caveats;
        this.accuracy = accuracy;
        this.meter = meter;
        if (asked.correlations().isEmpty()) {
            throw new InvalidInputException(
                    "the model has no correlations. Add one, as in 'correlations: {g1: {later: adag, right: a}}'");
        }
        asked.correlations().forEach((name, c) -> {
            if (Stream.of(c.left(), c.later(), c.right()).anyMatch(factor -> factor.dimension() != model.dimension())) {
                throw new InvalidInputException(
                        "the factors of the correlation '" + name + "' must have the dimension " + model.dimension());
            }
        });
        if (Models.environment(model).isPresent()) {
            caveats.notes.add(
                    "correlations come from the regression formula, which is only approximate for a bath with memory");
        }
    }

    Answers.Correlated fromSteady(Crew crew) {
        if (!Models.equation(model).isConstant()
                || !asked.correlations().values().stream()
                        .allMatch(c -> c.later().isConstant())) {
            throw new InvalidInputException(
                    "the equation or a later operator depends on time, so its correlations do not depend on the delay alone. Take them from the initial state instead");
        }
        double[] frequencies = asked.frequencies();
        int solutions = frequencies.length * asked.correlations().size();
        LongTimeEquation equation =
                new LongTimeEquation(model, OptionalDouble.empty(), solutions, accuracy, crew, meter);
        caveats.onState(equation, equation.back(equation.rho), accuracy);
        Map<String, Dense> sources = new LinkedHashMap<>();
        Map<String, Storage> later = new HashMap<>();
        asked.correlations().forEach((name, c) -> {
            Dense x = sandwiched(c, equation.rho, equation::turned);
            Operator own = equation.turned(c.later());
            correlations.put(name, follow(equation.turned, own, x));
            if (frequencies.length > 0) {
                sources.put(
                        name, x.add(-1, 0, equation.stationary.average(x, false).value()));
                later.put(name, Generators.of(own).constant());
                spectra.put(name, new double[frequencies.length]);
            }
        });
        // All correlations share what is prepared for one frequency.
        for (int k = 0; k < frequencies.length; k++) {
            int at = k;
            meter.progress((double) k / frequencies.length);
            sources.forEach((name, y) -> Objects.requireNonNull(spectra.get(name))[at] = 2
                    * Objects.requireNonNull(later.get(name))
                            .traceWith(equation.stationary.integral(frequencies[at], y, false))[0]);
        }
        return answer();
    }

    Answers.Correlated fromInitial() {
        BasisChange change = BasisChange.of(model).orElse(null);
        UnaryOperator<Operator> turn = change == null ? UnaryOperator.identity() : change::turned;
        Model turned = change == null ? model : change.turned(model);
        ExactSolver.requireMemory(turned);
        double[] edges = panels(turned);
        DoubleStream nodes = IntStream.range(0, (edges.length - 1) * RULE.size).mapToDouble(k -> node(edges, k));
        double[] times = Rising.distinct(DoubleStream.concat(Arrays.stream(model.times()), nodes));
        asked.correlations().forEach((name, c) -> {
            List<Complex> all = follow(
                    turned.withTimes(times),
                    turn.apply(c.later()),
                    sandwiched(c, LongTimeEquation.initial(turned), turn));
            DoubleFunction<Complex> at = time -> all.get(Rising.countUpTo(times, time) - 1);
            correlations.put(name, Arrays.stream(model.times()).mapToObj(at).toList());
            if (edges.length > 1) {
                spectra.put(name, transform(edges, at, lasting(name, all)));
            }
        });
        return answer();
    }

    /** Cuts the span so finely that a quadrature follows both C and the phase. Without frequencies there is no panel. */
    private double[] panels(Model turned) {
        if (asked.frequencies().length == 0) {
            return new double[1];
        }
        Timeline timeline = turned.timeline();
        double fastest = 2 * timeline.normBound(JumpProcess.effectiveHamiltonian(turned))
                + Arrays.stream(asked.frequencies()).map(Math::abs).max().orElseThrow();
        double span = model.end() - model.start();
        if ((fastest * span / PANEL + timeline.segments()) * RULE.size + model.times().length > MOST_NODES - 1000) {
            throw new InvalidInputException(
                    "a spectrum over these times would have to follow " + Figures.rough(fastest * span)
                            + " radians. Choose an earlier last time, or write the model in a rotating frame");
        }
        DoubleStream.Builder edges = DoubleStream.builder();
        for (int s = 0; s < timeline.segments(); s++) {
            double length = timeline.edge(s + 1) - timeline.edge(s);
            int count = (int) Math.ceil(length * Math.max(fastest / PANEL, 20 / span));
            for (int k = 0; k < count; k++) {
                edges.add(timeline.edge(s) + length * k / count);
            }
        }
        return edges.add(model.end()).build().toArray();
    }

    private static double node(double[] edges, int k) {
        return RULE.node(k % RULE.size, edges[k / RULE.size], edges[k / RULE.size + 1]);
    }

    /** C(∞), if C has settled at a value; otherwise 0, with a warning. */
    private Complex lasting(String name, List<Complex> values) {
        Complex last = values.get(values.size() - 1);
        double size = values.stream()
                .mapToDouble(value -> value.minus(last).abs())
                .max()
                .orElseThrow();
        double moving = values.subList(values.size() * 9 / 10, values.size()).stream()
                .mapToDouble(value -> value.minus(last).abs())
                .max()
                .orElseThrow();
        if (moving <= DECAYED * size + 1e-12 * last.abs()) {
            return last.abs() > 100 * moving ? last : Complex.ZERO;
        }
        caveats.warnings.add("the correlation '" + name + "' has not decayed by t = " + Figures.brief(model.end())
                + ": it still moves by " + Figures.rough(moving / size)
                + " of its size, which leaves ripples in its spectrum. Choose a later last time");
        return Complex.ZERO;
    }

    private double[] transform(double[] edges, DoubleFunction<Complex> correlation, Complex lasting) {
        double[] frequencies = asked.frequencies();
        double[] spectrum = new double[frequencies.length];
        for (int k = 0; k < (edges.length - 1) * RULE.size; k++) {
            meter.check();
            double time = node(edges, k);
            Complex term = correlation
                    .apply(time)
                    .minus(lasting)
                    .times(RULE.weights[k % RULE.size] * (edges[k / RULE.size + 1] - edges[k / RULE.size]));
            for (int j = 0; j < spectrum.length; j++) {
                double phase = frequencies[j] * (time - model.start());
                spectrum[j] += term.re() * Math.cos(phase) + term.im() * Math.sin(phase);
            }
        }
        return spectrum;
    }

    /** right · ρ · left. */
    private Dense sandwiched(Quantities.Correlation c, Dense rho, UnaryOperator<Operator> turn) {
        Dense half = new Snapshot(Generators.of(turn.apply(c.left()).dagger()))
                .at(model.start())
                .apply(1, 0, rho, new Dense(0, 0));
        return new Snapshot(Generators.of(turn.apply(c.right())))
                .at(model.start())
                .apply(1, 0, half.adjoint(), half);
    }

    /** tr[later · X(t)] at the model's times. X = P + iQ evolves as its two Hermitian parts. */
    private List<Complex> follow(Model turned, Operator later, Dense x) {
        Complex[] values = new Complex[turned.times().length];
        Arrays.fill(values, Complex.ZERO);
        MatrixFunction observed = Generators.of(later);
        Problem problem = new Problem(turned, accuracy);
        for (Complex unit : List.of(Complex.ONE, Complex.I)) {
            Dense part = Operators.hermitianPart(unit.re(), -unit.im(), x);
            double size = Columns.norm(part);
            if (size > 1e-14 * Columns.norm(x)) {
                ExactSolver.follow(
                        problem,
                        part.scale(1 / size),
                        observed,
                        meter,
                        (value, k) -> values[k] = values[k].plus(value.times(unit.times(size))));
            }
        }
        return List.of(values);
    }

    private Answers.Correlated answer() {
        return new Answers.Correlated(
                model,
                asked,
                Collections.unmodifiableMap(correlations),
                spectra,
                List.copyOf(caveats.notes),
                List.copyOf(caveats.warnings));
    }
}
