package unravel.core.engine;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import unravel.api.message.Message;
import unravel.core.frame.BasisChange;
import unravel.core.statistics.Tally;
import unravel.core.statistics.Trace;

/** An engine that works in another basis, with its states turned back into the user's. */
record BasisChangedEngine(Engine inner, BasisChange change) implements Engine {
    @Override
    public Estimator estimator() {
        return inner.estimator();
    }

    @Override
    public long firstIndex(long block) {
        return inner.firstIndex(block);
    }

    @Override
    public Tally run(long block, long count, Meter meter) {
        return turnedBack(inner.run(block, count, meter));
    }

    @Override
    public int group() {
        return inner.group();
    }

    @Override
    public List<Tally> run(List<Block> blocks, Meter meter) {
        return inner.run(blocks, meter).stream().map(this::turnedBack).toList();
    }

    private Tally turnedBack(Tally tally) {
        Arrays.stream(tally.states).filter(rho -> rho.length > 0).forEach(change::turnBack);
        return tally;
    }

    @Override
    public List<String> members() {
        return inner.members();
    }

    @Override
    public List<Trace> traces(int count, boolean kets, Meter meter) {
        List<Trace> traces = inner.traces(count, kets, meter);
        traces.forEach(trace -> Arrays.setAll(trace.kets, k -> change.back(trace.kets[k])));
        return traces;
    }

    @Override
    public Optional<Message> caveat(long trajectories) {
        return inner.caveat(trajectories);
    }
}
