package unravel.numerics.solve;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import unravel.numerics.Tuning;
import unravel.numerics.dense.Columns;
import unravel.numerics.dense.Dense;
import unravel.numerics.generator.Crew;
import unravel.numerics.generator.Generator;
import unravel.numerics.generator.Liouvillian;
import unravel.numerics.storage.Storage;

/**
 * Solves (z − 𝓛)X = Y for operators of trace 0, on which 𝓛 is regular if its steady state is unique. The method is always
 * {@link Gmres}. Elimination is only its best preconditioner, and needs a step or two. One thread owns it.
 */
public final class Resolvent {
    /** The copies of ρ that it needs at the least, with those of its preconditioner and its callers. */
    public static final int FEWEST_COPIES = 36;

    private static final int LONGEST_CYCLE = 300;
    private static final int MOST_STEPS = 3000;

    /** A preconditioner is kept, with no look at the next, if it gains this factor in so many steps. */
    private static final double GOOD_GAIN = 1e3;

    private static final int TRIAL_STEPS = 30;

    /** Preconditioners are taken at no smaller Re z than this share of the damping, since 𝓛 itself is singular. */
    private static final double SHIFT = 1e-12;

    /** A way to precondition, which is made when it is first needed. */
    private static final class Way {
        final String name;
        final Supplier<@Nullable Inverse> make;

        @Nullable
        Inverse inverse;

        boolean made;

        /** The factor by which its trial lowered the residual; 0 before that. */
        double gain;

        Way(String name, Supplier<@Nullable Inverse> make) {
            this.name = name;
            this.make = make;
        }

        boolean exists() {
            inverse = made ? inverse : make.get();
            made = true;
            return inverse != null;
        }
    }

    /** The preconditioner at one z, whose results have the trace 0; and the state that it takes for the steady one. */
    private record Prepared(Way way, double re, double im, OperatorMap map, Dense state) {}

    final int dimension;
    final OperatorMap generator;

    /** About the fastest rate of decay. */
    final double damping;

    /** The error of 𝓛X for an X of norm 1, beyond rounding. */
    final double inexactness;

    private final Gmres gmres;
    private final List<Way> ways = new ArrayList<>();
    private @Nullable Way lastResort;
    private @Nullable Prepared prepared;

    private Resolvent(
            int dimension, OperatorMap generator, double damping, double inexactness, DoubleConsumer progress) {
        double copies = spareBytes() / (16.0 * dimension * dimension) - FEWEST_COPIES / 2.0;
        this.dimension = dimension;
        this.generator = generator;
        this.damping = damping;
        this.inexactness = inexactness;
        this.gmres = new Gmres(dimension, (int) Math.max(FEWEST_COPIES / 2, Math.min(LONGEST_CYCLE, copies)), progress);
    }

    /**
     * For a constant generator.
     *
     * @param hamiltonian H without what the jumps add to it
     * @param damping about the fastest rate of decay, and positive
     * @param shifts at how many z it will solve
     * @param progress hears at each step how far a solution has come, and may throw to stop it
     */
    public static Resolvent of(
            Generator generator, Storage hamiltonian, double damping, int shifts, Crew crew, DoubleConsumer progress) {
        int d = generator.dimension();
        Resolvent resolvent = new Resolvent(d, new Liouvillian(generator, crew).at(0)::apply, damping, 0, progress);
        double krylov = Tuning.KRYLOV_STEPS * (24 * Tuning.DENSE_SECONDS * d + 100 * Tuning.LOOP_SECONDS) * d * d;
        double quick = Math.max(Tuning.QUICK_ELIMINATION / shifts, krylov);
        Way direct = new Way("elimination", () -> DirectInverse.within(generator, quick, spareBytes()));
        if (direct.exists()) {
            resolvent.ways.add(direct);
        } else {
            resolvent.ways.add(new Way("the secular equation", () -> EigenInverse.secular(generator, hamiltonian)));
            resolvent.ways.add(
                    new Way("the evolution without jumps", () -> EigenInverse.withoutJumps(generator, damping)));
            resolvent.lastResort = new Way(
                    "elimination", () -> DirectInverse.within(generator, Tuning.LONGEST_ELIMINATION, spareBytes()));
        }
        return resolvent;
    }

    /** For the generator (Φ − 1)/T of the map Φ over one period. */
    public static Resolvent of(PeriodMap map, double damping, DoubleConsumer progress) {
        double rate = Math.min(damping, 1 / map.period);
        Resolvent resolvent = new Resolvent(map.dimension, map, rate, map.tolerance / map.period, progress);
        if (map.dimension > Tuning.JACOBI) {
            resolvent.ways.add(new Way(
                    "the evolution without jumps",
                    () -> EigenInverse.withoutJumps(map.withoutJumps(), map.period, rate)));
        }
        resolvent.ways.add(new Way("nothing", () -> (re, im) -> (y, hermitian, out) -> out.set(y)));
        return resolvent;
    }

    private static double spareBytes() {
        return 0.6 * (double) Runtime.getRuntime().maxMemory();
    }

    /** What it has preconditioned by, for a log or a test. */
    public String method() {
        return prepared == null ? "" : prepared.way.name;
    }

    boolean isDirect() {
        return prepared != null && prepared.way.inverse instanceof DirectInverse;
    }

    /** The Krylov steps so far. */
    public int steps() {
        return gmres.steps;
    }

    /** A guess at the steady state, of trace 1. */
    Dense guess() {
        Way best = prepared != null
                ? prepared.way
                : ways.stream().filter(Way::exists).findFirst().orElseThrow();
        return Operators.copy(prepare(best, 0, 0).state);
    }

    /** An equation (z − 𝓛)X = Y, with z = re + i·im, whose residual should fall to the target. */
    record Task(double re, double im, Dense y, boolean hermitian, double target) {}

    /**
     * Improves X, and returns the norm of its residual.
     *
     * @param persistent whether to go to any cost if the target is missed, and not only because of rounding
     */
    double solve(Task task, Dense x, boolean persistent) {
        double residual = tryOut(task, x);
        List<Way> ranked = new ArrayList<>(ways);
        ranked.sort(Comparator.comparingDouble(way -> -way.gain));
        if (persistent && lastResort != null) {
            ranked.add(lastResort);
        }
        for (int k = 0; k < ranked.size() && residual > task.target && (k == 0 || residual > floor(task, x)); k++) {
            Way way = ranked.get(k);
            if (way.exists()) {
                residual = run(way, task, x, MOST_STEPS);
                if (way.equals(lastResort)) {
                    ways.clear();
                    ways.add(way);
                    lastResort = null;
                }
            }
        }
        return residual;
    }

    /** Gives each way that has had no trial a few steps from the same X, until one is good. X becomes the best result. */
    private double tryOut(Task task, Dense x) {
        double first = gmres.residual(shifted(task), task.y, x, task.hermitian);
        double least = first;
        Dense start = null;
        for (int k = 0; k < ways.size() && ways.size() > 1 && least > task.target; k++) {
            Way way = ways.get(k);
            if (way.gain == 0 && way.exists()) {
                start = start == null ? Operators.copy(x) : start;
                Dense trial = Operators.copy(start);
                double residual = run(way, task, trial, TRIAL_STEPS);
                way.gain = residual <= task.target ? GOOD_GAIN : first / residual;
                if (residual < least) {
                    least = residual;
                    x.set(trial);
                }
            }
            if (way.gain >= GOOD_GAIN) {
                break;
            }
        }
        return least;
    }

    /** A residual below this says nothing, since rounding makes as much. */
    double floor(Task task, Dense x) {
        return 8
                * (noise(x, task.hermitian)
                        + Math.ulp(Columns.norm(task.y) + Math.hypot(task.re, task.im) * Columns.norm(x)));
    }

    /** The error of 𝓛X. It is measured, because a large H that cancels exactly makes none. */
    double noise(Dense x, boolean hermitian) {
        Dense difference = image(x, 1, hermitian).add(-1, 0, image(x, Math.PI / 3, hermitian));
        return Columns.norm(difference) + (inexactness + 1e-17 * damping) * Columns.norm(x);
    }

    /** 𝓛X in a new matrix, with rounding errors that depend on the factor. */
    Dense image(Dense x, double factor, boolean hermitian) {
        return generator
                .apply(Operators.copy(x).scale(factor), hermitian, new Dense(dimension, dimension))
                .scale(1 / factor);
    }

    private double run(Way way, Task task, Dense x, int budget) {
        OperatorMap inverse = prepare(way, task.re, task.im).map;
        return gmres.solve(shifted(task), inverse, task.y, x, task.hermitian, task.target, budget);
    }

    private OperatorMap shifted(Task task) {
        return (x, hermitian, out) ->
                generator.apply(x, hermitian, out).scale(-1).add(task.re, task.im, x);
    }

    private Prepared prepare(Way way, double re, double im) {
        Prepared known = prepared;
        if (known != null && known.way.equals(way) && known.re == re && known.im == im) {
            return known;
        }
        prepared = known = null;
        OperatorMap inverse = Objects.requireNonNull(way.inverse).at(Math.max(re, SHIFT * damping), im);
        Dense image = inverse.apply(Operators.mixed(dimension), im == 0, new Dense(dimension, dimension));
        double[] trace = Operators.trace(image);
        double size = trace[0] * trace[0] + trace[1] * trace[1];
        Dense state = new Dense(dimension, dimension).add(trace[0] / size, -trace[1] / size, image);
        OperatorMap map = (y, hermitian, out) -> Operators.removeTrace(inverse.apply(y, hermitian, out), state);
        prepared = known = new Prepared(way, re, im, map, state);
        return known;
    }
}
