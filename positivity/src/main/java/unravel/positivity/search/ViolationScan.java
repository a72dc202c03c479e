package unravel.positivity.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import unravel.api.Model;
import unravel.positivity.Interval;
import unravel.positivity.scan.Budget;
import unravel.positivity.scan.Piece;
import unravel.positivity.scan.Windows;

/**
 * Finds the times at which some state is outside the positivity domain. The lowest rate m(t) over all pairs of states
 * may sit in one local minimum while another dives below it, so its own samples do not show where to look. But m is a
 * minimum of functions that are linear in the coefficients, and so cannot fall further below its chord than their
 * {@link Curvature} allows. A stretch is halved until that rules a window out, or one pair is negative all along it.
 */
public final class ViolationScan {
    /** The stretches with which the scan starts, and the times at which coefficients are read, in the whole span. */
    private static final int COARSE = 12;

    private static final int FINE = 1024;
    private static final double RESOLUTION = 1e-7;

    /** A positive value this many times past the noise may be a zero at which the search has not arrived. */
    private static final double UNCONVERGED = 1e7;

    private record Sample(double time, double value, StatePair pair) {}

    private final Model model;
    private final Budget budget;
    private final StateSearch search;
    private final boolean thorough;
    private final double noise;
    private final double span;
    private final double costOfRate;
    private final Windows windows;
    private @Nullable Curvature curvature;
    private @Nullable Witness witness;
    private int starts;

    /** The largest sag so far, which is the scale on which the rates vary. */
    private double bend;

    /** This and {@link #collect} may throw {@link Budget.Exhausted}. */
    public ViolationScan(Model model, boolean thorough, Budget budget) {
        this.model = model;
        this.budget = budget;
        this.search = new StateSearch(model, budget);
        this.thorough = thorough;
        this.noise = model.timeline().rateNoise();
        this.span = model.end() - model.start();
        this.costOfRate = 20.0
                * model.channels().stream()
                        .mapToInt(c -> 1 + c.operator().terms().size())
                        .sum();
        this.windows = new Windows(model.timeline(), COARSE, RESOLUTION);
    }

    /** Whether no channel depends on time. */
    public static boolean isConstant(Model model) {
        return model.channels().stream()
                .allMatch(c -> c.rate().isConstant() && c.operator().isConstant());
    }

    /** Adds the windows within these to a list, which keeps what was found if the budget runs out. */
    public void collect(List<Interval> within, List<Interval> out) {
        int most = thorough ? 12 : 3;
        if (isConstant(model)) {
            if (isNegative(searched(model.start(), List.of(), (int) share(1, 8 * most)))) {
                out.addAll(within);
            }
            return;
        }
        List<Piece> pieces = Piece.cut(model.timeline(), within);
        starts = (int) share(8 * COARSE + 2 * pieces.size(), most);
        double total = pieces.stream().mapToDouble(Piece::length).sum();
        List<List<Sample>> all =
                pieces.stream().<List<Sample>>map(piece -> new ArrayList<>()).toList();
        try {
            // Backwards, since rates that grow from zero make the first time the dearest, and the least telling.
            List<Sample> later = List.of();
            for (int p = pieces.size() - 1; p >= 0; p--) {
                Piece piece = pieces.get(p);
                int parts = (int) Math.ceil(COARSE * piece.length() / total);
                for (int k = parts; k >= 0; k--) {
                    double time = k == parts ? piece.to() : piece.from() + piece.length() * k / parts;
                    later = List.of(sampled(piece.inside(time), later, starts));
                    all.get(p).addAll(0, later);
                }
            }
            all.forEach(this::refine);
        } finally {
            for (int p = 0; p < pieces.size(); p++) {
                report(pieces.get(p), all.get(p), out);
            }
        }
    }

    /** The earliest pair found that is clearly negative, or else the most negative. */
    public Optional<Witness> witness() {
        return Optional.ofNullable(witness);
    }

    /** The random starts that each of so many times can afford. */
    private double share(int times, int most) {
        return Math.max(1, Math.min(most, budget.left() / (times * search.costOfStart())));
    }

    private void refine(List<Sample> samples) {
        for (int k = 0; k + 1 < samples.size(); ) {
            Sample a = samples.get(k);
            Sample b = samples.get(k + 1);
            double length = b.time - a.time;
            boolean split = length > RESOLUTION * span;
            if (isNegative(a) != isNegative(b)) {
                // The pair from inside the window may show that the search has failed on the other side.
                int outside = isNegative(a) ? k + 1 : k;
                Sample again = sampled(samples.get(outside).time, List.of(isNegative(a) ? a : b), 0);
                if (isNegative(again)) {
                    samples.set(outside, again);
                    k = Math.max(0, outside - 1);
                    continue;
                }
            } else if (split && isNegative(a)) {
                double[] times = between(a, b);
                split = length > span / FINE
                        && negatives(a, times) < times.length
                        && negatives(b, times) < times.length;
            } else if (split) {
                double[] times = between(a, b);
                double sag = sag(times);
                bend = Math.max(bend, sag);
                double room = Math.min(a.value, b.value);
                // Where m rests at zero no curvature is small enough, so very shallow windows are given up.
                double least = room < UNCONVERGED * noise ? (thorough ? 1e-3 : 3e-2) * bend : room;
                split = sag > Math.max(least, noise) || negatives(a, times) + negatives(b, times) > 0;
            }
            if (split) {
                samples.add(k + 1, sampled(a.time + length / 2, List.of(a, b), length > span / FINE ? starts : 0));
            } else {
                k++;
            }
        }
    }

    private double[] between(Sample a, Sample b) {
        int parts = (int) Math.max(4, Math.ceil(FINE * (b.time - a.time) / span));
        double[] times = new double[parts + 1];
        Arrays.setAll(times, k -> k == parts ? b.time : a.time + (b.time - a.time) * k / parts);
        return times;
    }

    private double sag(double[] times) {
        if (curvature == null) {
            budget.spend(costOfRate * costOfRate / model.channels().size());
            curvature = new Curvature(model.channels());
        }
        budget.spend(50.0 * curvature.size() * times.length);
        return curvature.sag(times);
    }

    /** At how many of these times the sample's pair has a negative rate. */
    private long negatives(Sample sample, double[] times) {
        budget.spend(costOfRate * times.length);
        return Arrays.stream(times)
                .filter(time -> sample.pair.rate(time) < -noise)
                .count();
    }

    /** A neighbour's pair saves the search if it is negative here too. */
    private Sample sampled(double time, List<Sample> neighbours, int randomStarts) {
        for (Sample neighbour : neighbours) {
            double value = isNegative(neighbour) ? neighbour.pair.rate(time) : 0;
            if (value < -noise) {
                return kept(new Sample(time, value, neighbour.pair));
            }
        }
        return searched(time, neighbours, randomStarts);
    }

    private Sample searched(double time, List<Sample> neighbours, int randomStarts) {
        StateSearch.Found found =
                search.lowest(time, neighbours.stream().map(s -> s.pair.psi).toList(), randomStarts);
        // With few channels, some φ is orthogonal to every Lₐψ.
        boolean few = model.channels().size() < model.dimension() - 1;
        return kept(new Sample(time, few ? Math.min(0, found.value()) : found.value(), found.pair()));
    }

    private Sample kept(Sample sample) {
        double clear = -1e3 * noise;
        boolean better = witness == null
                || (witness.value() < clear
                        ? sample.value < clear && sample.time < witness.time()
                        : sample.value < witness.value());
        if (isNegative(sample) && better) {
            witness = new Witness(sample.time, List.of(sample.pair.psi, sample.pair.phi), sample.value);
        }
        return sample;
    }

    private boolean isNegative(Sample sample) {
        return sample.value < -noise;
    }

    private void report(Piece piece, List<Sample> samples, List<Interval> out) {
        for (int k = 0; k < samples.size(); k++) {
            int first = k;
            while (k < samples.size() && isNegative(samples.get(k))) {
                k++;
            }
            if (k > first) {
                windows.add(piece, samples.get(first).time, samples.get(k - 1).time, out);
            }
        }
    }
}
