package unravel.core.engine.counts;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import unravel.numerics.Figures;

/** Where negative rates can amplify errors, two integrations with different steps and rounding must agree. */
final class Confirmation {
    static final double AGREEMENT = 1e-6;

    private Confirmation() {}

    static void require(FiniteEnsemble first, FiniteEnsemble second) {
        List<double[]> expected = occupations(first, 0);
        List<double[]> found = occupations(second, 1e-15);
        for (int k = 0; k < expected.size(); k++) {
            for (int member = 0; member < first.members.size(); member++) {
                double occupation = expected.get(k)[member];
                double distance = member >= first.members.moving
                        ? 0
                        : Math.sqrt(first.state(k, member)
                                .plus(second.state(k, member).times(-1))
                                .normSquared());
                if (!(Math.abs(found.get(k)[member] - occupation) + Math.abs(occupation) * distance <= AGREEMENT)) {
                    throw new NotFiniteException("its negative rates amplify rounding errors too much by t = "
                            + Figures.brief(first.process.model().times()[k]));
                }
            }
        }
    }

    /** By output time. The jitter keeps two occupations that rounding has made equal from staying so in both solutions. */
    private static List<double[]> occupations(FiniteEnsemble ensemble, double jitter) {
        SplittableRandom random = new SplittableRandom(1);
        Occupations occupations = new Occupations(ensemble, 1, null);
        List<double[]> outputs = new ArrayList<>();
        for (FiniteEnsemble.Interval interval : ensemble.intervals) {
            occupations.advance(interval);
            for (int member = 0; member < occupations.counts.length; member++) {
                occupations.counts[member] *= 1 + jitter * random.nextDouble(-1, 1);
            }
            if (interval.output >= 0) {
                outputs.add(occupations.counts.clone());
            }
        }
        return outputs;
    }
}
