package unravel.api;

import java.util.ArrayList;
import java.util.List;

/** The right-hand side of a master equation, or a part of it: −i[H, ρ], channels and cross terms. */
public record Equation(Operator hamiltonian, List<Channel> channels, List<CrossTerm> crossTerms) {
    public Equation {
        channels = List.copyOf(channels);
        crossTerms = List.copyOf(crossTerms);
    }

    /** The sum of both right-hand sides. */
    public Equation plus(Equation other) {
        List<Channel> allChannels = new ArrayList<>(channels);
        allChannels.addAll(other.channels);
        List<CrossTerm> allCrossTerms = new ArrayList<>(crossTerms);
        allCrossTerms.addAll(other.crossTerms);
        return new Equation(hamiltonian.plus(other.hamiltonian), allChannels, allCrossTerms);
    }

    /** The same equation, in which a cross term whose B is a multiple of its A has become the one channel that it is. */
    Equation simplified() {
        List<Operator> hamiltonians = new ArrayList<>(List.of(hamiltonian));
        List<Channel> all = new ArrayList<>(channels);
        List<CrossTerm> kept = new ArrayList<>();
        for (CrossTerm term : crossTerms) {
            if (!term.operator().terms().isEmpty()
                    && !term.with().terms().isEmpty()
                    && !term.rate().equals(Coefficient.constant(0))) {
                Splitting.asOneChannel(term)
                        .ifPresentOrElse(
                                plain -> {
                                    hamiltonians.add(plain.hamiltonian);
                                    all.addAll(plain.channels);
                                },
                                () -> kept.add(term));
            }
        }
        return crossTerms.isEmpty()
                ? this
                : new Equation(Operator.sum(hamiltonian.dimension(), hamiltonians), all, kept);
    }

    /** K = H − (i/2) Σ γₐLₐ†Lₐ − i Σ cA†B. */
    Operator effectiveHamiltonian() {
        int dimension = hamiltonian.dimension();
        List<Operator> losses = new ArrayList<>();
        for (Channel channel : channels) {
            losses.add(channel.operator().dagger().times(channel.operator()).times(channel.rate()));
        }
        Operator k = hamiltonian.plus(Operator.sum(dimension, losses).times(new Complex(0, -0.5)));
        return crossTerms.isEmpty() ? k : k.plus(crossLoss().times(new Complex(0, -1)));
    }

    /** Σ cA†B. */
    Operator crossLoss() {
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
