package unravel.core.store;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;
import unravel.api.InvalidInputException;
import unravel.api.message.Message;
import unravel.api.message.Setting;
import unravel.core.store.format.AtomicFile;

/** The right to write to an output folder, which one command has at a time. The system releases it when a process dies. */
public final class FolderLock implements AutoCloseable {
    /** Closing any channel to a file drops the process's lock on it, so a second one must never be opened. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private static final Duration PAUSE = Duration.ofMillis(20);
    private static final int MOST_PAUSES = 500;

    private final Path folder;
    private final Path file;
    private final FileChannel channel;

    private FolderLock(Path folder, Path file, FileChannel channel) {
        this.folder = folder;
        this.file = file;
        this.channel = channel;
    }

    /**
     * Creates the folder if need be, locks it, and tries writing to it.
     *
     * @throws InvalidInputException if it cannot be written, or is in use
     */
    public static FolderLock claim(Path folder) {
        if (ModelCopy.isBlocked(folder)) {
            throw Message.of("{} holds a model.json that is not the record of a run", folder)
                    .remedy("Choose another {}", Setting.OUTPUT)
                    .invalidInput();
        }
        try {
            Replacement.createFolder(folder);
            FolderLock lock = acquire(folder)
                    .orElseThrow(() -> Message.of("another run, check or scan is writing to {}", folder)
                            .remedy("Wait for it, or give each one and each shard its own {}", Setting.OUTPUT)
                            .invalidInput());
            try (Replacement trial = lock.replacement()) {
                AtomicFile.write(trial.stage(".probe"), out -> out.write(new byte[1 << 12]));
            } catch (IOException failure) {
                lock.close();
                throw failure;
            }
            return lock;
        } catch (IOException failure) {
            throw unwritable(folder, failure);
        }
    }

    /** Call before reading a folder. It waits for a save that is being moved into place, or completes one that died. */
    public static void settle(Path folder) {
        try {
            for (int pauses = 0; Replacement.isIncomplete(folder); pauses++) {
                Optional<FolderLock> free = acquire(folder);
                if (free.isPresent()) {
                    try (FolderLock lock = free.get()) {
                        Replacement.complete(lock.folder);
                    }
                } else if (pauses < MOST_PAUSES) {
                    LockSupport.parkNanos(PAUSE.toNanos());
                } else {
                    throw new IOException("another command is still writing there");
                }
            }
        } catch (IOException failure) {
            throw new InvalidInputException(
                    "cannot complete the last save in " + folder + ": " + AtomicFile.reason(failure)
                            + ". Nothing is lost: a copy of the whole folder, with its hidden files, will open",
                    failure);
        }
    }

    /** Starts a change of the folder's files. */
    public Replacement replacement() throws IOException {
        return new Replacement(folder);
    }

    @Override
    public void close() {
        if (channel.isOpen()) {
            try (channel) {
                Files.deleteIfExists(file);
            } catch (IOException harmless) {
                // A file that is left behind locks nothing.
            } finally {
                HELD.remove(file);
            }
        }
    }

    static InvalidInputException unwritable(Path folder, IOException failure) {
        return Message.of("cannot write to {}: {}", folder, AtomicFile.reason(failure))
                .remedy("Choose another {}", Setting.OUTPUT)
                .invalidInput(failure);
    }

    private static Optional<FolderLock> acquire(Path folder) throws IOException {
        Path file = folder.toRealPath().resolve(".lock");
        if (!HELD.add(file)) {
            return Optional.empty();
        }
        boolean held = false;
        try {
            FileChannel channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            // An owner that ends just now deletes the file, and a lock on a deleted file keeps nobody out.
            held = tryLock(channel) && Files.exists(file);
            if (!held) {
                channel.close();
            }
            return held ? Optional.of(new FolderLock(folder, file, channel)) : Optional.empty();
        } finally {
            if (!held) {
                HELD.remove(file);
            }
        }
    }

    private static boolean tryLock(FileChannel channel) {
        try {
            return channel.tryLock() != null;
        } catch (IOException unsupported) {
            return true; // Some cluster file systems have no locks.
        }
    }
}
