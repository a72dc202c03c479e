package unravel.core.frame;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import unravel.api.Channel;
import unravel.api.Coefficient;
import unravel.api.Ket;
import unravel.api.Matrix;
import unravel.api.Model;
import unravel.api.ModelBuilder;
import unravel.api.Operator;
import unravel.api.Space;
import unravel.api.Timeline;
import unravel.api.equation.Generators;
import unravel.api.equation.Models;
import unravel.core.log.Logs;
import unravel.numerics.Tuning;

/**
 * The frame in which an equation takes the fewest steps. In a laboratory frame a large diagonal of H only turns phases, so
 * a frame that turns with it leaves the slow motion to integrate.
 *
 * @param effectiveHamiltonian K in this frame
 * @param timeline for the coefficients in this frame, where a drive that keeps pace with it is smooth
 * @param norm an upper bound of ‖K‖
 */
public record FramedDrift(RotatingFrame frame, Operator effectiveHamiltonian, Timeline timeline, double norm) {

    /**
     * The best frame for K.
     *
     * @param timeline that of K in the model's own frame
     * @param followed the jump terms that enter the equation that is integrated, each as its one or two operators
     * @param occasional further operators that will be turned
     * @param mayVary whether a constant equation may come to vary. Without that no coefficient is scanned, which for a phase
     *     that turns through many radians takes longer than all the leaps of such an equation
     */
    public static FramedDrift best(
            Model model,
            Timeline timeline,
            Operator k,
            List<List<Operator>> followed,
            List<Operator> occasional,
            boolean mayVary) {
        FramedDrift best = still(timeline, k);
        double[] energies = energies(k);
        DoubleSummaryStatistics range = Arrays.stream(energies).summaryStatistics();
        double spread = range.getMax() - range.getMin();
        if (!(spread * best.span() > Tuning.FRAME_RADIANS
                && spread > Tuning.FRAME_LEAD * (best.norm - Math.max(range.getMax(), -range.getMin())))) {
            return best;
        }
        double rest = timeline.normBound(k.minus(RotatingFrame.diagonal(energies)));
        List<Matrix> matrices = new ArrayList<>();
        k.terms().forEach(term -> matrices.add(term.matrix()));
        followed.forEach(jump -> jump.forEach(factor -> factor.terms().forEach(term -> matrices.add(term.matrix()))));
        List<double[]> ladders = new ArrayList<>(List.of(Ladder.conserved(energies, matrices)));
        Ladder.resonant(energies, matrices).ifPresent(ladders::add);
        // Each jump of a secular bath bridges one gap, so in the frame of all energies its equation stays constant.
        if (hasManyJumps(model) && new RotatingFrame(energies, 0).shifts(List.of(k)) <= 1) {
            ladders.add(energies);
        }
        double least = best.work(spread / 2 + rest, varying(k, followed)) / 2;
        for (double[] ladder : ladders) {
            RotatingFrame frame = new RotatingFrame(ladder, model.start());
            if (occasional.stream().anyMatch(operator -> frame.shifts(List.of(operator)) > Tuning.MOST_SHIFTS)) {
                continue;
            }
            Operator turned = frame.generator(k);
            Set<Coefficient> varying =
                    varying(turned, followed.stream().map(frame::turnedTogether).toList());
            double norm = rest;
            for (int level = 0; level < ladder.length; level++) {
                norm = Math.max(norm, rest + Math.abs(energies[level] - ladder[level]));
            }
            // A timeline scans every coefficient, so it is made only for a frame that can win.
            if ((mayVary || varying.isEmpty()) && (4 + varying.size()) * norm * best.span() < least) {
                FramedDrift framed = new FramedDrift(frame, turned, timeline(model, varying), norm);
                if (framed.work(norm, varying) < least) {
                    least = framed.work(norm, varying);
                    best = framed;
                }
            }
        }
        if (!best.frame.isStill()) {
            Logs.of(FramedDrift.class)
                    .debug("a rotating frame lowers the fastest frequency from {} to {}", spread, best.norm);
        }
        return best;
    }

    /** The model's own frame. */
    public static FramedDrift still(Timeline timeline, Operator k) {
        return new FramedDrift(new RotatingFrame(new double[0], 0), k, timeline, timeline.normBound(k));
    }

    /** An upper bound of the rate at which a state loses its norm. */
    public double decay() {
        return timeline.normBound(effectiveHamiltonian.minus(effectiveHamiltonian.dagger()));
    }

    /** The range of the real diagonal of K. */
    public static double spread(Operator k) {
        DoubleSummaryStatistics range = Arrays.stream(energies(k)).summaryStatistics();
        return range.getMax() - range.getMin();
    }

    /** Whether the model has more channels than levels, as a secular bath gives it. */
    public static boolean hasManyJumps(Model model) {
        return Models.equation(model).channels().size() > Math.max(Tuning.BATCHED_CHANNELS, model.dimension());
    }

    /** The real diagonal of the constant part of K; zeros if there is none. */
    public static double[] energies(Operator k) {
        double[] energies = new double[k.dimension()];
        Arrays.setAll(energies, Generators.of(k).constant().diagonal()::re);
        return energies;
    }

    private double span() {
        return timeline.edge(timeline.segments()) - timeline.edge(0);
    }

    /** In radians of a constant generator. One that varies takes more and dearer steps, and one for each segment. */
    private double work(double frequency, Set<Coefficient> varying) {
        double radians = frequency * span() + 4 * timeline.segments();
        return varying.isEmpty() ? radians : radians * (4 + varying.size());
    }

    private static Set<Coefficient> varying(Operator k, List<List<Operator>> followed) {
        Set<Coefficient> varying = new LinkedHashSet<>();
        k.terms().forEach(term -> varying.add(term.coefficient()));
        followed.forEach(jump -> jump.forEach(factor -> factor.terms().forEach(t -> varying.add(t.coefficient()))));
        varying.removeIf(Coefficient::isConstant);
        return varying;
    }

    /** A timeline depends on coefficients and rates alone, so a qubit that has these will give it. */
    private static Timeline timeline(Model model, Set<Coefficient> varying) {
        Space qubit = Space.of(2);
        ModelBuilder standIn =
                Model.builder(qubit).initial(Ket.basis(2, 0)).times(new double[] {model.start(), model.end()});
        varying.forEach(coefficient -> standIn.channel(qubit.sm(0).times(coefficient), 0));
        Map<Coefficient, Double> strengths = new HashMap<>();
        for (Channel channel : model.channels()) {
            strengths.merge(channel.rate(), Math.pow(model.timeline().normBound(channel.operator()), 2), Double::sum);
        }
        model.channels().stream()
                .map(Channel::rate)
                .distinct()
                .forEach(rate ->
                        standIn.channel(qubit.sm(0).times(Math.sqrt(strengths.getOrDefault(rate, 0.0))), rate));
        return standIn.build().timeline();
    }
}
