package unravel.core.engine;

import java.util.List;
import unravel.api.Model;
import unravel.core.sampling.Accuracy;
import unravel.core.sampling.Probes;
import unravel.core.sampling.Sampler;
import unravel.core.sampling.Tally;
import unravel.core.sampling.Trace;

/** The engines of one model. */
public final class Engines {
    /** The solution of a finite ensemble's rate equation: a tally of one trajectory's worth, without noise. */
    public record Limit(Tally tally, List<String> members) {}

    private final Model model;
    private final Probes probes;
    private final Accuracy accuracy;

    public Engines(Model model, Accuracy accuracy) {
        this.model = model;
        this.probes = new Probes(model);
        this.accuracy = accuracy;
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
        throw new UnsupportedOperationException(model + " " + accuracy);
    }

    /** The limit of infinitely many trajectories; refused with the reason unless the ensemble is finite. */
    public Limit limit(Method method, boolean states) {
        throw new UnsupportedOperationException();
    }

    /** The records of {@code count} trajectories. With independent trajectories they are the run's first. */
    public List<Trace> traces(Method method, long seed, int count) {
        throw new UnsupportedOperationException();
    }
}
