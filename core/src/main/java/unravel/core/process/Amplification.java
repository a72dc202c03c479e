package unravel.core.process;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import unravel.api.Channel;
import unravel.api.Coefficient;
import unravel.api.Matrix;
import unravel.api.Operator;
import unravel.api.Timeline;
import unravel.numerics.Tuning;
import unravel.numerics.step.Accuracy;

/**
 * Negative rates amplify what has decayed, and the errors in it too. A small component must then be integrated to a small
 * relative error, which a tolerance on the whole state does not ensure.
 */
public final class Amplification {
    private static final int SAMPLES = 16;

    /** [segment]: the mean of Σ|γ|‖ΣL†L‖, where the inner sum is over the channels that share a rate. */
    private final double[] speed;

    private double exponent;

    public Amplification(List<Channel> channels, Timeline timeline) {
        speed = new double[timeline.segments()];
        Map<Coefficient, Operator> losses = losses(channels, rate -> timeline.hasNegativeRate());
        for (Map.Entry<Coefficient, Operator> loss : losses.entrySet()) {
            add(loss.getKey(), timeline.normBound(loss.getValue()), timeline);
        }
        for (Channel channel : timeline.hasNegativeRate() ? channels : List.<Channel>of()) {
            if (hasManyTerms(channel)) {
                add(channel.rate(), sampledLoss(channel.operator(), timeline), timeline);
            }
        }
    }

    /** Whether {@link #losses} leaves the channel out. Those of a tcl2 bath have up to hundreds of terms. */
    public static boolean hasManyTerms(Channel channel) {
        return channel.operator().terms().size() > Tuning.MOST_DRIVES;
    }

    private void add(Coefficient function, double loss, Timeline timeline) {
        for (int k = 0; k < speed.length; k++) {
            double length = timeline.edge(k + 1) - timeline.edge(k);
            for (int j = 0; j < SAMPLES; j++) {
                double rate = loss / SAMPLES * function.re(timeline.edge(k) + (j + 0.5) / SAMPLES * length);
                speed[k] += Math.abs(rate);
                exponent += 2 * Math.max(0, -rate) * length;
            }
        }
    }

    /** The largest ‖L†L‖ at a few times of the timeline's own, which lie densely where much happens. */
    private static double sampledLoss(Operator operator, Timeline timeline) {
        double[] times = timeline.samples(SAMPLES);
        double largest = 0;
        for (int j = 1; j <= SAMPLES; j++) {
            Matrix l = operator.at(times[(int) ((times.length - 1L) * j / SAMPLES)]);
            largest = Math.max(largest, l.dagger().times(l).normBound());
        }
        return largest;
    }

    /** Σ L†L over the channels that share a rate, for the rates that are wanted. */
    public static Map<Coefficient, Operator> losses(List<Channel> channels, Predicate<Coefficient> wanted) {
        Map<Coefficient, Operator> losses = new LinkedHashMap<>();
        for (Channel channel : channels) {
            if (wanted.test(channel.rate()) && !hasManyTerms(channel)) {
                losses.merge(channel.rate(), channel.operator().dagger().times(channel.operator()), Operator::plus);
            }
        }
        return losses;
    }

    /** 2∫Σ|γ|‖ΣL†L‖ dt over the negative rates: a bound on the logarithm of any growth. */
    public double exponent() {
        return exponent;
    }

    /** Whether an error could grow more than a hundredfold. */
    public boolean matters() {
        return exponent > Math.log(100);
    }

    /** The longest step in a segment: where that matters, this fraction of the time in which anything there decays. */
    public double longestStep(int segment, double fraction, Accuracy accuracy) {
        return matters() ? Math.min(accuracy.maxStep(), fraction / speed[segment]) : accuracy.maxStep();
    }
}
