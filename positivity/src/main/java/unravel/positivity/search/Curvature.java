package unravel.positivity.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import unravel.api.Channel;
import unravel.api.Coefficient;
import unravel.api.Complex;
import unravel.api.Operator;

/**
 * Bounds how far the rate of any pair of states falls below its chord between two times. With Lₐ = Σ fⱼAⱼ that rate is
 * linear in the products γₐfⱼfₖ*, with weights of at most ‖Aⱼ‖‖Aₖ‖.
 */
final class Curvature {
    private record Product(Coefficient rate, Coefficient left, Coefficient right) {
        Complex at(double time) {
            return left.at(time).times(right.at(time).conjugate()).times(rate.re(time));
        }
    }

    private final List<Map.Entry<Product, Double>> weights;

    Curvature(List<Channel> channels) {
        Map<Product, Double> all = new LinkedHashMap<>();
        for (Channel channel : channels) {
            List<Operator.Term> terms = channel.operator().terms();
            for (int j = 0; j < terms.size(); j++) {
                for (int k = 0; k <= j; k++) {
                    Operator.Term left = terms.get(j);
                    Operator.Term right = terms.get(k);
                    all.merge(
                            new Product(channel.rate(), left.coefficient(), right.coefficient()),
                            (j == k ? 1 : 2)
                                    * left.matrix().normBound()
                                    * right.matrix().normBound(),
                            Double::sum);
                }
            }
        }
        all.keySet().removeIf(p -> p.rate.isConstant() && p.left.isConstant() && p.right.isConstant());
        this.weights = new ArrayList<>(all.entrySet());
    }

    /** The number of functions of time that {@link #sag} evaluates. */
    int size() {
        return weights.size();
    }

    /** The largest fall below the chord from the first of these times to the last, at those between. */
    double sag(double[] times) {
        int last = times.length - 1;
        double[] sums = new double[last];
        for (Map.Entry<Product, Double> entry : weights) {
            Product product = entry.getKey();
            Complex from = product.at(times[0]);
            Complex rise = product.at(times[last]).plus(from.times(-1));
            for (int k = 1; k < last; k++) {
                Complex chord = from.plus(rise.times((times[k] - times[0]) / (times[last] - times[0])));
                Complex below = chord.plus(product.at(times[k]).times(-1));
                sums[k] +=
                        entry.getValue() * (product.left.equals(product.right) ? Math.max(0, below.re()) : below.abs());
            }
        }
        return Arrays.stream(sums).max().orElse(0);
    }
}
