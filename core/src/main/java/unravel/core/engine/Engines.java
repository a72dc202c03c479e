package unravel.core.engine;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import unravel.api.CannotUnravelException;
import unravel.api.Model;
import unravel.api.Operator;
import unravel.api.message.Cause;
import unravel.api.message.Message;
import unravel.api.message.Setting;
import unravel.api.message.Task;
import unravel.api.strategy.NegativeRates;
import unravel.api.strategy.Unraveling;
import unravel.core.dynamics.JumpProcess;
import unravel.core.dynamics.RarePaths;
import unravel.core.engine.counts.FiniteEnsemble;
import unravel.core.engine.counts.FiniteSampler;
import unravel.core.engine.counts.NotFiniteException;
import unravel.core.engine.counts.ReverseSampler;
import unravel.core.engine.trajectory.IndependentSampler;
import unravel.core.integrate.Accuracy;
import unravel.core.linalg.Layout;
import unravel.core.statistics.Probes;
import unravel.core.statistics.Sampler;
import unravel.core.statistics.Tally;
import unravel.core.statistics.Trace;

/** The engines of one model, for one thread to set up. The samplers that it gives serve any thread. */
public final class Engines {
    /** The solution of a finite ensemble's rate equation: a tally of one trajectory's worth, without noise. */
    public record Limit(Tally tally, List<String> members) {}

    private record Key(Unraveling unraveling, NegativeRates policy) {}

    private final Model model;
    private final Probes probes;
    private final Accuracy accuracy;
    private final Operator effectiveHamiltonian;
    private final Map<Unraveling, JumpProcess> processes = new HashMap<>();
    private final Map<Unraveling, RarePaths> scouted = new HashMap<>();
    private final Map<Key, FiniteEnsemble> ensembles = new HashMap<>();
    private final Map<Key, NotFiniteException> infinite = new HashMap<>();

    public Engines(Model model, Accuracy accuracy) {
        this.model = model;
        this.probes = new Probes(model);
        this.accuracy = accuracy;
        this.effectiveHamiltonian = JumpProcess.effectiveHamiltonian(model);
    }

    public Probes probes() {
        return probes;
    }

    /**
     * The best engine for the method.
     *
     * @param trajectories the size of the first run, which sets the size of an ensemble with reverse jumps and nothing else
     * @param states whether tallies hold ρ(t)
     */
    public Sampler sampler(Method method, long seed, long trajectories, boolean states) {
        NegativeRates policy = policy(method);
        Optional<FiniteEnsemble> finite = finite(method);
        if (hasIndependentCounts(method)) {
            return FiniteSampler.independent(finite.orElseThrow(), probes, seed, states);
        }
        if (policy == NegativeRates.REVERSE) {
            return finite.isPresent()
                    ? FiniteSampler.reverse(finite.get(), probes, seed, trajectories, states)
                    : new ReverseSampler(process(method), probes, accuracy, seed, trajectories, states);
        }
        if (policy == NegativeRates.WEIGHT && method.expectPositive()) {
            return new OptimisticSampler(
                    independent(method, false, seed, states), () -> independent(method, true, seed, states));
        }
        return independent(method, policy == NegativeRates.WEIGHT, seed, states);
    }

    /** The limit of infinitely many trajectories; refused with the reason unless the ensemble is finite. */
    public Limit limit(Method method, boolean states) {
        FiniteEnsemble ensemble;
        try {
            ensemble = ensemble(method);
        } catch (NotFiniteException reason) {
            throw Message.of(
                            "{} needs a finite ensemble, but {} has none here: {}",
                            Setting.INFINITE,
                            method.strategy(),
                            Message.of(reason))
                    .because(Cause.NOT_FINITE)
                    .remedy("Try a finite {}, or {}.", Setting.TRAJECTORIES, Task.EXACT)
                    .cannotUnravel(reason);
        }
        if (policy(method) == NegativeRates.REVERSE) {
            FiniteSampler.requireOccupied(ensemble);
        }
        return new Limit(FiniteSampler.limit(ensemble, probes, states), ensemble.names());
    }

    /** The records of {@code count} trajectories. With independent trajectories they are the run's first. */
    public List<Trace> traces(Method method, long seed, int count) {
        NegativeRates policy = policy(method);
        if (policy == NegativeRates.REVERSE) {
            return ReverseSampler.traces(process(method), probes, accuracy, seed, count);
        }
        return independent(method, policy == NegativeRates.WEIGHT, seed, false).traces(count);
    }

    /** A warning if this many trajectories would miss a rare path that negative rates make important. */
    public Optional<Message> caveat(Method method, long trajectories) {
        NegativeRates policy = policy(method);
        if (!model.timeline().hasNegativeRate()
                || method.unraveling().isProvedPositive()
                || hasIndependentCounts(method)) {
            return Optional.empty();
        }
        return rarePaths(method).warning(trajectories, policy == NegativeRates.REVERSE);
    }

    RarePaths rarePaths(Method method) {
        return scouted.computeIfAbsent(method.unraveling(), unraveling -> new RarePaths(process(method)));
    }

    Model model() {
        return model;
    }

    Optional<FiniteEnsemble> finite(Method method) {
        try {
            return Optional.of(ensemble(method));
        } catch (NotFiniteException reason) {
            return Optional.empty();
        }
    }

    IndependentSampler independent(Method method, boolean weighted, long seed, boolean states) {
        return new IndependentSampler(
                process(method), probes, accuracy, Layout.of(model.dimension(), weighted), seed, states);
    }

    JumpProcess process(Method method) {
        return processes.computeIfAbsent(method.unraveling(), unraveling -> {
            // Every other form is consistent by construction.
            if (unraveling.form() == Unraveling.Form.TARGETS && isWrong(unraveling)) {
                throw Message.of("the targets and rates of " + method.strategy()
                                + " do not add up to the master equation, so its results would be wrong")
                        .remedy("Try another strategy; {} checks this one.", Task.VERIFY_STRATEGY)
                        .cannotUnravel();
            }
            return JumpProcess.of(method.strategy(), model, unraveling, effectiveHamiltonian);
        });
    }

    private boolean hasIndependentCounts(Method method) {
        boolean limiting = method.policy() == NegativeRates.REVERSE && method.expectPositive();
        return finite(method)
                .filter(ensemble -> limiting || !ensemble.hasNegativeRate())
                .isPresent();
    }

    private boolean isWrong(Unraveling unraveling) {
        try {
            return Verifier.worstError(model, unraveling, 0, 16) > 1e-6;
        } catch (CannotUnravelException refusal) {
            // It may still serve the states that this model's trajectories reach.
            return false;
        }
    }

    private FiniteEnsemble ensemble(Method method) {
        Key key = new Key(method.unraveling(), policy(method));
        NotFiniteException known = infinite.get(key);
        if (known != null) {
            throw known;
        }
        try {
            return ensembles.computeIfAbsent(key, absent -> FiniteEnsemble.of(process(method), key.policy, accuracy));
        } catch (NotFiniteException reason) {
            infinite.put(key, reason);
            throw reason;
        }
    }

    /** Where no rate can be negative, every policy is the same, and the cheapest serves. */
    private NegativeRates policy(Method method) {
        return process(method).mayBeNegative() ? method.policy() : NegativeRates.FAIL;
    }
}
