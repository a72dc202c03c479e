package unravel.positivity.search;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import unravel.api.Channel;
import unravel.api.Complex;
import unravel.api.InitialState;
import unravel.api.KetBuffer;
import unravel.api.Model;
import unravel.api.Operator;
import unravel.api.numerics.Ode;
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
    private static final int TESTS_PER_STEP = 3;

    /** Looks for a witness in the state at one time. */
    public interface Test {
        Optional<Witness> on(double time, Dense state);
    }

    private final Model model;
    private final Budget budget;
    private final Operator effectiveHamiltonian;
    private final double cost;
    private final Ode ode;
    private final Dense state;
    private final Dense input;
    private final Dense sum;
    private final Dense image;
    private final Dense adjoint;

    public DensityFlow(Model model, InitialState start, double tolerance, Budget budget) {
        int size = start.dimension();
        budget.require(
                size > LARGEST
                        ? Double.POSITIVE_INFINITY
                        : (double) size * size * start.components().size());
        this.model = model;
        this.budget = budget;
        this.effectiveHamiltonian = model.effectiveHamiltonian();
        double entries = entries(effectiveHamiltonian);
        for (Channel channel : model.channels()) {
            entries += 2 * entries(channel.operator());
        }
        double copies = (double) size / model.dimension();
        this.cost = entries * (10 + copies * size)
                + (double) size * size * (10 + model.channels().size());
        this.state = Dense.of(start);
        this.input = new Dense(size);
        this.sum = new Dense(size);
        this.image = new Dense(size);
        this.adjoint = new Dense(size);
        this.ode = new Ode(this::slope, model.timeline(), tolerance, model.start(), state.entries);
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
        System.arraycopy(ode.state(), 0, state.entries, 0, state.entries.length);
        return state;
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
                    Optional<Witness> witness = tested(time, test);
                    if (witness.isPresent()) {
                        return Optional.of(earliest(clean, witness.get(), test));
                    }
                    clean = time;
                }
            }
        }
        return Optional.empty();
    }

    /** Looks for a vector on which the state is negative. */
    public Optional<Witness> negativeEigenvalue(double time, Dense rho) {
        return rho.negativeDirection(EIGENVALUE, budget).map(v -> new Witness(time, List.of(v), rho.expectation(v)));
    }

    private Witness earliest(double clean, Witness known, Test test) {
        Witness best = known;
        double low = clean;
        try {
            for (int k = 0; k < 30 && best.time() - low > 1e-6 * (model.end() - model.start()); k++) {
                double middle = (low + best.time()) / 2;
                Optional<Witness> earlier = tested(middle, test);
                low = earlier.isEmpty() ? middle : low;
                best = earlier.orElse(best);
            }
        } catch (Budget.Exhausted spent) {
            // The witness in hand is still one.
        }
        return best;
    }

    private Optional<Witness> tested(double time, Test test) {
        ode.interpolate(time, state.entries);
        return test.on(time, state);
    }

    private void step(double limit) {
        try {
            ode.step(limit);
        } catch (ArithmeticException singular) {
            budget.require(Double.POSITIVE_INFINITY);
        }
    }

    /** dρ/dt = X + X† with X = −iKρ + Σ γₐLₐ(Lₐρ)†/2. */
    private void slope(double time, double[] y, double[] slope) {
        budget.spend(cost);
        System.arraycopy(y, 0, input.entries, 0, y.length);
        Arrays.fill(sum.entries, 0);
        addProduct(sum, new Complex(0, -1), effectiveHamiltonian, time, input);
        for (Channel channel : model.channels()) {
            Arrays.fill(image.entries, 0);
            addProduct(image, Complex.ONE, channel.operator(), time, input);
            image.adjointInto(adjoint);
            addProduct(sum, Complex.of(channel.rate().re(time) / 2), channel.operator(), time, adjoint);
        }
        sum.adjointInto(adjoint);
        for (int k = 0; k < slope.length; k++) {
            slope[k] = sum.entries[k] + adjoint.entries[k];
        }
    }

    private static void addProduct(Dense out, Complex factor, Operator operator, double time, Dense right) {
        for (Operator.Term term : operator.terms()) {
            out.addProduct(factor.times(term.coefficient().at(time)), term.matrix(), right);
        }
    }

    private static double entries(Operator operator) {
        double entries = 0;
        for (Operator.Term term : operator.terms()) {
            entries += term.matrix().entries();
        }
        return entries;
    }
}
