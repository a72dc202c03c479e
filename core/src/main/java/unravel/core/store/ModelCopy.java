package unravel.core.store;

import com.google.common.hash.Hashing;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import unravel.api.InvalidInputException;
import unravel.core.model.ModelFile;
import unravel.core.store.format.AtomicFile;
import unravel.core.store.format.Json;

/**
 * The model of a saved folder. The record is {@code model.json}, with the text and the overrides, and {@code data/}, where
 * files are named by their content. For people there is also {@code model.yaml}, with the data files under the names that
 * it uses. These plain copies never replace a file that Unravel did not write, or that has been edited since.
 */
public final class ModelCopy {
    private static final String RECORD = "model.json";
    private static final String DATA = "data";

    private ModelCopy() {}

    public static Optional<ModelFile> read(Path folder) {
        FolderLock.settle(folder);
        if (!Files.exists(folder.resolve(RECORD))) {
            return Optional.empty();
        }
        Json json = Json.read(folder.resolve(RECORD));
        Map<String, byte[]> data = new LinkedHashMap<>();
        json.textsByName("data").forEach((name, hash) -> data.put(name, readData(folder, name, hash)));
        return Optional.of(ModelFile.restore(json.text("text"), json.text("name"), data, json.textsByName("set")));
    }

    /** Puts this model in the place of the folder's. */
    public static void write(ModelFile model, Replacement files) throws IOException {
        Path folder = files.folder();
        remove(files);
        Map<String, byte[]> plain = new LinkedHashMap<>();
        plain.put("model.yaml", model.text().getBytes(StandardCharsets.UTF_8));
        Map<String, String> data = new TreeMap<>();
        for (Map.Entry<String, byte[]> file : model.data().entrySet()) {
            String hash = hash(file.getValue());
            data.put(file.getKey(), hash);
            if (!holds(folder.resolve(DATA).resolve(hash), hash)) {
                // Its name is new to the old record, so it need not wait for the commit.
                put(folder.resolve(DATA).resolve(hash), file.getValue());
            }
            plain.putIfAbsent(file.getKey(), file.getValue());
        }
        Map<String, String> earlier = earlierCopies(folder);
        Map<String, String> copies = new TreeMap<>();
        for (Map.Entry<String, byte[]> file : plain.entrySet()) {
            String name = file.getKey();
            if (isInside(name)
                    && (!Files.exists(folder.resolve(name)) || holds(folder.resolve(name), earlier.get(name)))) {
                put(files.stage(name), file.getValue());
                copies.put(name, hash(file.getValue()));
            }
        }
        Json.Tree json = Json.document();
        json.put("name", model.name().replaceFirst(".*[/\\\\]", ""));
        json.put("set", model.overrides());
        json.put("data", data);
        json.put("copies", copies);
        json.put("text", model.text());
        AtomicFile.writeText(files.stage(RECORD), out -> Json.write(json, out));
    }

    /** Whether the folder has a file of the record's name that is not one, such as a model written in JSON. */
    static boolean isBlocked(Path folder) {
        try {
            return Files.exists(folder.resolve(RECORD))
                    && !Json.read(folder.resolve(RECORD)).has("text");
        } catch (InvalidInputException foreign) {
            return true;
        }
    }

    /** Forgets the model of an earlier run. */
    static void remove(Replacement files) throws IOException {
        Path folder = files.folder();
        for (Map.Entry<String, String> copy : earlierCopies(folder).entrySet()) {
            if (isInside(copy.getKey()) && holds(folder.resolve(copy.getKey()), copy.getValue())) {
                files.remove(copy.getKey());
            }
        }
        files.remove(RECORD);
    }

    private static Map<String, String> earlierCopies(Path folder) {
        return Files.exists(folder.resolve(RECORD))
                ? Json.read(folder.resolve(RECORD)).textsByName("copies")
                : Map.of();
    }

    private static byte[] readData(Path folder, String name, String hash) {
        String place = folder + " is damaged: its copy of " + name;
        try {
            byte[] bytes = hash.matches("[0-9a-f]+")
                    ? Files.readAllBytes(folder.resolve(DATA).resolve(hash))
                    : new byte[0];
            if (!hash(bytes).equals(hash)) {
                throw new InvalidInputException(place + " has changed");
            }
            return bytes;
        } catch (IOException failure) {
            throw new InvalidInputException(place + " cannot be read: " + AtomicFile.reason(failure), failure);
        }
    }

    private static boolean isInside(String name) {
        try {
            Path path = Path.of(name).normalize();
            return path.getRoot() == null
                    && !name.contains("..")
                    && !RunFolder.RESULTS.contains(path.toString())
                    && !path.toString().equals(RECORD);
        } catch (InvalidPathException notHere) {
            return false;
        }
    }

    private static boolean holds(Path file, @Nullable String hash) throws IOException {
        return hash != null
                && Files.isRegularFile(file)
                && hash(Files.readAllBytes(file)).equals(hash);
    }

    private static void put(Path file, byte[] bytes) throws IOException {
        Replacement.createFolder(Replacement.parent(file));
        AtomicFile.write(file, out -> out.write(bytes));
    }

    private static String hash(byte[] bytes) {
        return Hashing.sha256().hashBytes(bytes).toString().substring(0, 32);
    }
}
