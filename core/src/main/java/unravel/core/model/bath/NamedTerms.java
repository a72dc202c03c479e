package unravel.core.model.bath;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import unravel.api.Bath;
import unravel.api.Coefficient;
import unravel.api.Complex;
import unravel.api.CrossTerm;
import unravel.api.InvalidInputException;
import unravel.api.Model;
import unravel.api.Operator;
import unravel.api.equation.Equation;
import unravel.api.equation.Generators;
import unravel.api.equation.Matrices;
import unravel.api.equation.Models;
import unravel.api.equation.Rounding;
import unravel.core.model.source.Spelling;
import unravel.numerics.storage.Basis;
import unravel.numerics.storage.Dyads;
import unravel.numerics.storage.DyadsBuilder;
import unravel.numerics.storage.Full;
import unravel.numerics.storage.Storage;

/**
 * The part of a master equation that goes by one name.
 *
 * @param channels the channels and cross terms of that name
 * @param baths each bath of that name, with its terms
 */
public record NamedTerms(Equation channels, List<Map.Entry<Bath, Equation>> baths) {
    /** The terms of that name, which is refused if nothing in the model has it. */
    public static NamedTerms of(Model model, String name) {
        List<Map.Entry<Bath, Equation>> baths = new ArrayList<>();
        CoupledBaths.of(model)
                .ifPresent(all -> IntStream.range(0, all.baths().size())
                        .filter(b -> all.baths().get(b).name().equals(name))
                        .forEach(b -> baths.add(
                                Map.entry(all.baths().get(b), all.termsOf().apply(b)))));
        Equation channels = Models.stated(Models.uncoupled(model)).named(name);
        if (baths.isEmpty()
                && channels.channels().isEmpty()
                && channels.crossTerms().isEmpty()) {
            throw new InvalidInputException("no channel or bath has the name " + Spelling.quoted(name));
        }
        return new NamedTerms(channels, baths);
    }

    /** The operator whose mean is the part of d⟨O⟩/dt that these terms make. */
    public Operator flow(Operator o) {
        Equation all = baths.stream().map(Map.Entry::getValue).reduce(channels, Equation::plus);
        Map<Basis, Operator> forms = new HashMap<>();
        Map<Basis, List<Operator>> parts = new LinkedHashMap<>();
        // c(BρA† − A†Bρ) + h.c. gives c[A†, O]B, and the same with the roles of both sides exchanged.
        Consumer<CrossTerm> add = term -> {
            Basis basis = basisOf(term.operator());
            Operator own = forms.computeIfAbsent(basis, any -> between(basis, o));
            Operator b = term.operator().times(term.rate());
            Operator a = term.with();
            Operator gains =
                    a.dagger().times(own).times(b).plus(b.dagger().times(own).times(a));
            Operator loss = a.dagger().times(b);
            parts.computeIfAbsent(basis, any -> new ArrayList<>())
                    .add(gains.minus(own.times(loss)).minus(loss.dagger().times(own)));
        };
        all.crossTerms().forEach(add);
        Coefficient half = Coefficient.constant(0.5);
        all.channels()
                .forEach(c -> add.accept(new CrossTerm(
                        c.name(), c.operator(), c.operator(), c.rate().times(half))));
        Operator shift = plain(all.hamiltonian());
        Operator flow = shift.times(o).minus(o.times(shift)).times(Complex.I);
        for (List<Operator> terms : parts.values()) {
            flow = flow.plus(plain(Operator.sum(o.dimension(), terms)));
        }
        // Where O is conserved only rounding is left, which must not look like an imaginary part.
        return Rounding.isHermitianByTerms(o) ? flow.plus(flow.dagger()).times(0.5) : flow;
    }

    private static Basis basisOf(Operator jump) {
        return Generators.of(jump).constant() instanceof Dyads dyads ? dyads.basis() : Basis.STANDARD;
    }

    /** A secular bath has d² jumps, and each multiplies O quickly only between the eigenstates. */
    private static Operator between(Basis basis, Operator o) {
        return basis.isStandard()
                ? o
                : byTerms(o, matrix -> {
                    DyadsBuilder pairs = new DyadsBuilder(o.dimension(), basis);
                    Full.compact(basis.into(matrix.dense())).forEach(pairs::add);
                    return pairs.build();
                });
    }

    private static Operator plain(Operator o) {
        return byTerms(o, matrix -> matrix instanceof Dyads ? Full.compact(matrix.dense()) : matrix);
    }

    private static Operator byTerms(Operator o, UnaryOperator<Storage> change) {
        Function<Operator.Term, Operator> changed =
                term -> Operator.of(Matrices.of(change.apply(Matrices.storage(term.matrix()))))
                        .times(term.coefficient());
        return Operator.sum(o.dimension(), o.terms().stream().map(changed).toList());
    }
}
