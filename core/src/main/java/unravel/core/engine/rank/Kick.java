package unravel.core.engine.rank;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import unravel.api.numerics.Dense;

/** ρ ↦ ρ + h·(J − g)σ at one time, diagonalised and thinned. Here J stands for all that is sampled. For one thread. */
final class Kick {
    /** More jumps than this are sampled too. */
    private static final int MOST_JUMPS = 48;

    /** A sketch takes its terms in batches of about this many amplitudes. */
    private static final int BATCH = 1 << 20;

    /**
     * @param jumps h·tr J[σ]
     * @param rate that of jumps of either sign, as a root mean square over the vectors of σ
     * @param variance that of the thinning
     */
    record Outcome(Mixture state, double jumps, double rate, double variance) {}

    private final Splitting splitting;
    private final Thinning thinning;
    private final int width;
    private final SplittableRandom random;
    private final Effort effort;
    private final Diagonaliser diagonaliser;
    private final Stack stack = new Stack();
    private double jumps;

    /** For each vector of σ, the trace norms of the terms that it gave, added up. */
    private double[] masses = {};

    private double variance;

    Kick(Splitting splitting, RankPlan plan, SplittableRandom random, Effort effort) {
        this.splitting = splitting;
        this.thinning = new Thinning(plan.rank(), plan.resolution());
        this.width = plan.width();
        this.random = random;
        this.effort = effort;
        this.diagonaliser = new Diagonaliser(effort);
    }

    /** {@code source} is σ, and most often ρ itself. */
    @SuppressWarnings("ReferenceEquality")
    Outcome apply(double time, Mixture state, Mixture source, double length, double loss) {
        boolean whole = isWhole(source);
        Mixture from = whole ? source : diagonaliser.diagonalise(List.of(source.terms()), this::all);
        List<Terms> sum = new ArrayList<>();
        if (state == source) {
            sum.add(from.times(1 - length * loss).terms());
        } else {
            sum.add(state.terms());
            sum.add(from.times(-length * loss).terms());
        }
        if (whole) {
            produce(time, from, length, sum::addAll);
        } else {
            Sketch sketch = new Sketch(from.vectors(), width, stack, random, effort);
            produce(time, from, length, sketch::add);
            sum.addAll(sketch.terms());
        }
        Mixture thinned = diagonaliser.diagonalise(sum, this::thin);
        return new Outcome(thinned, jumps, rate(from) / length, variance);
    }

    private double rate(Mixture source) {
        double[] shares = source.shares();
        double sum = 0;
        for (int k = 0; k < shares.length; k++) {
            sum += masses[k] == 0 ? 0 : masses[k] * masses[k] / Math.abs(shares[k]);
        }
        return Math.sqrt(sum / source.mass());
    }

    /** Whether a sketch would leave no smaller eigenproblem. */
    private boolean isWhole(Mixture source) {
        int blocks = splitting.sampled().terms().isEmpty() ? 0 : 1;
        for (Jump jump : splitting
                .jumps()
                .subList(0, Math.min(MOST_JUMPS, splitting.jumps().size()))) {
            blocks += jump.isPlain() ? 1 : 2;
        }
        return (blocks - 1.0) * source.rank() <= width
                || Diagonaliser.fills(source.vectors().rows(), 2.0 * source.rank() + width);
    }

    private Draw all(double[] values) {
        return Draw.of(values, values.length, random);
    }

    private Draw thin(double[] values) {
        variance = thinning.variance(values);
        return thinning.draw(values, random);
    }

    /** Hands over the terms of h·J[σ], a batch at a time. */
    private void produce(double time, Mixture source, double length, Consumer<List<Terms>> taker) {
        List<Terms> batch = new ArrayList<>();
        jumps = 0;
        masses = new double[source.rank()];
        if (!splitting.sampled().terms().isEmpty()) {
            Dense image = Operators.apply(splitting.sampled(), time, source.vectors(), effort);
            Dense turned = new Dense(image.rows(), image.columns()).add(0, -1, image);
            batch.add(new Terms(turned, source.vectors(), Columns.times(length, source.weights())));
        }
        Draw chosen = choose(time, source);
        for (int k = 0; k < chosen.kept().length; k++) {
            Jump jump = splitting.jumps().get(chosen.kept()[k]);
            Terms terms = jump.apply(time, source, length / chosen.probabilities()[k], effort);
            jumps += terms.trace();
            Dense.addScaled(masses, 1, terms.masses(), masses.length);
            effort.loops(2.0 * terms.left().size());
            batch.add(terms);
            if ((long) batch.size() * terms.left().size() > BATCH) {
                taker.accept(batch);
                batch = new ArrayList<>();
            }
        }
        if (!batch.isEmpty()) {
            taker.accept(batch);
        }
    }

    /** All the jumps that act at this time; or, of very many, a sample by how strongly they act on the populations. */
    private Draw choose(double time, Mixture source) {
        List<Jump> all = splitting.jumps();
        double[] sizes = new double[all.size()];
        if (all.size() <= MOST_JUMPS) {
            Arrays.setAll(sizes, a -> all.get(a).rate().re(time));
        } else {
            double[] populations = source.populations();
            Arrays.setAll(sizes, a -> all.get(a).mass(time, populations));
            effort.loops(50.0 * all.size());
        }
        return Draw.of(sizes, MOST_JUMPS, random);
    }
}
