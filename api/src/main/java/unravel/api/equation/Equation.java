package unravel.api.equation;

import java.util.ArrayList;
import java.util.List;
import unravel.api.Channel;
import unravel.api.Coefficient;
import unravel.api.Complex;
import unravel.api.CrossTerm;
import unravel.api.Operator;

/** The right-hand side of a master equation, or a part of it: −i[H, ρ], channels and cross terms. */
public record Equation(Operator hamiltonian, List<Channel> channels, List<CrossTerm> crossTerms) {
    public Equation {
        channels = List.copyOf(channels);
        crossTerms = List.copyOf(crossTerms);
    }

    /** The channels and cross terms of this name, and no Hamiltonian. */
    public Equation named(String name) {
        return new Equation(
                Operator.zero(hamiltonian.dimension()),
                channels.stream().filter(c -> c.name().equals(name)).toList(),
                crossTerms.stream().filter(x -> x.name().equals(name)).toList());
    }

    /** The sum of both right-hand sides. */
    public Equation plus(Equation other) {
        List<Channel> allChannels = new ArrayList<>(channels);
        allChannels.addAll(other.channels);
        List<CrossTerm> allCrossTerms = new ArrayList<>(crossTerms);
        allCrossTerms.addAll(other.crossTerms);
        return new Equation(hamiltonian.plus(other.hamiltonian), allChannels, allCrossTerms);
    }

    /**
     * The channels, with each run of neighbours that have one operator and constant rates made into one. That is the
     * same right-hand side for less work, but no longer tells apart the baths of one transition.
     */
    public List<Channel> pooledChannels() {
        List<Channel> pooled = new ArrayList<>();
        for (Channel channel : channels) {
            int end = pooled.size() - 1;
            Channel last = end < 0 ? null : pooled.get(end);
            if (last != null
                    && last.operator().equals(channel.operator())
                    && isSteady(last.rate())
                    && isSteady(channel.rate())) {
                double rate = last.rate().re(0) + channel.rate().re(0);
                pooled.set(end, new Channel(last.name(), last.operator(), Coefficient.constant(rate)));
            } else {
                pooled.add(channel);
            }
        }
        return pooled;
    }

    /** L for each pooled channel, and then cB and A for each cross term. */
    public List<List<Operator>> jumpOperators() {
        List<List<Operator>> all = new ArrayList<>();
        pooledChannels().forEach(channel -> all.add(List.of(channel.operator())));
        crossTerms.forEach(term -> all.add(List.of(term.operator().times(term.rate()), term.with())));
        return all;
    }

    public boolean isConstant() {
        return hamiltonian.isConstant() && hasConstantJumps();
    }

    /** Whether no jump term depends on time. */
    public boolean hasConstantJumps() {
        return channels.stream()
                        .allMatch(c -> c.operator().isConstant() && c.rate().isConstant())
                && crossTerms.stream()
                        .allMatch(x -> x.operator().isConstant()
                                && x.with().isConstant()
                                && x.rate().isConstant());
    }

    private static boolean isSteady(Coefficient rate) {
        return rate.isConstant() && rate.re(0) > 0;
    }

    /** K = H − (i/2) Σ γₐLₐ†Lₐ − i Σ cA†B. */
    public Operator effectiveHamiltonian() {
        int dimension = hamiltonian.dimension();
        List<Operator> losses = new ArrayList<>();
        for (Channel channel : pooledChannels()) {
            losses.add(channel.operator().dagger().times(channel.operator()).times(channel.rate()));
        }
        Operator k = hamiltonian.plus(Operator.sum(dimension, losses).times(new Complex(0, -0.5)));
        return crossTerms.isEmpty() ? k : k.plus(crossLoss().times(new Complex(0, -1)));
    }

    /** Σ cA†B, if there is a cross term. */
    public Operator crossLoss() {
        return crossLoss(crossTerms);
    }

    /** By halves, so that few products are alive at once, and none is copied often. */
    private static Operator crossLoss(List<CrossTerm> terms) {
        int half = terms.size() / 2;
        CrossTerm first = terms.get(0);
        return half == 0
                ? first.with().dagger().times(first.operator()).times(first.rate())
                : crossLoss(terms.subList(0, half)).plus(crossLoss(terms.subList(half, terms.size())));
    }
}
