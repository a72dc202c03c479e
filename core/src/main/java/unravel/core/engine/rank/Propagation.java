package unravel.core.engine.rank;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.jspecify.annotations.Nullable;
import unravel.api.Model;
import unravel.api.Operator;
import unravel.api.equation.Generators;
import unravel.api.equation.Models;
import unravel.api.message.Cause;
import unravel.api.message.Message;
import unravel.core.frame.FramedDrift;
import unravel.core.frame.RotatingFrame;
import unravel.numerics.Figures;
import unravel.numerics.Segments;
import unravel.numerics.Tuning;
import unravel.numerics.dense.Dense;
import unravel.numerics.generator.MatrixFunction;
import unravel.numerics.lowrank.Work;
import unravel.numerics.step.Accuracy;
import unravel.numerics.step.Integration;
import unravel.numerics.step.Layout;
import unravel.numerics.step.SeriesStepper;
import unravel.numerics.step.StepLimits;
import unravel.numerics.storage.Norms;
import unravel.numerics.storage.Propagators;
import unravel.numerics.storage.Storage;

/**
 * Solves dψ/dt = −iK(t)ψ for the vectors of a replica, up to a phase that they share. If K is constant, and dense or
 * small, the time is a whole number of short ticks and a rest. Each digit of that number has a stored propagator, so the
 * cost grows only as log(‖K‖t). The rest, and any other K, is integrated in the frame that suits it. Thread-safe.
 */
final class Propagation {
    /** The first so many multiples of the spacing take a single product. */
    static final int HOPS = 14;

    /** The most radians in a tick. */
    private static final double TICK = 0.08;

    /** That of a {@link Comb}, or infinity if there are no stored propagators. */
    final double spacing;

    private final RotatingFrame frame;
    private final MatrixFunction generator;
    private final StepLimits limits;
    private final Integration.Plan plan;
    private final @Nullable Propagators stored;

    Propagation(Operator k, boolean tabulated, double spacing, Model model, Accuracy accuracy) {
        double span = model.end() - model.start();
        FramedDrift framed = tabulated
                ? FramedDrift.still(model.timeline(), k)
                : FramedDrift.best(model, model.timeline(), k, List.of(), List.of(), true);
        DoubleSummaryStatistics energies = Arrays.stream(FramedDrift.energies(framed.effectiveHamiltonian()))
                .summaryStatistics();
        double centre = tabulated ? energies.getAverage() : (energies.getMin() + energies.getMax()) / 2;
        this.generator = Generators.of(
                framed.effectiveHamiltonian().minus(model.space().identity().times(centre)));
        this.spacing = spacing;
        this.frame = framed.frame();

        // A constant drift counts the time from 0, which keeps the digits of a short rest.
        this.limits = generator.isConstant()
                ? new StepLimits(new Segments(0, 1.01 * span), accuracy.tolerance(), any -> Double.POSITIVE_INFINITY)
                : new StepLimits(Models.segments(framed.timeline()), accuracy.tolerance(), any -> accuracy.maxStep());
        SeriesStepper.Kind series = new SeriesStepper.Kind(
                !tabulated, tabulated ? Tuning.SHORT_SERIES : Tuning.MEDIUM_SERIES, false, generator.isDense());
        this.plan = new Integration.Plan(
                generator.isConstant() ? generator.constant().normBound() : framed.norm(),
                generator.isConstant() ? series : null,
                null);
        double tick = tabulated ? TICK / Math.max(Norms.estimate(generator.constant()), 1 / span) : 0;
        tick = Double.isFinite(spacing)
                ? Math.scalb(spacing, -Math.max(0, Math.getExponent(spacing / tick) + 1))
                : tick;
        this.stored = tabulated ? new Propagators(generator.constant().times(0, -1), tick) : null;
    }

    /** Whether d × d propagators take no more room than the generator does already, or than the blocks of a step. */
    static boolean suitsTable(MatrixFunction generator) {
        return generator.dimension() <= Tuning.DENSE || generator.isDense();
    }

    /** The integrator of one replica. */
    Integration integration(Work work) {
        Integration.Field field = (time, scale, x, out) -> work.apply(generator, time, 0, -scale, x, out);
        return new Integration(Layout.ofBlock(generator.dimension(), 1), field, plan, limits);
    }

    /** The states at the time {@code to}. {@code states} is left as it is. */
    Dense advance(Dense states, double from, double to, Integration integration, Work work) {
        double rounding = 4 * Math.ulp(Math.abs(from) + Math.abs(to));
        long ticks = stored == null ? 0 : (long) ((to - from + rounding) / stored.tick());
        double rest = to - from - (stored == null ? 0 : (double) ticks * stored.tick());
        Dense moved = states;
        if (rest > (ticks > 0 ? rounding : 0)) {
            Dense start = integration.start(generator.isConstant() ? 0 : from, states.columns());
            frame.turn(start.set(states), from, 1);
            try {
                moved = frame.turn(work.copy(integration.advanceTo(generator.isConstant() ? rest : to)), to, -1);
            } catch (ArithmeticException stuck) {
                String time = Figures.brief(generator.isConstant() ? from : integration.start());
                throw Message.of("a replica cannot get past t = {}: {}", time, Message.of(stuck))
                        .because(Cause.SINGULAR)
                        .cannotUnravel(stuck);
            }
        }
        return stored == null ? moved : leap(moved, ticks, stored, work);
    }

    private Dense leap(Dense states, long whole, Propagators table, Work work) {
        long hop = Double.isFinite(spacing) ? Math.round(spacing / table.tick()) : Long.MAX_VALUE;
        int bits = whole % hop == 0 && whole / hop <= HOPS ? Long.SIZE - 1 : Tuning.digitBits(states.rows());
        Dense moved = states;
        for (long ticks = whole, mask = (1L << bits) - 1; ticks > 0; ticks &= ~mask, mask <<= bits) {
            if ((ticks & mask) != 0) {
                Storage change = table.change(ticks & mask);
                work.count(Math.pow(states.rows(), 2), true, false, moved);
                moved = change.product().add(1, 0, moved, work.copy(moved));
            }
        }
        return moved;
    }
}
