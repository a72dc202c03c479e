package unravel.core.model.bath.spectrum;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import unravel.numerics.polynomial.Legendre;

/**
 * The frequencies at which Γ(ω, t) is computed. A memory of the duration τ makes it smooth in ω on the scale 1/τ, so
 * where gaps lie more densely than that, a few nodes stand for all of them.
 */
final class GapNodes {
    private static final Legendre RULE = new Legendre(32);

    /** The width of a band of frequencies that one polynomial covers, times τ. */
    private static final double WIDTH = 26;

    /** @param strength the largest of the gaps that it stands for */
    record Node(double frequency, double strength) {}

    /** The gaps from {@code first} to before {@code end}, and the number of their first node. */
    private record Band(int first, int end, int node) {
        boolean isInterpolated() {
            return end - first > RULE.size;
        }
    }

    final List<Node> nodes = new ArrayList<>();
    private final List<Band> bands = new ArrayList<>();
    private final double[] gaps;

    GapNodes(double[] gaps, double[] strengths, double duration) {
        this.gaps = gaps;
        for (int first = 0, end = 0; first < gaps.length; first = end) {
            while (end < gaps.length && (gaps[end] - gaps[first]) * duration <= WIDTH) {
                end++;
            }
            Band band = new Band(first, end, nodes.size());
            double strength = Arrays.stream(strengths, first, end).max().orElse(0);
            for (int j = 0; j < Math.min(end - first, RULE.size); j++) {
                nodes.add(
                        band.isInterpolated()
                                ? new Node(RULE.node(j, gaps[first], gaps[end - 1]), strength)
                                : new Node(gaps[first + j], strengths[first + j]));
            }
            bands.add(band);
        }
    }

    /** A function at the gaps, from its values at the nodes. */
    double[] atGaps(double[] values) {
        double[] result = new double[gaps.length];
        for (Band band : bands) {
            if (band.isInterpolated()) {
                double[] series = RULE.series(Arrays.copyOfRange(values, band.node, band.node + RULE.size));
                double low = gaps[band.first];
                for (int k = band.first; k < band.end; k++) {
                    result[k] = Legendre.value(series, 2 * (gaps[k] - low) / (gaps[band.end - 1] - low) - 1);
                }
            } else {
                System.arraycopy(values, band.node, result, band.first, band.end - band.first);
            }
        }
        return result;
    }
}
