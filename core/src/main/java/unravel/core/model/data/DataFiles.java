package unravel.core.model.data;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import unravel.api.InvalidInputException;
import unravel.core.model.source.Limits;
import unravel.core.model.source.Spelling;
import unravel.core.model.source.TextDecoder;

/** The files that a model names, by the path as written. Each is read and decoded once, whatever happens to it later. */
public final class DataFiles {
    private final @Nullable Path folder;
    private final Map<String, byte[]> contents = new HashMap<>();
    private final Map<String, StoredArray> arrays = new HashMap<>();
    private final Map<List<Object>, TableColumn> tables = new HashMap<>();

    private final Map<String, Set<String>> notes = new HashMap<>();

    private DataFiles(@Nullable Path folder) {
        this.folder = folder;
    }

    /** Files on disk, with relative paths starting in this folder. */
    public static DataFiles in(Path folder) {
        return new DataFiles(folder.toAbsolutePath());
    }

    /** These files and no others. The file system is never touched. */
    public static DataFiles of(Map<String, byte[]> saved) {
        DataFiles files = new DataFiles(null);
        saved.forEach((path, bytes) -> files.contents.put(path, bytes.clone()));
        return files;
    }

    /** The bytes of a file or a pipe, of which there may be at most {@code limit}. */
    public static byte[] read(Path file, int limit) {
        String name = "'" + file + "'";
        if (Files.isDirectory(file)) {
            throw new InvalidInputException(name + " is a folder. Name a file in it");
        }
        try (InputStream in = Files.newInputStream(file)) {
            // Decoding needs several times the file's size.
            long room = Math.min(limit, Runtime.getRuntime().maxMemory() / 12);
            byte[] bytes = Files.size(file) > room ? null : in.readNBytes((int) room + 1);
            if (bytes == null || bytes.length > room) {
                throw new InvalidInputException(
                        room < limit && Files.size(file) <= limit
                                ? Limits.beyondHeap("the content of " + name)
                                : name + " may have at most " + (limit >> 20) + " MB, but is larger. "
                                        + "Keep large operators in sparse .mtx files, and load() them");
            }
            return bytes;
        } catch (NoSuchFileException e) {
            throw new InvalidInputException("there is no file " + name + ". " + similar(file), e);
        } catch (AccessDeniedException e) {
            throw new InvalidInputException(name + " may not be read. Check its permissions", e);
        } catch (IOException e) {
            throw new InvalidInputException(name + " cannot be read: " + e.getMessage(), e);
        }
    }

    /** The file's bytes, which the caller must not change. */
    public synchronized byte[] bytes(String path) {
        return contents.computeIfAbsent(path, unread -> read(resolved(path), Limits.DATA_BYTES));
    }

    /** The array in a NumPy, Matrix Market or plain text file. The content tells which. */
    public synchronized StoredArray array(String path) {
        byte[] bytes = bytes(path);
        return arrays.computeIfAbsent(path, name -> {
            if (NpyReader.recognises(bytes)) {
                return NpyReader.read(name, bytes);
            }
            String text = TextDecoder.decode(bytes);
            return MatrixMarketReader.recognises(text)
                    ? MatrixMarketReader.read(name, text)
                    : RowsReader.read(name, text, notes.computeIfAbsent(path, unused -> new TreeSet<>())::add);
        });
    }

    /** A column against the times or the frequencies. {@code column} is its heading, or its number as an {@code Integer}. */
    public synchronized TableColumn table(String path, Object column, Abscissa axis) {
        Set<String> assumed = notes.computeIfAbsent(path, unused -> new TreeSet<>());
        return tables.computeIfAbsent(
                List.of(path, column, axis), key -> TableReader.read(path, bytes(path), column, axis, assumed::add));
    }

    /** What had to be assumed in reading this file. */
    public synchronized List<String> notes(String path) {
        return List.copyOf(notes.getOrDefault(path, Set.of()));
    }

    private Path resolved(String path) {
        if (folder == null) {
            throw new InvalidInputException("the file " + Spelling.quoted(path) + " was not saved with this model");
        }
        try {
            Path file = folder.resolve(path);
            // A model written on Windows keeps working elsewhere.
            file = Files.exists(file) ? file : folder.resolve(path.replace('\\', '/'));
            if (Files.exists(file) && !Files.isRegularFile(file)) {
                throw new InvalidInputException(Spelling.quoted(path) + " is a folder or a device. Name a file");
            }
            return file;
        } catch (InvalidPathException e) {
            throw new InvalidInputException(Spelling.quoted(path) + " is not a path: " + e.getReason(), e);
        }
    }

    private static String similar(Path missing) {
        Path parent = missing.toAbsolutePath().getParent();
        String[] names = parent == null ? null : parent.toFile().list();
        List<String> known = names == null ? List.of() : List.of(names);
        return Spelling.suggest(String.valueOf(missing.getFileName()), new TreeSet<>(known), "Check the path");
    }
}
