package unravel.core.engine.rank;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import unravel.api.Model;
import unravel.api.equation.Matrices;
import unravel.core.engine.Meter;
import unravel.core.statistics.Streams;
import unravel.numerics.dense.Columns;
import unravel.numerics.dense.Dense;
import unravel.numerics.generator.Generator;
import unravel.numerics.generator.MatrixFunction;
import unravel.numerics.lowrank.Work;

/**
 * The times at which a step samples its integral: evenly spaced, and shifted together at random. That is right on average
 * for any spacing. One time alone takes a term that oscillates at its full size, whereas over a comb that is finer than its
 * period it cancels, as it does in the integral. A bath has many such terms, and they make most of the negative weight.
 *
 * @param spacing also the weight of each time
 */
record Comb(double first, double spacing, int teeth) {
    /** A step of fewer spacings has one time, anywhere in it. */
    static final double SHORTEST = 1.5;

    /** The spacing times the typical frequency; a term at 2π would look constant, and some are twice as fast. */
    private static final double PHASE = 3;

    /** The frequency is that of the first jumps. */
    private static final int EXAMPLES = 4;

    /** {@code shift} is uniform on [0, 1). */
    static Comb of(double start, double end, double spacing, double shift) {
        double length = end - start;
        if (length < SHORTEST * spacing) {
            return new Comb(Math.min(end, start + shift * length), length, 1);
        }
        int teeth = (int) Math.ceil(length / spacing - shift);
        return new Comb(start + shift * spacing, spacing, teeth);
    }

    double time(int tooth) {
        return first + tooth * spacing;
    }

    double last() {
        return time(teeth - 1);
    }

    /** A spacing that resolves the oscillations if a step can afford it, and that divides the first output interval. */
    static double spacing(Model model, MatrixFunction drifting, List<Generator.Pair> jumps, DoubleUnaryOperator rates) {
        double[] times = model.timeline().samples(16);
        double rate = Arrays.stream(times).map(rates).max().orElse(0);
        double middle = times[times.length / 2];
        Dense state = Matrices.column(Streams.ket(model.dimension(), Streams.of(0, 0)));
        double frequency = 0;
        for (Generator.Pair jump : jumps.subList(0, Math.min(EXAMPLES, jumps.size()))) {
            double sum =
                    frequency(drifting, jump.left(), middle, state) + frequency(drifting, jump.right(), middle, state);
            frequency = Math.max(frequency, sum);
        }
        double longestStep = Math.min(Pace.DAMPED / rate, (model.end() - model.start()) / 6);
        double spacing = Math.max(PHASE / frequency, longestStep / Propagation.HOPS);
        double interval = model.times()[1] - model.start();
        return spacing < interval ? interval / Math.ceil(interval / spacing) : spacing;
    }

    /** ‖[K, L]ψ‖ / ‖Lψ‖. */
    private static double frequency(MatrixFunction k, MatrixFunction l, double time, Dense psi) {
        Work work = new Work(Meter.unlimited()::spend);
        Dense image = work.apply(l, time, psi);
        Dense commutator = work.apply(k, time, image).add(-1, 0, work.apply(l, time, work.apply(k, time, psi)));
        double size = Columns.norm(image);
        return size > 0 ? Columns.norm(commutator) / size : 0;
    }
}
