package unravel.positivity.search;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import unravel.api.InitialState;
import unravel.api.Ket;
import unravel.api.KetBuffer;
import unravel.api.Model;
import unravel.api.equation.Matrices;
import unravel.api.equation.Models;
import unravel.numerics.dense.Dense;
import unravel.numerics.dense.HermitianEigen;
import unravel.numerics.step.Ode;
import unravel.positivity.Interval;
import unravel.positivity.scan.Budget;

/**
 * Integrates the master equation for a density matrix, forwards only and within a budget. A matrix on the system and a
 * copy that does not evolve gives the Choi state. Every method may throw {@link Budget.Exhausted}.
 */
public final class DensityFlow {
    /** An eigenvalue above minus this is not negative. */
    public static final double EIGENVALUE = 1e-7;

    /** The integrator's usual tolerance. */
    public static final double TOLERANCE = 1e-9;

    private static final int LARGEST = 400;
    private static final int FEW_LEVELS = 24;
    private static final int FEWEST_SLOPES = 16;
    private static final int TESTS_PER_STEP = 3;

    /** Looks for a witness in the state at one time. */
    public interface Test {
        Optional<Witness> on(double time, Dense state);
    }

    private final Model model;
    private final Budget budget;
    private final Ode ode;
    private final Dense state;

    /** The real parts of the state and then the imaginary, as the integrator has them. */
    private final double[] packed;

    public DensityFlow(Model model, InitialState start, double tolerance, Budget budget) {
        int size = start.dimension();
        double cost = size > LARGEST ? Double.POSITIVE_INFINITY : DensitySlope.cost(model, size);
        budget.require(Math.max(
                FEWEST_SLOPES * cost, (double) size * size * start.components().size()));
        this.model = model;
        this.budget = budget;
        this.state = new Dense(size, size)
                .add(1, 0, Matrices.storage(start.density()).dense());
        this.packed = Arrays.copyOf(state.re(), 2 * state.size());
        System.arraycopy(state.im(), 0, packed, state.size(), state.size());
        DensitySlope slope = new DensitySlope(model, size);
        this.ode = new Ode(
                (time, y, out) -> {
                    budget.spend(cost);
                    slope.evaluate(time, y, out);
                },
                Models.segments(model.timeline()),
                tolerance,
                model.start(),
                packed);
    }

    /** Σ|jj⟩/√d, whose image is the Choi state. */
    public static InitialState entangled(int dimension) {
        KetBuffer ket = new KetBuffer(dimension * dimension);
        for (int j = 0; j < dimension; j++) {
            ket.set(j * dimension + j, 1, 0);
        }
        return InitialState.of(ket);
    }

    /** The state at a time no earlier than the last. The next call overwrites it. */
    public Dense at(double time) {
        while (ode.time() < time) {
            step(time);
        }
        return DensitySlope.unpack(ode.state(), state);
    }

    /** How far the integration has come. */
    public double time() {
        return ode.time();
    }

    /** The first witness within these rising windows, which are tested a few times in every step. */
    public Optional<Witness> first(List<Interval> windows, Test test) {
        for (Interval window : windows) {
            at(window.from());
            double clean = window.from();
            while (ode.time() < window.to()) {
                step(Math.min(
                        window.to(),
                        Math.max(Math.nextUp(ode.time()), ode.time() + (window.to() - window.from()) / 4)));
                for (int k = TESTS_PER_STEP - 1; k >= 0; k--) {
                    double time = ode.time() - (ode.time() - ode.previousTime()) * k / TESTS_PER_STEP;
                    Optional<Witness> witness = test.on(time, interpolated(time));
                    if (witness.isPresent()) {
                        return Optional.of(earliest(clean, witness.get(), test));
                    }
                    clean = time;
                }
            }
        }
        return Optional.empty();
    }

    /** Gives the rising eigenvalues to a reader a few times in each step after {@code from}, while it wants more. */
    public void spectra(double from, BiPredicate<Double, double[]> reader) {
        at(from);
        int size = state.rows();
        int tests = size > FEW_LEVELS ? 2 : 8;
        HermitianEigen eigen = size > FEW_LEVELS ? HermitianEigen.repeated() : new HermitianEigen();
        double[] values = new double[size];
        while (ode.time() < model.end()) {
            step(Math.min(model.end(), Math.max(Math.nextUp(ode.time()), ode.time() + (model.end() - from) / 16)));
            for (int k = tests - 1; k >= 0; k--) {
                double time = ode.time() - (ode.time() - ode.previousTime()) * k / tests;
                budget.spend((size > FEW_LEVELS ? 3 : 30) * Math.pow(size, 3));
                eigen.reset(interpolated(time)).solve(false);
                Arrays.setAll(values, eigen::value);
                if (!reader.test(time, values)) {
                    return;
                }
            }
        }
    }

    /** The first time in these windows at which an eigenvalue is below −{@code level}, with its eigenvector. */
    public Optional<Witness> firstNegative(List<Interval> windows, double level) {
        Test negative = (time, rho) -> Hermitian.isPositive(rho, level, budget)
                ? Optional.empty()
                : Optional.of(new Witness(time, List.of(), -level));
        return first(windows, negative).map(found -> {
            Ket v = Hermitian.lowest(interpolated(found.time()));
            return new Witness(found.time(), List.of(v), Hermitian.expectation(state, v));
        });
    }

    private Witness earliest(double clean, Witness known, Test test) {
        Witness best = known;
        double low = clean;
        try {
            for (int k = 0; k < 30 && best.time() - low > 1e-6 * (model.end() - model.start()); k++) {
                double middle = (low + best.time()) / 2;
                Optional<Witness> earlier = test.on(middle, interpolated(middle));
                low = earlier.isEmpty() ? middle : low;
                best = earlier.orElse(best);
            }
        } catch (Budget.Exhausted spent) {
            // The witness in hand is still one.
        }
        return best;
    }

    private Dense interpolated(double time) {
        ode.interpolate(time, packed);
        return DensitySlope.unpack(packed, state);
    }

    private void step(double limit) {
        try {
            ode.step(limit);
        } catch (ArithmeticException singular) {
            budget.require(Double.POSITIVE_INFINITY);
        }
    }
}
