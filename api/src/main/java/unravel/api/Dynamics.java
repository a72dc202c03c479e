package unravel.api;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import unravel.api.equation.Equation;

/** A master equation over a time span. Its form as channels is made on first use: for a large bath it is dear. */
final class Dynamics {
    /** As it was given, and as it is integrated. */
    final Equation stated;

    final Equation equation;
    final Timeline timeline;
    private final List<Splitting> splittings;
    private volatile @Nullable Operator hamiltonian;
    private volatile @Nullable List<Channel> channels;

    Dynamics(Equation stated, double start, double end) {
        this.stated = stated;
        this.equation = simplified(new Singularities(start, end).averaged(stated));
        this.splittings = equation.crossTerms().stream()
                .map(term -> new Splitting(term, start, end))
                .toList();
        List<Channel> scanned = new ArrayList<>(equation.channels());
        splittings.forEach(splitting -> scanned.addAll(splitting.likeChannels()));
        this.timeline = Timeline.scan(start, end, equation.hamiltonian(), scanned);
    }

    /** H + Σ (A†L − L†A)/2i. Threads may race to make it, and find the same. */
    Operator hamiltonian() {
        Operator known = splittings.isEmpty() ? equation.hamiltonian() : hamiltonian;
        if (known == null) {
            Operator loss = equation.crossLoss();
            known = equation.hamiltonian().plus(loss.minus(loss.dagger()).times(new Complex(0, -0.5)));
            hamiltonian = known;
        }
        return known;
    }

    /** The plain channels, then those of each cross term. */
    List<Channel> channels() {
        List<Channel> known = splittings.isEmpty() ? equation.channels() : channels;
        return known == null ? split() : known;
    }

    /** The same equation, in which a cross term whose B is a multiple of its A has become the one channel that it is. */
    private static Equation simplified(Equation stated) {
        List<Operator> hamiltonians = new ArrayList<>(List.of(stated.hamiltonian()));
        List<Channel> all = new ArrayList<>(stated.channels());
        List<CrossTerm> kept = new ArrayList<>();
        for (CrossTerm term : stated.crossTerms()) {
            if (!term.operator().terms().isEmpty()
                    && !term.with().terms().isEmpty()
                    && !term.rate().equals(Coefficient.constant(0))) {
                Splitting.asOneChannel(term)
                        .ifPresentOrElse(
                                plain -> {
                                    hamiltonians.add(plain.hamiltonian());
                                    all.addAll(plain.channels());
                                },
                                () -> kept.add(term));
            }
        }
        return stated.crossTerms().isEmpty()
                ? stated
                : new Equation(Operator.sum(stated.hamiltonian().dimension(), hamiltonians), all, kept);
    }

    private synchronized List<Channel> split() {
        List<Channel> known = channels;
        if (known == null) {
            List<Channel> all = new ArrayList<>(equation.channels());
            splittings.forEach(splitting -> all.addAll(splitting.channels()));
            known = List.copyOf(all);
            channels = known;
        }
        return known;
    }
}
