package unravel.core.frame;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import unravel.api.Channel;
import unravel.api.CrossTerm;
import unravel.api.InitialState;
import unravel.api.Ket;
import unravel.api.KetBuffer;
import unravel.api.Matrix;
import unravel.api.Model;
import unravel.api.Operator;
import unravel.api.equation.Equation;
import unravel.api.equation.Matrices;
import unravel.api.equation.Models;
import unravel.numerics.dense.Dense;
import unravel.numerics.storage.Basis;
import unravel.numerics.storage.Dyads;

/**
 * A change to the basis in which a model's channels are sparse. A secular bath has up to d² channels, each a few entries
 * between the eigenstates of H and dense in the user's basis. In the eigenbasis H is diagonal too.
 */
public final class BasisChange {
    private final Basis basis;
    private final Map<Basis, Basis> seen = new HashMap<>();

    private BasisChange(Basis basis) {
        this.basis = basis;
    }

    /** The change that serves this model, if one does. */
    public static Optional<BasisChange> of(Model model) {
        Equation equation = Models.equation(model);
        return Stream.concat(
                        equation.channels().stream().map(Channel::operator),
                        equation.crossTerms().stream().map(CrossTerm::operator))
                .flatMap(operator -> operator.terms().stream())
                .map(term -> Matrices.storage(term.matrix()) instanceof Dyads dyads ? dyads.basis() : Basis.STANDARD)
                .filter(basis -> !basis.isStandard())
                .findFirst()
                .map(BasisChange::new);
    }

    /** The model's dynamics and initial state in the new basis. It has no observables. */
    public Model turned(Model model) {
        List<InitialState.Component> initial = model.initial().components().stream()
                .map(part -> new InitialState.Component(
                        part.probability(), ket(basis.coordinates(Matrices.column(part.ket())))))
                .toList();
        return Models.builder(model, this::turned)
                .times(model.times())
                .initial(InitialState.mixture(initial))
                .build();
    }

    /** V†AV. */
    public Operator turned(Operator operator) {
        List<Operator> terms = operator.terms().stream()
                .map(term -> Operator.of(turned(term.matrix())).times(term.coefficient()))
                .toList();
        return terms.size() == 1 ? terms.get(0) : Operator.sum(operator.dimension(), terms);
    }

    /** A state of the turned model, in the user's basis. */
    public Ket back(Ket psi) {
        return ket(basis.states(Matrices.column(psi)));
    }

    /** The same, in place, for a ρ that is stored row by row with real and imaginary parts alternating. */
    public void turnBack(double[] rho) {
        int d = (int) Math.round(Math.sqrt(rho.length / 2.0));
        System.arraycopy(back(Dense.ofInterleaved(d, rho)).interleaved(), 0, rho, 0, rho.length);
    }

    /** A Hermitian operator of the turned model, in the user's basis. */
    public Dense back(Dense rho) {
        return basis.outOf(rho).addAdjoint(0.5);
    }

    private Matrix turned(Matrix matrix) {
        return Matrices.storage(matrix) instanceof Dyads dyads
                ? Matrices.of(dyads.in(seen.computeIfAbsent(dyads.basis(), own -> own.seenFrom(basis))))
                : Matrices.of(basis.into(Matrices.storage(matrix).dense()));
    }

    private static Ket ket(Dense column) {
        return KetBuffer.over(column.re(), column.im()).copy();
    }
}
