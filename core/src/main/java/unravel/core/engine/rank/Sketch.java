package unravel.core.engine.rank;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import unravel.numerics.dense.Columns;
import unravel.numerics.dense.Dense;
import unravel.numerics.dense.Dense.As;
import unravel.numerics.lowrank.Draw;
import unravel.numerics.lowrank.Stack;
import unravel.numerics.lowrank.Terms;
import unravel.numerics.lowrank.Work;

/**
 * A short stand-in for a long sum of terms X, with the same mean. With P the projector on the orthonormal vectors V of the
 * state and Q = 1 − P, all that touches the state is kept exactly, in one block C: X − QXQ = CV† + VC†. Of the terms of
 * QXQ only a sample is kept. Its memory does not grow with the number of terms.
 */
final class Sketch implements Terms.Sum {
    /** A vector is within the span of V once this share of its squared length is left. */
    private static final double ROUNDING = 1e-14;

    private final Dense basis;
    private final int width;

    private final Lottery lottery;
    private final Work work;

    /** XV. */
    private final Dense image;

    private List<Terms> sample = new ArrayList<>();

    /** Starts at zero, and keeps about {@code width} terms of QXQ.  */
    Sketch(Dense basis, int width, Lottery lottery, Work work) {
        this.basis = basis;
        this.width = width;

        this.lottery = lottery;
        this.work = work;
        this.image = work.block(basis.rows(), basis.columns()).clear();
    }

    @Override
    public boolean holds(Dense block) {
        return Terms.anyHas(sample, block);
    }

    @Override
    public Sketch add(List<Terms> sum) {
        Stack stack = Stack.of(sum, work);
        Dense columns = stack.columns();
        Dense inside = work.product(columns, As.ADJOINT, basis, As.PLAIN);
        image.add(1, 0, work.product(columns, As.PLAIN, coupled(stack, inside), As.PLAIN));
        work.loops(2.0 * columns.size());
        Dense coordinates = inside.adjoint(work.block(inside.columns(), inside.rows()));
        double[] outside = Columns.squaredNorms(columns);
        double[] within = Columns.squaredNorms(coordinates);
        Arrays.setAll(outside, j -> outside[j] - within[j] > ROUNDING * outside[j] ? outside[j] - within[j] : 0);
        double[] masses = new double[stack.weights().length];
        Arrays.setAll(
                masses, k -> stack.weights()[k] * Math.sqrt(outside[stack.left()[k]] * outside[stack.right()[k]]));
        boolean crowded = !sample.isEmpty();
        Draw draw = lottery.draw(masses, width, Lottery.TAILS, 2);
        keep(stack, draw, true, coordinates);
        keep(stack, draw, false, coordinates);
        if (crowded) {
            resample();
        }
        return this;
    }

    /** ΩZ†V, where X = ZΩZ†. */
    private Dense coupled(Stack stack, Dense inside) {
        int rank = inside.columns();
        Dense coupled = work.block(inside.rows(), rank).clear();
        for (int k = 0; k < stack.weights().length; k++) {
            int left = stack.left()[k] * rank;
            int right = stack.right()[k] * rank;
            double weight = stack.weights()[k];
            for (int j = 0; j < rank; j++) {
                coupled.re()[left + j] += weight * inside.re()[right + j];
                coupled.im()[left + j] += weight * inside.im()[right + j];
                coupled.re()[right + j] += weight * inside.re()[left + j];
                coupled.im()[right + j] += weight * inside.im()[left + j];
            }
        }
        return coupled;
    }

    /** Adds to the sample the drawn terms that have one vector, or those that have two. */
    private void keep(Stack stack, Draw draw, boolean diagonal, Dense coordinates) {
        int[] left = new int[draw.kept().length];
        int[] right = new int[left.length];
        double[] weights = draw.reweigh(stack.weights());
        int count = 0;
        for (int k = 0; k < left.length; k++) {
            left[count] = stack.left()[draw.kept()[k]];
            right[count] = stack.right()[draw.kept()[k]];
            weights[count] = weights[k];
            count += (left[count] == right[count]) == diagonal ? 1 : 0;
        }
        if (count > 0) {
            Dense first = outside(stack, Arrays.copyOf(left, count), coordinates);
            Dense second = diagonal ? first : outside(stack, Arrays.copyOf(right, count), coordinates);
            sample.add(new Terms(first, second, Arrays.copyOf(weights, count)));
        }
    }

    private Dense outside(Stack stack, int[] columns, Dense coordinates) {
        Dense inside = work.product(basis, As.PLAIN, work.select(coordinates, columns), As.PLAIN);
        return work.select(stack.columns(), columns).add(-1, 0, inside);
    }

    private void resample() {
        double[] masses = sample.stream()
                .map(Terms::masses)
                .flatMapToDouble(Arrays::stream)
                .toArray();
        Draw draw = lottery.draw(masses, width, Lottery.TAILS, 1);
        List<Terms> fewer = new ArrayList<>();
        int first = 0;
        for (Terms terms : sample) {
            Draw part = draw.within(first, first + terms.size());
            if (part.kept().length > 0) {
                fewer.add(terms.drawn(part, work));
            }
            first += terms.size();
        }
        sample = fewer;
    }

    /** The stand-in. C = XV − PXV/2. */
    List<Terms> terms() {
        Dense inside = work.product(basis, As.PLAIN, work.product(basis, As.ADJOINT, image, As.PLAIN), As.PLAIN);
        double[] ones = new double[basis.columns()];
        Arrays.fill(ones, 1);
        List<Terms> all = new ArrayList<>(sample);
        all.add(new Terms(work.copy(image).add(-0.5, 0, inside), basis, ones));
        return all;
    }
}
