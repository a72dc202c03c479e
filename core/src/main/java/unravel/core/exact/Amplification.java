package unravel.core.exact;

import unravel.api.Model;
import unravel.api.Timeline;

/**
 * Negative rates amplify what has decayed, and the errors in it too. A small component must then be integrated to a small
 * relative error, which a tolerance on the whole of ρ does not ensure.
 */
final class Amplification {
    private final Timeline timeline;

    /** [segment]: the largest Σ|γₐ|‖Lₐ‖². */
    private final double[] fastest;

    private double exponent;

    Amplification(Model model) {
        timeline = model.timeline();
        fastest = new double[timeline.segments()];
        if (!timeline.hasNegativeRate()) {
            return;
        }
        double[] norms = model.channels().stream()
                .mapToDouble(channel -> timeline.normBound(channel.operator()))
                .toArray();
        double previous = model.start();
        for (double time : timeline.samples(256)) {
            double total = 0;
            for (int a = 0; a < norms.length; a++) {
                double rate = model.channels().get(a).rate().re(time) * norms[a] * norms[a];
                total += Math.abs(rate);
                exponent += 2 * Math.max(0, -rate) * (time - previous);
            }
            int segment = timeline.segmentAt(time);
            fastest[segment] = Math.max(fastest[segment], total);
            previous = time;
        }
    }

    /** Whether an error could grow more than a hundredfold. */
    boolean matters() {
        return exponent > Math.log(100);
    }

    /** The step that resolves every decay at this time, however little is left to decay. */
    double resolvingStep(double time) {
        return 0.25 / fastest[timeline.segmentAt(time)];
    }
}
