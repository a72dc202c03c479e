package unravel.numerics.solve;

import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.util.CombinatoricsUtils;
import unravel.numerics.Segments;
import unravel.numerics.dense.Columns;
import unravel.numerics.dense.Dense;
import unravel.numerics.generator.Crew;
import unravel.numerics.generator.Generator;
import unravel.numerics.generator.Liouvillian;
import unravel.numerics.generator.Snapshot;
import unravel.numerics.kernel.Sums;
import unravel.numerics.polynomial.Legendre;
import unravel.numerics.step.Integration;
import unravel.numerics.step.Layout;
import unravel.numerics.step.StepLimits;

/** The generator (Φ − 1)/T, where Φ evolves an operator over one period T. Its steady state begins the limit cycle. One thread owns it. */
public final class PeriodMap implements OperatorMap {
    /** Enough nodes for the polynomial of a step. */
    private static final Legendre RULE = new Legendre(8);

    /** Receives the state at one time, with that time's share of the period. */
    @FunctionalInterface
    public interface Sampler {
        void accept(double time, double share, Dense rho);
    }

    final int dimension;
    final double period;
    final double tolerance;
    private final Generator generator;
    private final Liouvillian liouvillian;
    private final StepLimits limits;
    private final double norm;
    private final Integration single;

    /**
     * @param limits their segments span one period
     * @param norm an upper bound of ‖𝓛(t)‖
     */
    public PeriodMap(Generator generator, StepLimits limits, double norm, Crew crew) {
        this.dimension = generator.dimension();
        this.period = limits.segments().span();
        this.tolerance = limits.tolerance();
        this.generator = generator;
        this.liouvillian = new Liouvillian(generator, crew);
        this.limits = limits;
        this.norm = norm;
        this.single = integration(
                dimension, (time, scale, x, out) -> liouvillian.at(time).applyToHermitian(scale, x, out));
    }

    public double period() {
        return period;
    }

    @Override
    public Dense apply(Dense x, boolean hermitian, Dense out) {
        out.clear().add(-1, 0, x).add(1, 0, follow(single, hermitian ? x : Operators.hermitianPart(1, 0, x)));
        if (!hermitian) {
            out.add(0, 1, follow(single, Operators.hermitianPart(0, -1, x)));
        }
        return out.scale(1 / period);
    }

    /** Follows a state over the period, and shows it at the nodes of a quadrature. */
    public void sample(Dense rho, Sampler sampler) {
        Segments segments = limits.segments();
        double end = segments.edge(segments.count());
        single.start(segments.edge(0), dimension).set(rho);
        while (single.end() < end) {
            // An observable may vary where the state does not.
            single.step(end, Math.min(end, single.end() + period / 32));
            for (int j = 0; j < RULE.size && single.end() > single.start(); j++) {
                double time = RULE.node(j, single.start(), single.end());
                sampler.accept(time, RULE.weights[j] / 2 * (single.end() - single.start()) / period, single.at(time));
            }
        }
    }

    /** The first derivatives of (Φ − 1)X/T in χ, for a Hermitian X and a generator with these derivatives. */
    public List<Dense> derivatives(List<Liouvillian> given, Dense x) {
        int orders = given.size() + 1;
        int size = x.size();
        Dense part = new Dense(dimension, dimension);
        Dense image = new Dense(dimension, dimension);
        // The derivatives of X(t) lie one below the other.
        Integration all = integration(orders * dimension, (time, scale, stack, out) -> {
            out.clear();
            for (int from = 0; from < orders; from++) {
                layer(stack, from, part);
                for (int to = from; to < orders; to++) {
                    double factor = scale * CombinatoricsUtils.binomialCoefficientDouble(to, from);
                    (to == from ? liouvillian : given.get(to - from - 1))
                            .at(time)
                            .applyToHermitian(factor, part, image);
                    Sums.addScaled(out.re(), to * size, 1, image.re(), 0, size);
                    Sums.addScaled(out.im(), to * size, 1, image.im(), 0, size);
                }
            }
        });
        Dense end = follow(all, Operators.copy(x).reshape(orders * dimension, dimension));
        return IntStream.range(1, orders)
                .mapToObj(m -> layer(end, m, new Dense(dimension, dimension)).scale(1 / period))
                .toList();
    }

    /** The propagator of K over the period. */
    Dense withoutJumps() {
        Snapshot k = new Snapshot(generator.effectiveHamiltonian());
        Integration kets =
                integration(dimension, (time, scale, x, out) -> k.at(time).apply(0, -scale, x, out));
        return follow(kets, Operators.mixed(dimension).scale(dimension));
    }

    private static Dense layer(Dense stack, int m, Dense out) {
        System.arraycopy(stack.re(), m * out.size(), out.re(), 0, out.size());
        System.arraycopy(stack.im(), m * out.size(), out.im(), 0, out.size());
        return out;
    }

    private Integration integration(int rows, Integration.Field field) {
        return new Integration(Layout.ofBlock(rows, dimension), field, new Integration.Plan(norm, null, null), limits);
    }

    private Dense follow(Integration steps, Dense x) {
        Segments segments = limits.segments();
        steps.start(segments.edge(0), dimension).set(x);
        return Columns.norm(x) == 0 ? x : steps.advanceTo(segments.edge(segments.count()));
    }
}
