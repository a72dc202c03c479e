package unravel.core.model.bath;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import unravel.api.Channel;
import unravel.api.Coefficient;
import unravel.api.CrossTerm;
import unravel.api.Operator;
import unravel.api.equation.Equation;
import unravel.api.equation.Matrices;
import unravel.core.model.source.Limits;
import unravel.numerics.Figures;
import unravel.numerics.dense.Dense;
import unravel.numerics.storage.Dyads;
import unravel.numerics.storage.DyadsBuilder;

/**
 * The secular equation of the baths that share a Hamiltonian. The part A(ω) of a coupling with the gap ω is a channel with
 * the rate S(ω), and adds A(ω)†A(ω) Im Γ(ω) to H. With a cut-off, parts of nearly equal gaps stay joined in cross terms.
 */
final class SecularTerms {
    /** Up to this dimension a part is an ordinary matrix. Above, it is kept between the eigenstates. */
    private static final int SMALL = 8;

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Jumps(
            String bath, double[] rates, List<Channel> channels, List<CrossTerm> crossTerms, DyadsBuilder shift) {}

    private final Eigensystem system;
    private final int d;
    private final List<Channel> channels = new ArrayList<>();
    private final List<CrossTerm> crossTerms = new ArrayList<>();

    /** Most parts are one jump |m⟩⟨n|. These are their rates at [m·d + n], by the number of the bath. */
    private final Map<Integer, Jumps> jumps = new TreeMap<>();

    private final DyadsBuilder shift;

    /** The matrix elements in all cross terms. */
    private double joined;

    /** The rates in {@link #jumps} that are not 0. */
    private long transitions;

    SecularTerms(Eigensystem system) {
        this.system = system;
        this.d = system.dimension;
        this.shift = new DyadsBuilder(d, system.basis);
    }

    /**
     * Adds a bath.
     *
     * @param coupling between the eigenstates
     * @param gamma Γ at every gap
     * @param cutoff gaps that differ by less than this many times the smallest stay joined
     */
    void add(int number, String name, Dense coupling, Dense gamma, double cutoff) {
        Parts parts = new Parts(system, coupling);
        double reach = cutoff * system.smallestGap() - system.rounding;
        double[] levelShifts = new double[d];
        double[] jumpRates = new double[d * d];
        int channelsBefore = channels.size();
        int crossTermsBefore = crossTerms.size();
        DyadsBuilder own = new DyadsBuilder(d, system.basis);
        for (int first = 0, low = 0, high = 0; first < parts.count(); ) {
            double gap = parts.frequency(first);
            while (low < first && gap - parts.frequency(low) >= reach) {
                low++;
            }
            high = Math.max(high, first + 1);
            while (high < parts.count() && parts.frequency(high) - gap < reach) {
                high++;
            }
            // The parts that have the same neighbours make one term.
            int end = first + 1;
            while (end < high
                    && parts.frequency(end) - parts.frequency(low) < reach
                    && (high == parts.count() || parts.frequency(high) - parts.frequency(end) >= reach)) {
                end++;
            }
            if (high - low > 1) {
                crossTerms.add(new CrossTerm(
                        name + " near " + Figures.brief(gap),
                        operator(parts.sum(first, end, gamma)),
                        operator(parts.sum(low, high, null)),
                        Coefficient.ONE));
                requireRoom(parts.entries(low, high));
            } else {
                addAlone(name, parts, first, gamma, jumpRates, levelShifts, own);
            }
            first = end;
        }
        transitions += Arrays.stream(jumpRates).filter(rate -> rate > 0).count();
        Limits.requireRoom(
                300.0 * transitions,
                "the secular equation has a channel for each bath and transition, and",
                "Use fewer baths or levels, or the equation redfield");
        IntStream.range(0, d).forEach(n -> own.add(n, n, levelShifts[n], 0));
        own.build().forEachPair(shift::add);
        List<Channel> made = new ArrayList<>(channels.subList(channelsBefore, channels.size()));
        List<CrossTerm> joint = List.copyOf(crossTerms.subList(crossTermsBefore, crossTerms.size()));
        jumps.put(number, new Jumps(name, jumpRates, made, joint, own));
    }

    /** The terms of one bath, once the {@link #equation} is made; none if it was not added. */
    Equation of(int number) {
        Jumps bath = jumps.get(number);
        return bath == null
                ? new Equation(Operator.zero(d), List.of(), List.of())
                : new Equation(operator(bath.shift.build()), bath.channels, bath.crossTerms);
    }

    /**
     * The baths of one transition have neighbouring channels with one operator. A random number then picks the
     * transition that it would pick if they were one channel, as they are in the runs that release 1.1.0 saved.
     *
     * @param named whether the name of a transition says its bath too
     */
    Equation equation(boolean named) {
        List<Channel> all = new ArrayList<>();
        double[] one = {1, 0};
        for (int k = 0; k < d * d; k++) {
            Operator jump = null;
            for (Jumps bath : jumps.values()) {
                if (bath.rates[k] > 0) {
                    jump = jump != null ? jump : operator(new Dyads(d, system.basis, new int[] {k}, one));
                    String name = (named ? bath.bath + ": " : "") + "eigenstate " + k % d + " to " + k / d;
                    all.add(new Channel(name, jump, Coefficient.constant(bath.rates[k])));
                    bath.channels.add(all.get(all.size() - 1));
                }
            }
        }
        all.addAll(channels);
        return new Equation(operator(shift.build()), all, crossTerms);
    }

    private void addAlone(
            String name,
            Parts parts,
            int part,
            Dense gamma,
            double[] jumpRates,
            double[] levelShifts,
            DyadsBuilder own) {
        int gap = parts.gap(part);
        double rate = 2 * gamma.re()[gap];
        double energy = gamma.isReal() ? 0 : gamma.im()[gap];
        if (parts.entries(part, part + 1) == 1) {
            int place = parts.firstPlace(part);
            jumpRates[place] += rate * parts.squared(place);
            levelShifts[place % d] += energy * parts.squared(place);
            return;
        }
        Dyads a = parts.sum(part, part + 1, null);
        if (rate > 0) {
            channels.add(new Channel(
                    name + " at " + Figures.brief(parts.frequency(part)), operator(a), Coefficient.constant(rate)));
        }
        if (energy != 0) {
            a.dagger().times(a).times(energy, 0).forEachPair(own::add);
        }
    }

    private Operator operator(Dyads dyads) {
        return Operator.of(d <= SMALL ? Matrices.of(dyads.dense()) : Matrices.of(system.simplified(dyads)));
    }

    private void requireRoom(int entries) {
        joined += entries;
        Limits.requireRoom(
                100 * joined + 2000.0 * crossTerms.size(), "a secular cut-off this wide", "Use a smaller one, or none");
    }
}
