package unravel.core.stationary;

import static org.hipparchus.util.CombinatoricsUtils.binomialCoefficientDouble;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import unravel.api.Bath;
import unravel.api.Coefficient;
import unravel.api.CrossTerm;
import unravel.api.InvalidInputException;
import unravel.api.Model;
import unravel.api.Operator;
import unravel.api.equation.Equation;
import unravel.api.equation.Generators;
import unravel.api.equation.Models;
import unravel.core.model.bath.NamedTerms;
import unravel.numerics.dense.Columns;
import unravel.numerics.dense.Dense;
import unravel.numerics.generator.Crew;
import unravel.numerics.generator.Generator;
import unravel.numerics.generator.Liouvillian;
import unravel.numerics.generator.MatrixFunction;
import unravel.numerics.solve.Operators;
import unravel.numerics.solve.Stationary;

/**
 * The cumulants of a counter. Each counted jump term is multiplied by e^{χq}, and the cumulants are the derivatives in χ of the
 * eigenvalue that starts from 0. With 𝓛ₘ the m-th derivative of the generator,
 *
 * <pre>cₙ = Σ (n choose m) tr 𝓛ₘρₙ₋ₘ,   𝓛ρₙ = Σ (n choose m) (cₘ − 𝓛ₘ)ρₙ₋ₘ,   m = 1…n</pre>
 */
final class Counting {
    private static final int ORDERS = 3;

    /** A part of this size that never decays shows currents that differ between the steady states. */
    private static final double LASTING = 1e-6;

    private final LongTimeEquation equation;
    private final List<Liouvillian> derivatives = new ArrayList<>();

    Counting(LongTimeEquation equation, Map<String, Double> weights, Crew crew) {
        this.equation = equation;
        List<List<Generator.Pair>> pairs = Stream.<List<Generator.Pair>>generate(ArrayList::new)
                .limit(ORDERS)
                .toList();
        weights.forEach((name, weight) -> {
            NamedTerms terms = NamedTerms.of(equation.stated, name);
            add(terms.channels(), l -> l.times(weight), pairs);
            for (Map.Entry<Bath, Equation> bath : terms.baths()) {
                // An element of L that bridges the gap ω is multiplied by ω in [L, H].
                Operator h = equation.turned(Models.equation(Models.uncoupled(equation.stated))
                                .hamiltonian())
                        .times(weight);
                add(bath.getValue(), l -> l.times(h).minus(h.times(l)), pairs);
            }
        });
        MatrixFunction none = new MatrixFunction(equation.stated.dimension(), List.of());
        pairs.forEach(own -> derivatives.add(new Liouvillian(new Generator(none, own), crew).at(0)));
    }

    /** Refuses, before any work is done, what cannot be counted. */
    static void requireCountable(Model model, String label, Map<String, Double> weights) {
        Operator h = Models.equation(Models.uncoupled(model)).hamiltonian();
        for (String name : weights.keySet()) {
            for (Map.Entry<Bath, Equation> entry : NamedTerms.of(model, name).baths()) {
                Bath bath = entry.getKey();
                String obstacle = bath.hasLambShift()
                        ? "has a Lamb shift"
                        : !h.isConstant()
                                ? "is under a drive"
                                : bath.reference().isPresent() ? "has a 'reference'" : "";
                if (!obstacle.isEmpty()) {
                    throw new InvalidInputException("the counter '" + label + "' cannot count the energy that '" + name
                            + "' takes, because that bath " + obstacle
                            + ": its jumps then no longer take just the gaps of H. For the mean current, use the observable flow(H, "
                            + name + ")");
                }
            }
        }
    }

    private void add(Equation terms, UnaryOperator<Operator> timesCharge, List<List<Generator.Pair>> pairs) {
        List<CrossTerm> all = new ArrayList<>(terms.crossTerms());
        Coefficient half = Coefficient.constant(0.5);
        terms.channels()
                .forEach(c -> all.add(new CrossTerm(
                        c.name(), c.operator(), c.operator(), c.rate().times(half))));
        for (CrossTerm term : all) {
            Operator left = equation.turned(term.operator()).times(term.rate());
            MatrixFunction right = Generators.of(equation.turned(term.with()));
            for (List<Generator.Pair> order : pairs) {
                left = timesCharge.apply(left);
                order.add(new Generator.Pair(Generators.of(left), right, Generators.of(Coefficient.ONE)));
            }
        }
    }

    double[] cumulants() {
        double[] c = new double[ORDERS + 1];
        List<Dense> states = new ArrayList<>(List.of(equation.rho));
        List<List<Dense>> images = new ArrayList<>();
        int d = equation.rho.rows();
        for (int n = 1; n <= ORDERS; n++) {
            images.add(images(states.get(n - 1), ORDERS + 1 - n));
            Dense source = new Dense(d, d);
            for (int m = 1; m <= n; m++) {
                source.add(binomialCoefficientDouble(n, m), 0, images.get(n - m).get(m - 1));
            }
            c[n] = Operators.trace(source)[0];
            if (n == ORDERS) {
                break;
            }
            double size = Columns.norm(source);
            for (int m = 1; m <= n; m++) {
                source.add(-binomialCoefficientDouble(n, m) * c[m], 0, states.get(n - m));
            }
            Stationary.Estimate lasting = equation.stationary.average(source, true);
            if (Columns.norm(lasting.value()) > LASTING * size + lasting.error()) {
                Arrays.fill(c, n + 1, c.length, Double.POSITIVE_INFINITY);
                break;
            }
            states.add(equation.stationary.integral(0, source.add(-1, 0, lasting.value()), true));
        }
        // Over a period T the eigenvalue is (e^{Tθ} − 1)/T, where θ is what generates the cumulants.
        double t = equation.cycle == null ? 0 : equation.cycle.period();
        double third = Double.isInfinite(c[3]) ? c[3] : c[3] - 3 * t * c[1] * c[2] + 2 * t * t * Math.pow(c[1], 3);
        return new double[] {c[1], c[2] - t * c[1] * c[1], third};
    }

    /** 𝓛ₘx for m from 1 on. */
    private List<Dense> images(Dense x, int count) {
        List<Liouvillian> wanted = derivatives.subList(0, count);
        return equation.cycle != null
                ? equation.cycle.derivatives(wanted, x)
                : wanted.stream()
                        .map(l -> l.applyToHermitian(1, x, new Dense(0, 0)))
                        .toList();
    }
}
