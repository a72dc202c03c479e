package unravel.api.equation;

import java.util.ArrayList;
import java.util.List;
import unravel.api.Channel;
import unravel.api.Complex;
import unravel.api.CrossTerm;
import unravel.api.Operator;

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

    /** K = H − (i/2) Σ γₐLₐ†Lₐ − i Σ cA†B. */
    public Operator effectiveHamiltonian() {
        int dimension = hamiltonian.dimension();
        List<Operator> losses = new ArrayList<>();
        for (Channel channel : channels) {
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
