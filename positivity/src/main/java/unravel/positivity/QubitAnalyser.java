package unravel.positivity;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import unravel.api.Model;
import unravel.api.analysis.Findings.Existence;
import unravel.numerics.Figures;
import unravel.positivity.bloch.Affine;
import unravel.positivity.bloch.BlochGenerator;
import unravel.positivity.bloch.Covariance;
import unravel.positivity.bloch.Flow;
import unravel.positivity.bloch.Hull;
import unravel.positivity.bloch.Quadric;
import unravel.positivity.bloch.Vector;
import unravel.positivity.channels.Kossakowski;
import unravel.positivity.scan.Windows;
import unravel.positivity.search.Hermitian;
import unravel.positivity.search.Witness;
import unravel.positivity.viability.Decision;
import unravel.positivity.viability.Meridian;
import unravel.positivity.viability.Sweep;
import unravel.positivity.viability.ViabilityService;

/** Decides every question for a qubit. At each time it is a closed form or the minimum of a quadric on the sphere. */
final class QubitAnalyser {
    /** An eigenvalue of a state above minus this is not negative. */
    private static final double EIGENVALUE = 1e-9;

    private static final double FLOW_TOLERANCE = 1e-11;

    /** About so many times show how negative an eigenvalue gets. */
    private static final int SAMPLES = 500;

    private final Model model;
    private final Evidence found;
    private final AnalysisEffort effort;
    private final BlochGenerator generator;
    private final @Nullable Vector axis;
    private final Vector initial;
    private final double noise;
    private final Windows windows;

    QubitAnalyser(Model model, Evidence found, AnalysisEffort effort) {
        this.model = model;
        this.found = found;
        this.effort = effort;
        this.generator = new BlochGenerator(model);
        this.axis = Covariance.axis(generator).orElse(null);
        this.initial = Vector.of(model.initial());
        this.noise = found.tolerance;
        this.windows = new Windows(model.timeline(), effort.thorough() ? 96 : 24, 1e-10);
    }

    void run() {
        found.cpViolations = Kossakowski.ofQubit(model).violations();
        found.pViolations = generator.violations(found.cpViolations);
        if (found.cpViolations.isEmpty()) {
            found.kossakowskiIsPositive();
        } else if (found.pViolations.isEmpty()) {
            found.everyStateIsInTheDomain("The minimum of w over the Bloch sphere is never negative.");
        } else {
            witnessOutsideTheDomain();
            orthonormalBasis();
        }
        if (!found.cpViolations.isEmpty()) {
            followTheMap();
        }
        Sweep sweep = axis == null ? null : viability(axis);
        if (found.existence == Existence.UNKNOWN && axis == null) {
            found.reason =
                    "Viability is decided only for phase-covariant dynamics, and this one has no axis of symmetry.";
        }
        found.qubit = new BlochPicture(generator, axis, sweep);
    }

    private void witnessOutsideTheDomain() {
        double time = windows.clearTime(t -> generator.at(t).rate().lowest(), -noise, found.pViolations.get(0));
        Quadric w = generator.at(time).rate();
        Vector worst = w.lowestPoint();
        found.pDivisible = Verdict.fails(
                time,
                List.of(worst.ket(), worst.times(-1).ket()),
                w.at(worst),
                "The state with the Bloch vector " + worst + " has a negative rate w.");
    }

    /** The domain holds two opposite states exactly when its hull holds the centre of the ball. */
    private void orthonormalBasis() {
        DoubleUnaryOperator margin = t -> hull(t).margin(Vector.ZERO);
        OptionalDouble failure = windows.first(margin, -noise, found.pViolations);
        if (failure.isPresent()) {
            double time = failure.getAsDouble();
            Vector centre = hull(time).separating(Vector.ZERO).times(-1);
            found.orthonormalBasis = Verdict.fails(
                    time,
                    List.of(centre.ket()),
                    margin.applyAsDouble(time),
                    hull(time).isEmpty()
                            ? "The domain is empty."
                            : "The whole domain lies in the open hemisphere around " + centre + ".");
            return;
        }
        double deepest = found.pViolations.get(0).from();
        double lowest = 0;
        for (double time : windows.samples(found.pViolations)) {
            double value = generator.at(time).rate().lowest();
            deepest = value < lowest ? time : deepest;
            lowest = Math.min(lowest, value);
        }
        Vector best = hull(deepest).bestAxis();
        Quadric w = generator.at(deepest).rate();
        found.orthonormalBasis = Verdict.holds(
                new Witness(
                        deepest, List.of(best.ket(), best.times(-1).ket()), Math.min(w.at(best), w.at(best.times(-1)))),
                "The domain always holds two opposite states. Where w is most negative, they are " + best
                        + " and its antipode.");
    }

    /** A property of the map can first fail only while the matching divisibility does. */
    private void followTheMap() {
        double until = found.cpViolations.get(found.cpViolations.size() - 1).to();
        Flow flow = new Flow(generator, axis, FLOW_TOLERANCE, until, effort.steps());
        found.completelyPositive = judge(
                flow,
                found.cpViolations,
                -EIGENVALUE,
                (time, map) -> map.choi(false).value(0),
                QubitAnalyser::negativeChoi,
                "The Choi state is never negative.");
        if (!found.pViolations.isEmpty()) {
            positivity(flow);
            coverage(flow);
        }
        if (found.staysAState.failed()) {
            found.ofState = measured(found.staysAState, map -> eigenvalue(map.apply(initial)));
        } else if (found.positive.failed()) {
            found.ofMap = measured(found.positive, map -> eigenvalue(map.apply(farthest(map))));
            found.ofMapIsOfStates = true;
        } else if (found.completelyPositive.failed()) {
            found.ofMap =
                    measured(found.completelyPositive, map -> map.choi(false).value(0));
        }
    }

    /** Follows the lowest eigenvalue from a failure on, at the ends of the steps and between those that are long. */
    private Negativity measured(Verdict failure, ToDoubleFunction<Affine> lowest) {
        double time = failure.time().orElseThrow();
        Negativity negativity = new Negativity(time, model.end(), EIGENVALUE);
        Flow flow = new Flow(generator, axis, FLOW_TOLERANCE, model.end(), effort.steps());
        double[] steps = flow.times();
        int parts = Math.max(1, SAMPLES / steps.length);
        for (int k = 1; k < steps.length; k++) {
            double start = Math.max(time, steps[k - 1]);
            for (int left = parts - 1; left >= 0 && steps[k] > start; left--) {
                double sample = steps[k] - (steps[k] - start) * left / parts;
                if (!negativity.add(sample, lowest.applyAsDouble(flow.at(sample)))) {
                    return negativity;
                }
            }
        }
        return negativity;
    }

    private void positivity(Flow flow) {
        found.positive = judge(
                flow,
                found.pViolations,
                -EIGENVALUE,
                (time, map) -> eigenvalue(map.apply(farthest(map))),
                (time, map, value) -> Verdict.fails(
                        time,
                        List.of(farthest(map).ket()),
                        value,
                        "The initial state " + farthest(map) + " is carried out of the Bloch ball."),
                "The Bloch ball is always mapped into itself.");
        found.staysAState = found.positive.held()
                ? found.positive
                : judge(
                        flow,
                        found.pViolations,
                        -EIGENVALUE,
                        (time, map) -> eigenvalue(map.apply(initial)),
                        (time, map, value) -> Verdict.fails(
                                time, List.of(map.apply(initial).ket()), value, "The state leaves the Bloch ball."),
                        "The state stays in the Bloch ball.");
    }

    private void coverage(Flow flow) {
        Verdict own = judge(
                flow,
                found.pViolations,
                -noise,
                (time, map) -> hull(time).margin(map.apply(initial)),
                (time, map, value) -> Verdict.fails(
                        time,
                        List.of(hull(time).separating(map.apply(initial)).ket()),
                        value,
                        "The state " + map.apply(initial) + " is not a mixture of states of the domain."),
                "The state is always a mixture of states of the domain.");
        found.initialCoverage = own.and(found.staysAState);
        found.decideByCoverage();
        if (!effort.thorough()) {
            return;
        }
        Verdict all = judge(
                flow,
                found.pViolations,
                -noise,
                (time, map) -> hull(time).margin(map.apply(leastCovered(time, map))),
                (time, map, value) -> uncovered(time, map, leastCovered(time, map), value),
                "The image of the Bloch ball always lies in the convex hull of the domain.");
        Verdict inBall = found.positive;
        if (inBall.failed()) {
            double time = inBall.time().orElseThrow();
            inBall = uncovered(
                    time, flow.at(time), farthest(flow.at(time)), inBall.value().orElseThrow());
        }
        found.convexCoverage = all.and(inBall);
    }

    private @Nullable Sweep viability(Vector about) {
        Optional<Decision> decision =
                Decision.of(new Meridian(generator, about, found.pViolations), effort.thorough(), 20 * effort.steps());
        if (decision.isEmpty()) {
            found.skip("The viable states were not traced: the rates are too large for so long a time.");
            return null;
        }
        if (!decision.get().precise()) {
            found.skip("The viable states were traced with coarse steps only, so their ends are rough.");
        }
        List<Interval> viable = decision.get().sweep().viable();
        found.viableStates = viable;
        String states = ViabilityService.describe(viable, about);
        Existence existence = decision.get().existence();
        if (found.existence == Existence.IMPOSSIBLE) {
            found.reason = found.reason + " " + Character.toUpperCase(states.charAt(0)) + states.substring(1) + ".";
        } else if (found.existence == Existence.UNKNOWN) {
            found.decide(
                    existence,
                    switch (existence) {
                        case EXISTS -> "A positive unraveling exists all the same: " + states + ".";
                        case IMPOSSIBLE -> "This initial state is not viable: " + states + ".";
                        case UNKNOWN ->
                            "Whether this initial state is viable is within the numerical tolerance: " + states + ".";
                    });
        }
        if (found.existence == Existence.EXISTS && !found.initialCoverage.held()) {
            found.initialCoverage = Verdict.holds("The state is the mean of trajectories that stay in the domain.");
        }
        return decision.get().sweep();
    }

    private interface Margin {
        double of(double time, Affine map);
    }

    private interface Failure {
        Verdict at(double time, Affine map, double value);
    }

    /** Negative rates magnify the integrator's error, so a failure counts only if a tighter integration repeats it. */
    private Verdict judge(Flow flow, List<Interval> when, double level, Margin margin, Failure failure, String holds) {
        List<Interval> reached = new ArrayList<>();
        for (Interval window : when) {
            reached.add(new Interval(window.from(), Math.min(window.to(), flow.reached())));
        }
        OptionalDouble first = windows.withGrid(flow.times()).first(t -> margin.of(t, flow.at(t)), level, reached);
        if (first.isEmpty() && flow.reached() < when.get(when.size() - 1).to()) {
            String note = "The map was followed only to t = " + Figures.brief(flow.reached()) + ".";
            found.skip(note);
            return Verdict.unknown(note);
        }
        if (first.isEmpty()) {
            return Verdict.holds(holds);
        }
        double time = first.getAsDouble();
        double value = margin.of(time, flow.at(time));
        Flow tighter = new Flow(generator, axis, FLOW_TOLERANCE / 30, time, 3 * effort.steps());
        return tighter.reached() >= time && Math.abs(margin.of(time, tighter.at(time)) - value) < -value / 2
                ? failure.at(time, flow.at(time), value)
                : Verdict.unknown("Negative rates magnify rounding errors too much to tell.");
    }

    private static Verdict negativeChoi(double time, Affine map, double value) {
        return Verdict.fails(
                time,
                List.of(Hermitian.vector(map.choi(true), 0, 4)),
                value,
                "The Choi state gets a negative eigenvalue.");
    }

    private Verdict uncovered(double time, Affine map, Vector start, double value) {
        return Verdict.fails(
                time,
                List.of(start.ket(), hull(time).separating(map.apply(start)).ket()),
                value,
                "The initial state " + start + " has moved to " + map.apply(start)
                        + ", which is not a mixture of states of the domain.");
    }

    private Vector leastCovered(double time, Affine map) {
        return hull(time).form().after(map).lowestPoint();
    }

    private Hull hull(double time) {
        return new Hull(generator.at(time).rate(), noise);
    }

    private static Vector farthest(Affine map) {
        return Quadric.BALL.after(map).lowestPoint();
    }

    /** The smaller eigenvalue of the state with this Bloch vector. */
    private static double eigenvalue(Vector r) {
        return (1 - r.length()) / 2;
    }
}
