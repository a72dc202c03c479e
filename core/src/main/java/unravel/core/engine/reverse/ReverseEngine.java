package unravel.core.engine.reverse;

import java.util.List;
import java.util.Optional;
import unravel.api.CannotUnravelException;
import unravel.api.message.Message;
import unravel.api.strategy.NegativeRates;
import unravel.core.engine.Engine;
import unravel.core.engine.EngineFactory;
import unravel.core.engine.Estimator;
import unravel.core.engine.Job;
import unravel.core.engine.JumpMethod;
import unravel.core.engine.Meter;
import unravel.core.engine.Trajectories;
import unravel.core.process.JumpProcess;
import unravel.core.statistics.Streams;
import unravel.core.statistics.Tally;
import unravel.core.statistics.Trace;

/** Reverse jumps where the ensemble is not finite. A block is one ensemble. */
public final class ReverseEngine implements Engine {
    private static final long PROBE = 8192;

    /** Takes the jobs with reverse jumps. */
    public static final class Factory implements EngineFactory {
        @Override
        public Optional<Engine> create(Job job) {
            return job.method(JumpMethod.class)
                    .filter(method -> job.problem().policy(method) == NegativeRates.REVERSE)
                    .map(method -> new ReverseEngine(job, method));
        }
    }

    private final Job job;
    private final JumpMethod method;
    private final JumpProcess process;
    private final Ensembles ensembles;

    private ReverseEngine(Job job, JumpMethod method) {
        this.job = job;
        this.method = method;
        this.process = job.problem().process(method);
        this.ensembles = new Ensembles(job.firstRun());
    }

    /** The records of some members of one further ensemble, which is made larger if it runs empty. */
    @Override
    public List<Trace> traces(int count, boolean kets, Meter meter) {
        for (long size = Math.max(count, 1024); count > 0 && size <= 65_536L + count; size *= 8) {
            List<Trace> traces =
                    Trace.blank(count, process.model(), job.problem().probes(), kets);
            try {
                ensemble(-1, size, traces).run(false, meter);
                return traces;
            } catch (ReverseEnsemble.Empty | CannotUnravelException ranEmpty) {
                // The run itself may have had larger ensembles, so this is no reason to refuse it.
            }
        }
        return List.of();
    }

    @Override
    public Estimator estimator() {
        return Trajectories.REVERSE;
    }

    @Override
    public long firstIndex(long block) {
        return ensembles.firstIndex(block);
    }

    @Override
    public Tally run(long block, long count, Meter meter) {
        long size = ensembles.size(block);
        try {
            return ensemble(block, size, List.of()).run(job.states(), meter);
        } catch (ReverseEnsemble.Empty empty) {
            throw explain(empty, size, meter);
        }
    }

    @Override
    public Optional<Message> caveat(long trajectories) {
        return job.problem().missedPath(method, trajectories);
    }

    private ReverseEnsemble ensemble(long stream, long size, List<Trace> traces) {
        return new ReverseEnsemble(process, job.problem(), Streams.of(job.seed(), stream), size, traces);
    }

    /** A large ensemble that may run into debt tells chance from a state that no N would keep occupied. */
    private CannotUnravelException explain(ReverseEnsemble.Empty empty, long size, Meter meter) {
        try {
            ensemble(-2, PROBE, List.of()).onCredit().run(false, meter);
        } catch (ReverseEnsemble.Empty lasting) {
            return Ensembles.unoccupied(process, lasting.time, lasting.target);
        } catch (CannotUnravelException tooLarge) {
            return Ensembles.unoccupied(process, empty.time, empty.target);
        }
        return Ensembles.tooSmall(process, empty.time, size);
    }
}
