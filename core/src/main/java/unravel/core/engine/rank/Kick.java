package unravel.core.engine.rank;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import unravel.numerics.Tuning;
import unravel.numerics.dense.Columns;
import unravel.numerics.dense.Dense;
import unravel.numerics.generator.Generator;
import unravel.numerics.lowrank.Diagonaliser;
import unravel.numerics.lowrank.Draw;
import unravel.numerics.lowrank.Mixture;
import unravel.numerics.lowrank.Terms;
import unravel.numerics.lowrank.Work;

/** ρ ↦ ρ + h·(J − g)σ at one time, diagonalised and thinned. Here J stands for all that is sampled. For one thread. */
final class Kick {

    /** A sketch takes its terms in batches of about this many amplitudes. */
    private static final int BATCH = 1 << 20;

    /**
     * @param jumps h·tr J[σ]
     * @param rate that of jumps of either sign, as a root mean square over the vectors of σ
     * @param variance that of the thinning
     * @param times how many times its terms came from
     */
    record Outcome(Mixture state, double jumps, double rate, double variance, int times) {}

    private final SplitGenerator generator;
    private final Thinning thinning;
    private final Portions portions;
    private final int width;
    private final Lottery lottery;
    private final Work work;
    private final Diagonaliser diagonaliser;

    private int leads;
    private double jumps;

    /** For each vector of σ, the trace norms of the terms that it gave, added up. */
    private double[] masses = {};

    private double variance;

    /** The terms outside the state's span are sampled if there are more than {@code width}. */
    Kick(Setup setup, RankPlan plan, int width, Lottery lottery, Work work) {
        this.generator = setup.generator();
        this.thinning = new Thinning(plan.rank(), plan.resolution());
        this.portions = new Portions(
                generator.jumps().size(), setup.hasDearComb(width) ? plan.resolution() / 2 : 0, lottery.random());
        this.width = width;
        this.lottery = lottery;
        this.work = work;
        this.diagonaliser = new Diagonaliser(work);
    }

    /** Adds h·J[σ] of an earlier time to the next kick, all of its terms, once {@code carry} has brought them forward. */
    void lead(double time, Mixture source, double length, UnaryOperator<Terms> carry) {
        produce(time, source, length, batch -> List.of(carry.apply(Terms.join(batch, work))), diagonaliser);
        leads++;
    }

    /** a·ρ + b·σ + h·J[σ]. The source σ is most often ρ itself. */
    @SuppressWarnings("ReferenceEquality")
    Outcome apply(double time, double a, Mixture state, double b, Mixture source, double length) {
        boolean whole = leads > 0 || isWhole(source);
        Mixture from =
                whole ? source : diagonaliser.add(List.of(source.terms())).diagonalise(this::all);
        List<Terms> sum = new ArrayList<>();
        sum.add(from.times(state == source ? a + b : b).terms());
        if (state != source) {
            sum.add(state.times(a).terms());
        }
        if (whole) {
            produce(time, from, length, batch -> batch, diagonaliser);
        } else {
            Sketch sketch = new Sketch(from.vectors(), width, lottery, work);
            produce(time, from, length, batch -> batch, sketch);
            sum.addAll(sketch.terms());
        }
        Mixture thinned = diagonaliser.add(sum).diagonalise(this::thin);
        Outcome outcome = new Outcome(thinned, jumps, rate(from) / length, variance, leads + 1);
        jumps = 0;
        leads = 0;
        portions.renew();
        return outcome;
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
        int blocks = generator.sampled().terms().isEmpty() ? 0 : 1;
        for (Generator.Pair jump : generator
                .jumps()
                .subList(0, Math.min(Tuning.KICKED_JUMPS, generator.jumps().size()))) {
            blocks += jump.isChannel() ? 1 : 2;
        }
        return (blocks - 1.0) * source.rank() <= width
                || Diagonaliser.fills(source.vectors().rows(), 2.0 * source.rank() + width);
    }

    private Draw all(double[] values) {
        return Draw.of(values, values.length, lottery.random());
    }

    private Draw thin(double[] values) {
        variance = thinning.variance(values);
        return thinning.draw(values, lottery);
    }

    /** Hands over the terms of h·J[σ], a batch at a time. */
    private void produce(double time, Mixture source, double length, UnaryOperator<List<Terms>> carry, Terms.Sum sum) {
        int mark = work.pool.mark();
        List<Terms> batch = new ArrayList<>();
        masses = new double[source.rank()];
        if (!generator.sampled().terms().isEmpty()) {
            Dense turned = work.apply(generator.sampled(), time, 0, -1, source.vectors(), work.copy(source.vectors()));
            batch.add(new Terms(turned, source.vectors(), Columns.times(length, source.weights())));
        }
        Draw chosen = choose(time, source, length);
        for (int k = 0; k < chosen.kept().length; k++) {
            int jump = chosen.kept()[k];
            Draw portion = portions.of(jump, source);
            Terms terms = terms(
                    generator.jumps().get(jump),
                    time,
                    source.part(portion, work).times(length / chosen.probabilities()[k]));
            jumps += terms.trace();
            double[] made = terms.masses();
            for (int j = 0; j < made.length; j++) {
                masses[portion.kept()[j]] += made[j];
            }
            portions.met(jump, Columns.sum(made));
            work.loops(2.0 * terms.left().size());
            batch.add(terms);
            if ((long) batch.size() * terms.left().size() > BATCH) {
                sum.add(carry.apply(batch));
                work.pool.release(mark, sum::holds);
                batch.clear();
            }
        }
        if (!batch.isEmpty()) {
            sum.add(carry.apply(batch));
            work.pool.release(mark, sum::holds);
        }
    }

    private Terms terms(Generator.Pair jump, double time, Mixture source) {
        Dense image = work.apply(jump.left(), time, source.vectors());
        Dense other = jump.isChannel() ? image : work.apply(jump.right(), time, source.vectors());
        return new Terms(image, other, Columns.times(jump.weight().re(time), source.weights()));
    }

    /** All the jumps that act at this time; or, of very many, a sample by how strongly they act on the populations. */
    private Draw choose(double time, Mixture source, double length) {
        List<Generator.Pair> all = generator.jumps();
        double[] sizes = new double[all.size()];
        if (all.size() <= Tuning.KICKED_JUMPS) {
            Arrays.setAll(sizes, a -> all.get(a).weight().re(time));
        } else {
            double[] populations = source.populations();
            Arrays.setAll(sizes, a -> all.get(a).strength(time, populations));
            work.loops(50.0 * all.size());
        }
        return lottery.draw(sizes, Tuning.KICKED_JUMPS, Lottery.TAILS, 2 * length);
    }
}
