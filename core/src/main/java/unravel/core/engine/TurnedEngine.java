package unravel.core.engine;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import unravel.api.message.Message;
import unravel.core.dynamics.Turning;
import unravel.core.statistics.Tally;
import unravel.core.statistics.Trace;

/** An engine that works in another basis, with its states turned back into the user's. */
record TurnedEngine(Engine inner, Turning turning) implements Engine {
    @Override
    public Kind kind() {
        return inner.kind();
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
    public List<Tally> run(List<Span> blocks, Meter meter) {
        return inner.run(blocks, meter).stream().map(this::turnedBack).toList();
    }

    private Tally turnedBack(Tally tally) {
        Arrays.stream(tally.states).filter(rho -> rho.length > 0).forEach(turning::turnBack);
        return tally;
    }

    @Override
    public List<String> members() {
        return inner.members();
    }

    @Override
    public int diagnostics() {
        return inner.diagnostics();
    }

    @Override
    public List<Trace> traces(int count, boolean kets, Meter meter) {
        List<Trace> traces = inner.traces(count, kets, meter);
        traces.forEach(trace -> Arrays.setAll(trace.kets, k -> turning.back(trace.kets[k])));
        return traces;
    }

    @Override
    public Optional<Message> caveat(long trajectories) {
        return inner.caveat(trajectories);
    }
}
