package unravel.core.model;

import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import unravel.api.Bath;
import unravel.api.InvalidInputException;
import unravel.api.Model;
import unravel.api.strategy.Options;
import unravel.api.strategy.Strategy;
import unravel.core.model.data.DataFiles;
import unravel.core.model.evaluate.ExpressionCompiler;
import unravel.core.model.evaluate.Scope;
import unravel.core.model.source.Limits;
import unravel.core.model.source.Place;
import unravel.core.model.source.Spelling;
import unravel.core.model.source.TextDecoder;
import unravel.core.model.source.Yaml;
import unravel.core.model.syntax.Expression;

/**
 * A model file with values for some of its definitions. It is immutable and safe to share between threads.
 *
 * <p>Reading checks the YAML, its keys and the names of the overrides. Expressions are evaluated when a method first
 * needs them. Every mistake in the input is an {@link InvalidInputException} that starts with file, line and column.
 */
public final class ModelFile {
    private final Document document;
    private final DataFiles files;
    private final Map<String, String> overrides;
    private final Map<String, Expression> definitions;
    private final boolean longTime;
    private @Nullable Assembly assembly;

    private ModelFile(Document document, DataFiles files, Map<String, String> overrides, boolean longTime) {
        this.longTime = longTime;
        this.document = document;
        this.files = files;
        this.overrides = Collections.unmodifiableMap(new LinkedHashMap<>(overrides));
        this.definitions = document.definitions(overrides);
    }

    /** Reads a file. The paths in it start at its folder. */
    public static ModelFile read(Path file) {
        String text = TextDecoder.decode(DataFiles.read(file, Limits.MODEL_BYTES));
        return parse(text, file.toString(), file.toAbsolutePath().resolveSibling(""));
    }

    /** Reads a file, and replaces the definitions that {@code overrides} names with these expressions. */
    public static ModelFile read(Path file, Map<String, String> overrides) {
        return read(file).with(overrides);
    }

    /**
     * A model in a string.
     *
     * @param name what messages call it
     * @param folder where the paths in it start
     */
    public static ModelFile parse(String text, String name, Path folder) {
        return new ModelFile(new Document(text, name), DataFiles.in(folder), Map.of(), false);
    }

    /** The model file that had this {@link #text}, {@link #data} and {@link #overrides}. No file is opened. */
    public static ModelFile restore(String text, String name, Map<String, byte[]> data, Map<String, String> overrides) {
        return new ModelFile(new Document(text, name), DataFiles.of(data), Map.of(), false).with(overrides);
    }

    /** This file with more definitions replaced. The text is not parsed again, and no data file is read again. */
    public ModelFile with(Map<String, String> overrides) {
        Map<String, String> all = new LinkedHashMap<>(this.overrides);
        overrides.forEach((name, value) -> all.put(Spelling.canonical(name.strip()), value));
        return overrides.isEmpty() ? this : new ModelFile(document, files, all, longTime);
    }

    /** The model, which is built at the first call. */
    public synchronized Model model() {
        return assembly().model;
    }

    /** Its counters, correlations, frequencies and period. */
    public synchronized Quantities quantities() {
        return assembly().quantities;
    }

    /** The file in which each {@code tcl2} bath has its long-time limit, the Redfield equation; this one if there is none. */
    public ModelFile atLongTimes() {
        boolean any = document.baths.stream().anyMatch(bath -> bath.approximation == Bath.Approximation.TCL2);
        return any && !longTime ? new ModelFile(document, files, overrides, true) : this;
    }

    /** What messages call the file. The model's title is {@link Model#name}. */
    public String name() {
        return document.name;
    }

    /** The decoded source, with LF line ends. */
    public String text() {
        return document.text;
    }

    /** The expressions that replace definitions, by name. */
    public Map<String, String> overrides() {
        return overrides;
    }

    /** The names in {@code define}, in order. */
    public List<String> defines() {
        return List.copyOf(definitions.keySet());
    }

    /**
     * The files that the model reads, and those that options compiled so far have read, by the path as written. A path
     * may be absolute or hold {@code ..}, so it is not safe as the name of a new file.
     */
    public synchronized Map<String, byte[]> data() {
        Map<String, byte[]> data = new TreeMap<>();
        for (String path : assembly().compiler.scope().filesRead()) {
            data.put(path, files.bytes(path).clone());
        }
        return Collections.unmodifiableMap(data);
    }

    /** The SHA-256, in hexadecimal, of the text, the overrides and the files that the model reads. */
    public synchronized String fingerprint() {
        Hasher digest = Hashing.sha256().newHasher();
        hash(digest, "text", text().getBytes(StandardCharsets.UTF_8));
        for (Map.Entry<String, String> override : new TreeMap<>(overrides).entrySet()) {
            hash(digest, "set " + override.getKey(), override.getValue().strip().getBytes(StandardCharsets.UTF_8));
        }
        for (String path : assembly().modelFiles) {
            hash(digest, "file " + path, files.bytes(path));
        }
        return digest.hash().toString();
    }

    /** The {@code run} section. */
    public synchronized RunDefaults run() {
        return new RunDefaults(document.run, assembly().compiler);
    }

    /** The timeout of the {@code run} section. Unlike {@link #run}, this does not build the model. */
    public Optional<Duration> timeout() {
        return Optional.ofNullable(document.run.entries().get("timeout"))
                .map(entry -> entry.value().text("'timeout'"))
                .map(text ->
                        text.place().locating(() -> Durations.parse(text.value().strip())));
    }

    /** The value of a real, constant expression, which may use the definitions. */
    public synchronized double number(String expression) {
        Yaml.Text source = new Yaml.Text(Place.named(Spelling.quoted(expression)), expression);
        return assembly().compiler.number(Expression.of(source), "this");
    }

    /**
     * The options with every text that is not one of its option's words compiled to the declared kind. The expressions
     * may use the definitions.
     *
     * @throws InvalidInputException also if the strategy has no such option, or lacks one that it requires
     */
    public synchronized Options options(Strategy strategy, Options given) {
        return new OptionCompiler(assembly().compiler, RunDefaults.writtenOptions(document.run))
                .compile(strategy, given);
    }

    /** As {@link #options(Strategy, Options)}, for a model that was built in Java. Paths start at the working folder. */
    public static Options options(Model model, Strategy strategy, Options given) {
        Scope scope = new Scope(Map.of(), DataFiles.in(Path.of("")));
        scope.setSpace(model.space());
        scope.setSpan(model.start(), model.end());
        return new OptionCompiler(new ExpressionCompiler(scope), Map.of()).compile(strategy, given);
    }

    private Assembly assembly() {
        if (assembly == null) {
            Scope scope = new Scope(definitions, files);
            Assembly first = new Assembly(document, scope, files, longTime);
            Optional<Scope> again = scope.corrected();
            assembly = again.isPresent() ? new Assembly(document, again.get(), files, longTime) : first;
        }
        return assembly;
    }

    /** Lengths come first, so that no two different sequences of parts give the same bytes. */
    private static void hash(Hasher digest, String label, byte[] content) {
        byte[] name = label.getBytes(StandardCharsets.UTF_8);
        digest.putBytes(ByteBuffer.allocate(8)
                .putInt(name.length)
                .putInt(content.length)
                .flip());
        digest.putBytes(name).putBytes(content);
    }
}
