package unravel.core.store.format;

import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import unravel.api.InvalidInputException;

/** Replaces a file whole or not at all, so that a crash or a full disk leaves the old one. */
public final class AtomicFile {
    /** What goes into a file. */
    @FunctionalInterface
    public interface Content<T> {
        void writeTo(T out) throws IOException;
    }

    private AtomicFile() {}

    public static void write(Path file, Content<OutputStream> content) throws IOException {
        Path temporary = file.resolveSibling("." + file.getFileName() + ".tmp");
        try {
            // A stream, because a channel would be closed by the interrupt that asks for a last save.
            try (FileOutputStream stream = new FileOutputStream(temporary.toFile())) {
                OutputStream buffered = new BufferedOutputStream(stream, 1 << 16);
                content.writeTo(buffered);
                buffered.flush();
                stream.getFD().sync();
            }
            Files.move(temporary, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            if (Files.isRegularFile(temporary)) {
                Files.delete(temporary);
            }
        }
    }

    public static void writeText(Path file, Content<Writer> content) throws IOException {
        write(file, stream -> {
            Writer writer = new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8));
            content.writeTo(writer);
            writer.flush();
        });
    }

    /** The content of a file that was saved. */
    public static byte[] read(Path file) {
        try {
            return Files.readAllBytes(file);
        } catch (IOException failure) {
            throw unreadable(file, failure);
        }
    }

    static InvalidInputException unreadable(Path file, IOException failure) {
        return new InvalidInputException("cannot read " + file + ": " + reason(failure), failure);
    }

    /** The cause of a failure in words: the JDK's own message is often a bare path. */
    public static String reason(IOException failure) {
        if (failure instanceof NoSuchFileException) {
            return "there is no such file or folder";
        }
        if (failure instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (failure instanceof FileAlreadyExistsException exists) {
            return exists.getFile() + " is a file, not a folder";
        }
        if (failure instanceof FileSystemException system && system.getReason() != null) {
            return system.getReason();
        }
        return String.valueOf(failure.getMessage());
    }
}
