package unravel.core.store;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import unravel.api.InvalidInputException;
import unravel.api.message.Message;
import unravel.api.message.Setting;

/** Keeps two runs from writing to one folder. The system releases the lock when a process dies. */
final class FolderLock implements AutoCloseable {
    /** Closing any channel to a file drops the process's lock on it, so a second one must never be opened. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private final Path file;
    private final FileChannel channel;

    FolderLock(Path folder) throws IOException {
        file = folder.toRealPath().resolve(".lock");
        if (!HELD.add(file)) {
            throw inUse(folder);
        }
        try {
            channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            if (!tryLock()) {
                channel.close();
                throw inUse(folder);
            }
        } catch (IOException | RuntimeException failure) {
            HELD.remove(file);
            throw failure;
        }
    }

    @Override
    public void close() {
        try (channel) {
            Files.deleteIfExists(file);
        } catch (IOException harmless) {
            // A file that is left behind locks nothing.
        } finally {
            HELD.remove(file);
        }
    }

    private boolean tryLock() {
        try {
            return channel.tryLock() != null;
        } catch (IOException unsupported) {
            return true; // Some cluster file systems have no locks.
        }
    }

    private static InvalidInputException inUse(Path folder) {
        return Message.of("another run is writing to {}", folder)
                .remedy("Give each run and each shard its own {}", Setting.OUTPUT)
                .invalidInput();
    }
}
