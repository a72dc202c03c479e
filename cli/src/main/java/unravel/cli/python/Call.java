package unravel.cli.python;

import java.util.function.Consumer;
import unravel.core.Monitor;
import unravel.core.Progress;
import unravel.core.run.schedule.Vigil;

/** One request from its start to its last packet. Notes and warnings travel with the result. */
final class Call implements Monitor, KeywordWording {
    private final Request request;
    private final Consumer<Packet> replies;
    private volatile boolean cancelled;

    /** The call's time counts from its arrival. Python hears at once what a long set-up is doing. */
    final Vigil vigil;

    Call(Request request, Consumer<Packet> replies) {
        this.request = request;
        this.replies = replies;
        this.vigil =
                new Vigil(this, line -> replies.accept(Packet.of("progress").add("note", line)));
    }

    void answer(Jobs jobs) {
        Packet last;
        try {
            last = jobs.answer(request, this);
        } catch (RuntimeException | Error failure) {
            last = Failures.of(failure);
        }
        replies.accept(last);
    }

    void cancel() {
        cancelled = true;
    }

    boolean saves() {
        return request.output().isPresent();
    }

    @Override
    public void warning(String line) {}

    @Override
    public void progress(Progress progress) {
        replies.accept(Packet.of("progress")
                .add("done", Long.toString(progress.done()))
                .add("fraction", Double.toString(progress.fraction()))
                .add("seconds", Double.toString(progress.seconds())));
    }

    @Override
    public boolean isCancelled() {
        return cancelled;
    }
}
