package unravel.cli.command;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import unravel.cli.terminal.Terminal;
import unravel.core.model.ModelFile;
import unravel.core.store.FolderLock;

/** Where a check or a scan goes: to the terminal, and to the folder of {@code --out}, which is locked until the end. */
final class StudyOutput implements AutoCloseable {
    private final Invocation call;
    private final ModelFile model;
    private final Optional<OutputFolder> folder;
    private final Optional<FolderLock> lock;

    /** Open it before the work starts: it refuses a folder that could not take files of these names. */
    StudyOutput(Invocation call, ModelFile model, String... names) {
        this.call = call;
        this.model = model;
        folder = OutputFolder.of(call);
        lock = folder.map(OutputFolder::lock);
        try {
            folder.ifPresent(out -> out.requireRoom(model, List.of(names)));
        } catch (RuntimeException refusal) {
            lock.ifPresent(FolderLock::close);
            throw refusal;
        }
    }

    /** Prints the study, and saves its files if there is a folder. Neither is lost to a failure of the other. */
    void publish(Terminal.Content shown, Map<String, Terminal.Content> files) {
        try {
            call.terminal.print(shown);
        } finally {
            folder.ifPresent(out -> {
                out.save(lock.orElseThrow(), model, files);
                out.draw(Optional.of(model));
            });
        }
    }

    @Override
    public void close() {
        lock.ifPresent(FolderLock::close);
    }
}
