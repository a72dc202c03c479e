package unravel.core.engine.counts;

import java.util.List;
import java.util.function.BooleanSupplier;
import unravel.api.CannotUnravelException;
import unravel.core.dynamics.JumpProcess;
import unravel.core.integrate.Accuracy;
import unravel.core.statistics.Probes;
import unravel.core.statistics.Sampler;
import unravel.core.statistics.Streams;
import unravel.core.statistics.Tally;
import unravel.core.statistics.Trace;

/** Reverse jumps where the ensemble is not finite. A block is one ensemble. */
public final class ReverseSampler implements Sampler {
    private static final long PROBE = 8192;

    private final JumpProcess process;
    private final Probes probes;
    private final Accuracy accuracy;
    private final long seed;
    private final boolean states;
    private final Ensembles ensembles;

    public ReverseSampler(
            JumpProcess process, Probes probes, Accuracy accuracy, long seed, long trajectories, boolean states) {
        this.process = process;
        this.probes = probes;
        this.accuracy = accuracy;
        this.seed = seed;
        this.states = states;
        this.ensembles = new Ensembles(trajectories);
    }

    /** The records of some members of one further ensemble, which is made larger if it runs empty. */
    public static List<Trace> traces(JumpProcess process, Probes probes, Accuracy accuracy, long seed, int count) {
        for (long size = Math.max(count, 1024); count > 0 && size <= 65_536L + count; size *= 8) {
            List<Trace> traces = Trace.blank(count, process.model(), probes);
            try {
                new ReverseEnsemble(process, accuracy, Streams.of(seed, -1), size, traces)
                        .run(probes, false, () -> false);
                return traces;
            } catch (ReverseEnsemble.Empty | CannotUnravelException ranEmpty) {
                // The run itself may have had larger ensembles, so this is no reason to refuse it.
            }
        }
        return List.of();
    }

    @Override
    public Kind kind() {
        return Kind.REVERSE;
    }

    @Override
    public long firstIndex(long block) {
        return ensembles.firstIndex(block);
    }

    @Override
    public Tally run(long block, long count, BooleanSupplier cancelled) {
        long size = ensembles.size(block);
        try {
            return new ReverseEnsemble(process, accuracy, Streams.of(seed, block), size, List.of())
                    .run(probes, states, cancelled);
        } catch (ReverseEnsemble.Empty empty) {
            throw explain(empty, size, cancelled);
        }
    }

    /** A large ensemble that may run into debt tells chance from a state that no N would keep occupied. */
    private CannotUnravelException explain(ReverseEnsemble.Empty empty, long size, BooleanSupplier cancelled) {
        try {
            new ReverseEnsemble(process, accuracy, Streams.of(seed, -2), PROBE, List.of())
                    .onCredit()
                    .run(probes, false, cancelled);
        } catch (ReverseEnsemble.Empty lasting) {
            return Ensembles.unoccupied(process, lasting.time, lasting.target);
        } catch (CannotUnravelException tooLarge) {
            return Ensembles.unoccupied(process, empty.time, empty.target);
        }
        return Ensembles.tooSmall(process, empty.time, size);
    }
}
