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

    /** Σ cA†B. The products are often dense, so they are added as they are made. */
    Operator crossLoss() {
        Operator sum = Operator.zero(hamiltonian.dimension());
        for (CrossTerm term : crossTerms) {
            sum = sum.plus(term.with().dagger().times(term.operator()).times(term.rate()));
        }
        return sum;
    }
}
