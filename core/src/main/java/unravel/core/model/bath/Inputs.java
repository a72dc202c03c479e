package unravel.core.model.bath;

import static unravel.api.message.FaultyPart.blaming;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import unravel.api.Bath;
import unravel.api.InvalidInputException;
import unravel.api.Matrix;
import unravel.api.Model;
import unravel.api.Operator;
import unravel.api.equation.Models;
import unravel.api.equation.Rounding;
import unravel.api.message.FaultyPart.Kind;
import unravel.core.model.source.Limits;

/** The operators of the baths, checked before any work is done on them. */
final class Inputs {
    /** The entries of a dense matrix are counted by an int. */
    private static final int MOST_LEVELS = 32_768;

    private final Model system;
    private final List<Bath> baths;
    private final Consumer<String> notes;
    private final List<Operator> couplings = new ArrayList<>();
    private final List<Operator> references = new ArrayList<>();
    private final Map<Operator, Operator> checked = new HashMap<>();

    Inputs(Model system, List<Bath> baths, Consumer<String> notes) {
        this.system = system;
        this.baths = baths;
        this.notes = notes;
        blaming(Kind.BATH, 0, "", this::requireRoom);

        for (int b = 0; b < baths.size(); b++) {
            Bath bath = baths.get(b);
            String name = name(b);
            blaming(Kind.BATH, b, name, () -> requireEquation(bath, name));
            couplings.add(blaming(Kind.COUPLING, b, name, () -> checkedCoupling(bath, name)));
            references.add(blaming(Kind.REFERENCE, b, name, () -> checkedReference(bath, name)));
        }
    }

    /** What messages call a bath. */
    String name(int b) {
        return baths.get(b).name().isEmpty() ? "bath " + (b + 1) : baths.get(b).name();
    }

    Operator coupling(int b) {
        return couplings.get(b);
    }

    /** The Hamiltonian that a bath refers to. Baths that share one get the same instance. */
    Operator reference(int b) {
        return references.get(b);
    }

    private Operator checkedCoupling(Bath bath, String name) {
        String remedy = "Add its conjugate, as in a + dag(a). A jump operator belongs in a channel";
        return hermitian(bath.coupling(), 0, "the coupling of " + name, remedy);
    }

    private Operator checkedReference(Bath bath, String name) {
        if (bath.reference().isPresent()) {
            double span = system.end() - system.start();
            String what = "the reference Hamiltonian of " + name;
            return checked.computeIfAbsent(
                    bath.reference().get(), h -> hermitian(h, span, what, "Add the conjugate of each term"));
        }
        Operator hamiltonian = Models.equation(system).hamiltonian();
        if (!hamiltonian.isConstant()) {
            throw new InvalidInputException("the Hamiltonian depends on time, so " + name
                    + " needs a constant one whose gaps it sees. Name that as the bath's 'reference',"
                    + " usually H without its drive");
        }
        return hamiltonian;
    }

    private Operator hermitian(Operator operator, double duration, String what, String remedy) {
        if (operator.dimension() != system.dimension()) {
            throw new InvalidInputException(
                    what + " has the dimension " + operator.dimension() + ", but the space has " + system.dimension());
        }
        if (!operator.isConstant()) {
            throw new InvalidInputException(what + " must be constant, but depends on time");
        }
        Matrix matrix = operator.at(0);
        if (!Double.isFinite(matrix.normBound())) {
            throw new InvalidInputException(what + " must be finite, but has an entry that is NaN or infinite");
        }
        return Operator.of(Rounding.hermitian(matrix, duration, what, remedy, notes));
    }

    private static void requireEquation(Bath bath, String name) {
        if (bath.secularCutoff().isPresent() && bath.approximation() != Bath.Approximation.REDFIELD) {
            throw new InvalidInputException("a secular cut-off applies to the equation redfield alone, but " + name
                    + " has another equation. Remove one of the two");
        }
    }

    /** The eigenvectors, their work space and the gaps; two matrices for each bath; and a channel for each jump. */
    private void requireRoom() {
        int d = system.dimension();
        boolean secular = baths.stream()
                .anyMatch(bath -> bath.approximation() == Bath.Approximation.SECULAR
                        || bath.secularCutoff().isPresent());
        double perEntry = 100.0
                + baths.stream().mapToInt(bath -> bath.hasLambShift() ? 24 : 16).sum()
                + (secular ? 500 : 0);
        String what =
                "a model with " + (baths.size() == 1 ? "a bath" : baths.size() + " baths") + " on " + d + " levels";
        Limits.requireRoom(perEntry * d * d, what + " has dense matrices, and", "Use fewer levels or plain channels");
        if (d > MOST_LEVELS) {
            throw new InvalidInputException(what + " is too large: baths allow " + MOST_LEVELS + " levels");
        }
    }
}
