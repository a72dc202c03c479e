package unravel.core.store;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * Changes several files of a folder together or not at all. The new files are first written to a hidden folder, and one
 * rename of that folder commits them. A full disk or a crash before the rename leaves the old files. After it only deletes
 * and renames remain, which the next command to open the folder completes if need be.
 */
public final class Replacement implements AutoCloseable {
    private static final String STAGED = ".staged";
    private static final String COMMITTED = ".committed";

    /** Holds the files to move in. */
    private static final String NEW = "new";

    /** Holds an empty file for each one to delete. */
    private static final String OLD = "old";

    private final Path folder;
    private final Path staged;

    Replacement(Path folder) throws IOException {
        this.folder = folder;
        this.staged = folder.resolve(STAGED);
        complete(folder);
        delete(staged);
        Files.createDirectory(staged);
    }

    /** The folder, which holds its old files until the commit. */
    public Path folder() {
        return folder;
    }

    /** Where to write the file that is to get this name. */
    public Path stage(String name) throws IOException {
        return entry(NEW, name);
    }

    /** Deletes the file before any new one appears, so that it never stands beside them. */
    public void remove(String name) throws IOException {
        if (Files.exists(folder.resolve(name), LinkOption.NOFOLLOW_LINKS)) {
            Files.write(entry(OLD, name), new byte[0]);
        }
    }

    public void commit() throws IOException {
        Files.move(staged, folder.resolve(COMMITTED), StandardCopyOption.ATOMIC_MOVE);
        complete(folder);
    }

    /** Drops what was not committed. */
    @Override
    public void close() throws IOException {
        delete(staged);
    }

    static boolean isIncomplete(Path folder) {
        return Files.isDirectory(folder.resolve(COMMITTED), LinkOption.NOFOLLOW_LINKS);
    }

    /** Carries out a commit. It may be cut short anywhere, and repeated. The caller holds the folder's lock. */
    static void complete(Path folder) throws IOException {
        if (!isIncomplete(folder)) {
            return;
        }
        Path committed = folder.resolve(COMMITTED);
        List<Path> old = names(committed.resolve(OLD), folder);
        Collections.reverse(old);
        for (Path name : old) {
            Files.deleteIfExists(folder.resolve(name));
        }
        delete(committed.resolve(OLD));
        for (Path name : names(committed.resolve(NEW), folder)) {
            Files.move(committed.resolve(NEW).resolve(name), folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
        }
        delete(committed);
    }

    /** Finds now whatever would stop the file from being moved or deleted after the commit. */
    private Path entry(String kind, String name) throws IOException {
        Path target = folder.resolve(name);
        if (Files.isDirectory(target, LinkOption.NOFOLLOW_LINKS)) {
            throw new FileSystemException(target.toString(), null, name + " is a folder");
        }
        createFolder(parent(target));
        if (!Files.isWritable(parent(target))) {
            throw new AccessDeniedException(target.toString());
        }
        Path entry = staged.resolve(kind).resolve(name);
        Files.createDirectories(parent(entry));
        return entry;
    }

    /**
     * The files below a root, by their names from there. The result comes last, since it vouches for the others. Names
     * that a link would lead out of the folder are left out.
     */
    private static List<Path> names(Path root, Path folder) throws IOException {
        List<Path> names = new ArrayList<>();
        for (Path file : tree(root)) {
            Path name = root.relativize(file);
            if (!file.equals(root)
                    && Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)
                    && parent(folder.resolve(name)).toRealPath().startsWith(folder.toRealPath())) {
                names.add(name);
            }
        }
        names.sort(Comparator.comparing(name -> name.toString().equals(RunFolder.JSON)));
        return names;
    }

    private static void delete(Path root) throws IOException {
        for (Path file : tree(root)) {
            Files.delete(file);
        }
    }

    /** The root, if it is there, and all below it. Each folder comes after its content. */
    private static List<Path> tree(Path root) throws IOException {
        try (Stream<Path> files = Files.exists(root, LinkOption.NOFOLLOW_LINKS) ? Files.walk(root) : Stream.empty()) {
            return files.sorted(Comparator.reverseOrder()).toList();
        }
    }

    /** A link to a folder serves as one. */
    static void createFolder(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            Files.createDirectories(folder);
        }
    }

    static Path parent(Path file) {
        return Objects.requireNonNull(file.toAbsolutePath().getParent());
    }
}
