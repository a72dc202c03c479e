package unravel.spark;

import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import unravel.core.Unravel;
import unravel.core.model.ModelFile;

/** What an executor needs: the model, its data files and the plugin jars. No file system is shared. */
final class Shipment implements Serializable {
    private static final long serialVersionUID = 1;

    private final String text;
    private final String name;
    private final LinkedHashMap<String, String> overrides;
    private final LinkedHashMap<String, byte[]> data;

    /** For each plugin folder, its jars by name. */
    private final ArrayList<Map<String, byte[]>> plugins = new ArrayList<>();

    /** A broadcast value is unpacked once in an executor, so all of its tasks share this. */
    private transient @Nullable UnaryOperator<byte[]> worker;

    Shipment(ModelFile model, List<Path> pluginFolders) {
        text = model.text();
        name = model.name();
        overrides = new LinkedHashMap<>(model.overrides());
        data = new LinkedHashMap<>(model.data());
        for (Path folder : pluginFolders) {
            Map<String, byte[]> jars = new TreeMap<>();
            try (Stream<Path> files = Files.list(folder)) {
                for (Path file : files.filter(Shipment::isJar).toList()) {
                    jars.put(String.valueOf(file.getFileName()), Files.readAllBytes(file));
                }
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
            plugins.add(jars);
        }
    }

    /** @param scratch a folder that Spark removes when the application ends */
    synchronized UnaryOperator<byte[]> worker(Path scratch) throws IOException {
        if (worker == null) {
            List<Path> folders = new ArrayList<>();
            for (Map<String, byte[]> jars : plugins) {
                Path folder = Files.createTempDirectory(scratch, "plugins");
                for (Map.Entry<String, byte[]> jar : jars.entrySet()) {
                    Files.write(folder.resolve(jar.getKey()), jar.getValue());
                }
                folders.add(folder);
            }
            worker = Unravel.create(folders).worker(ModelFile.restore(text, name, data, overrides));
        }
        return worker;
    }

    private static boolean isJar(Path file) {
        return Files.isRegularFile(file)
                && file.toString().toLowerCase(Locale.ROOT).endsWith(".jar");
    }
}
