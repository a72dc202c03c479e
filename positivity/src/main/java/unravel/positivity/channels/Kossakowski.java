package unravel.positivity.channels;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import unravel.api.Channel;
import unravel.api.Complex;
import unravel.api.Matrix;
import unravel.api.Model;
import unravel.api.Operator;
import unravel.api.numerics.HermitianEigen;
import unravel.positivity.Interval;
import unravel.positivity.scan.Budget;
import unravel.positivity.scan.Sizes;
import unravel.positivity.scan.Windows;

/**
 * C(t) = Σ γₐ cₐcₐ†, where cₐ holds the coordinates of the traceless part of Lₐ in an orthonormal basis. The dynamics
 * is CP-divisible when C ≥ 0. Channels that overlap form a block of C, and each block is diagonalised alone. For one
 * thread.
 */
public final class Kossakowski {
    /** A jump operator L and a rate γ &gt; 0 such that C ≤ −γcc†. */
    public record Loss(double rate, Matrix operator) {}

    /** A channel, with the coordinates of each term of its operator. */
    private record Member(Channel channel, List<Map<Integer, Complex>> terms) {}

    /** Channels, and the rising indices of the basis matrices that they use. */
    private record Group(List<Member> members, List<Integer> indices) {}

    private static final int LARGEST = 1 << 16;
    private static final int SAMPLES = 64;

    private final Model model;
    private final Budget budget;
    private final double noise;
    private final OperatorBasis basis;
    private final List<Group> blocks = new ArrayList<>();
    private final HermitianEigen eigen = new HermitianEigen();

    /** Below this size an eigenvalue of the last block solved is zero. */
    private double zero;

    /** Expands the channels. This and every other method may throw {@link Budget.Exhausted}. */
    public Kossakowski(Model model, Budget budget) {
        this.model = model;
        this.budget = budget;
        this.noise = model.timeline().rateNoise();
        this.basis = new OperatorBasis(budget);
        // Each term meets about half of the basis, and no budget pays for writing out a chain of twenty spins.
        double count = model.channels().stream()
                .mapToInt(c -> c.operator().terms().size())
                .sum();
        double members = Math.min(count, Math.pow(model.dimension(), 2));
        double overlaps = count * (20 + model.dimension()) + 4 * Sizes.entries(model.channels());
        budget.require(model.dimension() > LARGEST ? Double.POSITIVE_INFINITY : overlaps * members / 2);
        for (Channel channel : model.channels()) {
            List<Map<Integer, Complex>> terms = new ArrayList<>();
            TreeSet<Integer> used = new TreeSet<>();
            for (Operator.Term term : channel.operator().terms()) {
                terms.add(basis.expand(term.matrix()));
                used.addAll(terms.get(terms.size() - 1).keySet());
            }
            if (!used.isEmpty()) {
                join(new Member(channel, terms), used);
            }
        }
    }

    /** A qubit's C has at most three rows, and needs no bound on the work. */
    public static Kossakowski ofQubit(Model model) {
        return new Kossakowski(model, new Budget(Double.POSITIVE_INFINITY));
    }

    /** The times at which C has a negative eigenvalue. */
    public List<Interval> violations() {
        return windows().below(time -> extreme(time, -1), -noise, Windows.ofNegativeRates(model.timeline()));
    }

    /** The times, among these, at which C has a negative eigenvalue and no positive one. */
    public List<Interval> whollyNegative(List<Interval> within) {
        return windows().below(time -> extreme(time, 1), -noise, within);
    }

    /** At a time when C ≤ 0, traceless operators that span its range: its eigenvectors, and channels that lie there. */
    public List<Loss> losses(double time) {
        List<Loss> losses = new ArrayList<>();
        for (Group block : blocks) {
            solve(block, time, true);
            int size = block.indices.size();
            for (int k = 0; k < size && eigen.value(k) < -zero; k++) {
                Matrix sum = Matrix.zero(model.dimension());
                for (int j = 0; j < size; j++) {
                    Complex weight = new Complex(eigen.vectorRe(k, j), eigen.vectorIm(k, j));
                    budget.spend(4.0 * (sum.entries() + model.dimension()));
                    sum = sum.plus(basis.member(block.indices.get(j)).times(weight));
                }
                losses.add(new Loss(-eigen.value(k), sum));
            }
            double weakest = -eigen.value(size - 1);
            for (int a = 0; size > 1 && weakest > zero && a < block.members.size(); a++) {
                Member member = block.members.get(a);
                double square = 0;
                for (Complex coordinate : coordinates(block, member, time)) {
                    square += coordinate.absSquared();
                }
                if (square > 0) {
                    losses.add(new Loss(
                            weakest / square,
                            OperatorBasis.traceless(member.channel.operator().at(time))));
                }
            }
        }
        return losses;
    }

    private Windows windows() {
        return new Windows(model.timeline(), SAMPLES, 1e-12);
    }

    private void join(Member member, Set<Integer> used) {
        List<Member> members = new ArrayList<>(List.of(member));
        for (int b = blocks.size() - 1; b >= 0; b--) {
            if (!Collections.disjoint(used, blocks.get(b).indices)) {
                Group block = blocks.remove(b);
                members.addAll(block.members);
                used.addAll(block.indices);
            }
        }
        blocks.add(new Group(members, List.copyOf(used)));
    }

    /** The lowest (side −1) or highest (side 1) eigenvalue that is not zero. A zero one would hide the dips of the rest. */
    private double extreme(double time, int side) {
        double extreme = Double.NEGATIVE_INFINITY;
        for (Group block : blocks) {
            solve(block, time, false);
            for (int k = 0; k < block.indices.size(); k++) {
                extreme = Math.abs(eigen.value(k)) > zero ? Math.max(extreme, side * eigen.value(k)) : extreme;
            }
        }
        return Double.isInfinite(extreme) ? 0 : side * extreme;
    }

    private void solve(Group block, double time, boolean vectors) {
        int size = block.indices.size();
        budget.spend(50 + (double) size * size * (block.members.size() + 4.0 * size));
        eigen.reset(size);
        double scale = 0;
        for (Member member : block.members) {
            double rate = member.channel.rate().re(time);
            Complex[] c = coordinates(block, member, time);
            for (int j = 0; j < size; j++) {
                scale += Math.abs(rate) * c[j].absSquared();
                for (int l = 0; l < size; l++) {
                    Complex entry = c[j].times(c[l].conjugate());
                    eigen.add(j, l, rate * entry.re(), rate * entry.im());
                }
            }
        }
        eigen.solve(vectors);
        zero = Math.max(noise, 1e-14 * scale);
    }

    private static Complex[] coordinates(Group block, Member member, double time) {
        Complex[] c = new Complex[block.indices.size()];
        Arrays.fill(c, Complex.ZERO);
        List<Operator.Term> terms = member.channel.operator().terms();
        for (int k = 0; k < terms.size(); k++) {
            Complex factor = terms.get(k).coefficient().at(time);
            for (Map.Entry<Integer, Complex> entry : member.terms.get(k).entrySet()) {
                int j = Collections.binarySearch(block.indices, entry.getKey());
                c[j] = c[j].plus(factor.times(entry.getValue()));
            }
        }
        return c;
    }
}
