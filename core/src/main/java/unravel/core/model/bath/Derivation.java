package unravel.core.model.bath;

import static unravel.api.message.FaultyPart.blaming;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import unravel.api.Bath;
import unravel.api.Coefficient;
import unravel.api.CrossTerm;
import unravel.api.Model;
import unravel.api.Operator;
import unravel.api.equation.Equation;
import unravel.api.message.FaultyPart.Kind;
import unravel.core.model.bath.spectrum.FiniteTime;
import unravel.core.model.source.Limits;
import unravel.numerics.dense.Dense;

/** Derives the terms of all baths. A Hamiltonian is diagonalised once, and baths of one kind share their integrals. */
final class Derivation {
    private final Model system;
    private final List<Bath> baths;
    private final List<String> notes = new ArrayList<>();
    private final Inputs inputs;
    private final Map<Operator, Eigensystem> eigensystems = new HashMap<>();
    private final Map<Eigensystem, SecularTerms> secular = new LinkedHashMap<>();

    /** By the number of its bath. */
    private final Map<Integer, CrossTerm> pairs = new LinkedHashMap<>();

    private final List<BathSummary> summaries = new ArrayList<>();

    /** The bytes of the tcl2 matrices so far. */
    private double timeLocal;

    Derivation(Model system, List<Bath> baths) {
        this.system = system;
        this.baths = List.copyOf(baths);
        this.inputs = new Inputs(system, this.baths, notes::add);
        Map<List<Object>, List<Integer>> kinds = new LinkedHashMap<>();
        for (int b = 0; b < baths.size(); b++) {
            kinds.computeIfAbsent(kind(b), kind -> new ArrayList<>()).add(b);
        }
        kinds.values().forEach(members -> blaming(Kind.SPECTRUM, members.get(0), "", () -> derive(members)));
    }

    CoupledBaths result() {
        Equation equation = new Equation(Operator.zero(system.dimension()), List.of(), List.copyOf(pairs.values()));
        for (SecularTerms terms : secular.values()) {
            equation = equation.plus(terms.equation(baths.size() > 1));
        }
        // The model keeps this function, so it must not hold on to the whole derivation.
        Map<Integer, CrossTerm> own = pairs;
        List<SecularTerms> groups = List.copyOf(secular.values());
        Operator none = Operator.zero(system.dimension());
        IntFunction<Equation> termsOf = b -> groups.stream()
                .map(terms -> terms.of(b))
                .reduce(
                        new Equation(
                                none, List.of(), Stream.ofNullable(own.get(b)).toList()),
                        Equation::plus);
        return new CoupledBaths(baths, equation, termsOf, List.copyOf(summaries), List.copyOf(notes));
    }

    private List<Object> kind(int b) {
        Bath bath = baths.get(b);
        return List.of(
                inputs.reference(b),
                bath.function(),
                bath.temperature(),
                Arrays.stream(bath.breakPoints()).boxed().toList(),
                bath.approximation(),
                bath.hasLambShift(),
                bath.secularCutoff());
    }

    private void derive(List<Integer> members) {
        int first = members.get(0);
        Bath bath = baths.get(first);
        Eigensystem levels = eigensystems.computeIfAbsent(inputs.reference(first), h -> new Eigensystem(h.at(0)));
        List<Dense> couplings = members.stream()
                .map(b -> levels.elements(inputs.coupling(b).at(0)))
                .toList();
        Response response = new Response(bath, levels, couplings, system.end() - system.start());
        if (bath.approximation() == Bath.Approximation.TCL2) {
            addTimeLocal(members, couplings, levels, response);
        } else {
            Dense gamma = response.atAllGaps(response.longTime());
            for (int k = 0; k < members.size(); k++) {
                addLongTime(members.get(k), couplings.get(k), levels, gamma);
            }
        }
        response.addNotes(note -> notes.add(inputs.name(first) + ": " + note));
        List<Bath> named =
                members.stream().map(b -> baths.get(b).withName(inputs.name(b))).toList();
        summaries.add(Summaries.of(named, couplings, levels, response, system.initial()));
    }

    private void addLongTime(int b, Dense coupling, Eigensystem levels, Dense gamma) {
        Bath bath = baths.get(b);
        double cutoff = bath.approximation() == Bath.Approximation.SECULAR
                ? 0
                : bath.secularCutoff().orElse(Double.POSITIVE_INFINITY);
        if (cutoff * levels.smallestGap() <= 2 * levels.gaps[levels.gaps.length - 1]) {
            SecularTerms terms = secular.computeIfAbsent(levels, SecularTerms::new);
            blaming(Kind.BATH, b, "", () -> terms.add(b, inputs.name(b), coupling, gamma, cutoff));
        } else {
            addPair(b, Operator.of(levels.weighted(coupling, gamma)));
        }
    }

    private void addTimeLocal(List<Integer> members, List<Dense> couplings, Eigensystem levels, Response response) {
        if (response.gaps.length == 0) {
            return;
        }
        boolean shift = baths.get(members.get(0)).hasLambShift();
        boolean real = !shift && couplings.stream().allMatch(Dense::isReal);
        // Beside those of each bath, the effective Hamiltonian has a complex matrix for each function of time.
        double bytes = Math.pow(system.dimension(), 2) * (members.size() * (real ? 8 : 16) + 48);
        FiniteTime gamma = new FiniteTime(
                response.spectrum,
                response.gaps,
                response.strengths,
                system.start(),
                system.end(),
                shift,
                (terms, own) -> Limits.requireRoom(
                        timeLocal + terms * bytes + own,
                        "tcl2 with " + system.dimension() + " levels and a memory this long",
                        "Choose an earlier last time or the equation redfield"));
        timeLocal += gamma.terms() * bytes;
        List<List<Operator>> terms =
                members.stream().<List<Operator>>map(b -> new ArrayList<>()).toList();
        for (int j = 0; j < gamma.terms(); j++) {
            Coefficient function = gamma.function(j);
            Dense factors = response.atAllGaps(gamma.factors(j));
            for (int k = 0; k < members.size(); k++) {
                terms.get(k)
                        .add(Operator.of(levels.weighted(couplings.get(k), factors))
                                .times(function));
            }
        }
        for (int k = 0; k < members.size(); k++) {
            addPair(members.get(k), Operator.sum(system.dimension(), terms.get(k)));
        }
    }

    private void addPair(int b, Operator l) {
        pairs.put(b, new CrossTerm(inputs.name(b), l, inputs.coupling(b), Coefficient.ONE));
    }
}
