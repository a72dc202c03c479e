package unravel.core.engine;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import unravel.api.CannotUnravelException;
import unravel.api.Model;
import unravel.api.Operator;
import unravel.api.message.Message;
import unravel.api.message.Task;
import unravel.api.strategy.NegativeRates;
import unravel.api.strategy.Unraveling;
import unravel.core.frame.BasisChange;
import unravel.core.process.JumpProcess;
import unravel.core.process.Verifier;
import unravel.core.process.rare.RarePaths;
import unravel.core.statistics.Probes;
import unravel.numerics.step.Accuracy;

/** A model to be computed, with the analyses of it that {@code auto} and the engines share. One thread sets it up. */
public final class Problem {
    private final Model model;
    private final Probes probes;
    private final Accuracy accuracy;
    private final Map<List<?>, Object> known = new ConcurrentHashMap<>();

    /** How it was made from the user's model; null if it is that model. */
    final @Nullable BasisChange change;

    private final @Nullable Problem stated;

    public Problem(Model model, Accuracy accuracy) {
        this(model, new Probes(model), accuracy, null, null);
    }

    private Problem(
            Model model, Probes probes, Accuracy accuracy, @Nullable BasisChange change, @Nullable Problem stated) {
        this.model = model;
        this.probes = probes;
        this.accuracy = accuracy;
        this.change = change;
        this.stated = stated;
    }

    /** This problem in the basis where it is cheapest. For work that holds no state or operator of the user's. */
    public Problem inBestBasis() {
        Function<BasisChange, Problem> turned =
                turn -> new Problem(turn.turned(model), new Probes(probes, turn::turned), accuracy, turn, this);
        Supplier<Problem> best = () -> BasisChange.of(model).map(turned).orElse(this);
        return change != null ? this : shared(Problem.class, "turned", best);
    }

    /** {@link #inBestBasis}, unless the method depends on the basis. */
    public Problem suiting(Method method) {
        return method instanceof JumpMethod jumps && jumps.dependsOnBasis() ? asStated() : inBestBasis();
    }

    /** This problem in the user's basis, with the model's observables and baths. That is what identifies a run. */
    public Problem asStated() {
        return stated == null ? this : stated;
    }

    public Model model() {
        return model;
    }

    public Probes probes() {
        return probes;
    }

    public Accuracy accuracy() {
        return accuracy;
    }

    /** A value of this type that is computed once for each key. */
    public <T> T shared(Class<T> type, Object key, Supplier<T> compute) {
        List<?> entry = List.of(type, key);
        T value = known.containsKey(entry) ? type.cast(known.get(entry)) : compute.get();
        known.put(entry, value);
        return value;
    }

    /**
     * The method applied to the model.
     *
     * @throws CannotUnravelException if the strategy's targets do not add up to the master equation
     */
    public JumpProcess process(JumpMethod method) {
        Unraveling unraveling = method.unraveling();
        return shared(JumpProcess.class, unraveling, () -> {
            // Every other form is consistent by construction.
            if (unraveling.form() == Unraveling.Form.TARGETS && isWrong(unraveling)) {
                throw Message.of(
                                "the targets and rates of {} do not add up to the master equation, so its results would be wrong",
                                method.strategy())
                        .remedy("Try another strategy; {} checks this one.", Task.VERIFY_STRATEGY)
                        .cannotUnravel();
            }
            Operator k = shared(Operator.class, "K", () -> JumpProcess.effectiveHamiltonian(model));
            return JumpProcess.of(method.strategy(), model, unraveling, k);
        });
    }

    /** Where no rate can be negative, every policy is the same, and the cheapest serves. */
    public NegativeRates policy(JumpMethod method) {
        return process(method).mayBeNegative() ? method.policy() : NegativeRates.FAIL;
    }

    public RarePaths rarePaths(JumpMethod method) {
        return shared(RarePaths.class, method.unraveling(), () -> new RarePaths(process(method)));
    }

    /** A warning if this many trajectories would miss a rare path that negative rates make important. */
    public Optional<Message> missedPath(JumpMethod method, long trajectories) {
        return !model.timeline().hasNegativeRate() || method.unraveling().isProvedPositive()
                ? Optional.empty()
                : rarePaths(method).warning(trajectories, policy(method) == NegativeRates.REVERSE);
    }

    private boolean isWrong(Unraveling unraveling) {
        try {
            return Verifier.worstError(model, unraveling, 0, 16) > 1e-6;
        } catch (CannotUnravelException refusal) {
            // It may still serve the states that this model's trajectories reach.
            return false;
        }
    }
}
