package unravel.positivity.channels;

import java.util.ArrayList;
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
import unravel.numerics.dense.HermitianEigen;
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
    private record Member(Channel channel, List<Expansion> terms) {}

    /** The coordinates of a matrix that are not zero, beside the indices of their basis matrices. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Expansion(int[] indices, Complex[] values) {}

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
            List<Expansion> terms = new ArrayList<>();
            TreeSet<Integer> used = new TreeSet<>();
            for (Operator.Term term : channel.operator().terms()) {
                Map<Integer, Complex> found = basis.expand(term.matrix());
                terms.add(new Expansion(
                        found.keySet().stream().mapToInt(Integer::intValue).toArray(),
                        found.values().toArray(Complex[]::new)));
                used.addAll(found.keySet());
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
            int size = solve(block, time, false);
            for (int k = 0; k < size; k++) {
                extreme = Math.abs(eigen.value(k)) > zero ? Math.max(extreme, side * eigen.value(k)) : extreme;
            }
        }
        return Double.isInfinite(extreme) ? 0 : side * extreme;
    }

    /** Returns the number of eigenvalues. Without vectors, those that are zero for lack of channels are left out. */
    private int solve(Group block, double time, boolean vectors) {
        List<Complex[]> columns = new ArrayList<>();
        for (Member member : block.members) {

            columns.add(coordinates(block, member, time));
        }
        int size = vectors ? block.indices.size() : Math.min(block.indices.size(), columns.size());
        budget.spend(50 + (double) size * (8.0 * block.indices.size() * columns.size() + 4.0 * size * size));
        if (size < block.indices.size()) {
            triangularise(columns);
        }
        eigen.reset(size);
        double scale = 0;
        for (int a = 0; a < columns.size(); a++) {
            double rate = block.members.get(a).channel.rate().re(time);
            Complex[] c = columns.get(a);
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
        return size;
    }

    /** Turns the basis by Givens rotations, until column a has no coordinate beyond the place a. */
    private static void triangularise(List<Complex[]> columns) {
        for (int a = 0; a < columns.size(); a++) {
            Complex[] pivot = columns.get(a);
            for (int j = a + 1; j < pivot.length; j++) {
                double length = Math.sqrt(pivot[a].absSquared() + pivot[j].absSquared());
                if (length > 0) {
                    Complex x = pivot[a].times(1 / length);
                    Complex y = pivot[j].times(1 / length);
                    for (Complex[] c : columns.subList(a, columns.size())) {
                        Complex along =
                                x.conjugate().times(c[a]).plus(y.conjugate().times(c[j]));
                        c[j] = x.times(c[j]).plus(y.times(c[a]).times(-1));
                        c[a] = along;
                    }
                }
            }
        }
    }

    private Complex[] coordinates(Group block, Member member, double time) {
        int first = block.indices.get(0);
        double[] re = new double[block.indices.get(block.indices.size() - 1) + 1 - first];
        double[] im = new double[re.length];
        List<Operator.Term> terms = member.channel.operator().terms();
        for (int k = 0; k < terms.size(); k++) {
            Complex factor = terms.get(k).coefficient().at(time);
            Expansion term = member.terms.get(k);
            budget.spend(50 + 4.0 * term.indices.length);
            for (int j = 0; j < term.indices.length; j++) {
                Complex value = term.values[j];
                re[term.indices[j] - first] += factor.re() * value.re() - factor.im() * value.im();
                im[term.indices[j] - first] += factor.re() * value.im() + factor.im() * value.re();
            }
        }
        budget.spend(30.0 * block.indices.size());
        return block.indices.stream()
                .map(index -> new Complex(re[index - first], im[index - first]))
                .toArray(Complex[]::new);
    }
}
