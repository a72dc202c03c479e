package unravel.core.store.format;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.jr.ob.JSON;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import unravel.api.InvalidInputException;

/** A JSON object that was read. A key that is missing or of the wrong type is reported as damage to its source. */
public final class Json {
    /** The number of the saved formats. It rises only when an older release would misread a file. */
    public static final int FORMAT = 1;

    private static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxStringLength(Integer.MAX_VALUE)
                    .maxNestingDepth(50)
                    .build())
            .build();

    private final String source;
    private final Map<?, ?> values;

    private Json(String source, Map<?, ?> values) {
        this.source = source;
        this.values = values;
    }

    /** An object to fill and {@link #write}. Its members keep their order. */
    public static final class Tree extends LinkedHashMap<String, @Nullable Object> {
        private static final long serialVersionUID = 1;

        /** Adds a member. An empty {@link Optional} adds none, and a stream becomes a list. */
        public Tree with(String key, @Nullable Object value) {
            if (value instanceof Optional<?> optional) {
                optional.ifPresent(present -> with(key, present));
            } else {
                put(key, value instanceof Stream<?> items ? items.toList() : value);
            }
            return this;
        }

        public void writeTo(Writer out) throws IOException {
            write(this, out);
        }
    }

    public static Tree tree() {
        return new Tree();
    }

    /** A new object that starts with the format number. */
    public static Tree document() {
        return tree().with("format", FORMAT);
    }

    /** Writes maps, lists, arrays, numbers and Booleans as such, anything else as text, and what is not finite as null. */
    public static void write(Map<String, ?> tree, Writer out) throws IOException {
        try (JsonGenerator json = FACTORY.createGenerator(out)) {
            json.setPrettyPrinter(new DefaultPrettyPrinter(
                            Separators.createDefaultInstance().withObjectFieldValueSpacing(Separators.Spacing.AFTER))
                    .withArrayIndenter(DefaultPrettyPrinter.NopIndenter.instance)
                    .withObjectIndenter(new DefaultIndenter("  ", "\n")));
            write(tree, json);
            json.writeRaw('\n');
        }
    }

    public static Json read(Path file) {
        return parse(AtomicFile.read(file), file.toString());
    }

    /** Parses a {@link #document}, and refuses one of a later format. */
    public static Json parse(byte[] text, String source) {
        try {
            if (!(JSON.builder(FACTORY)
                            .disable(JSON.Feature.USE_DEFERRED_MAPS)
                            .build()
                            .anyFrom(text)
                    instanceof Map<?, ?> object)) {
                throw new InvalidInputException(source + " is damaged: it holds no JSON object");
            }
            Json json = new Json(source, object);
            if (json.whole("format") != FORMAT) {
                throw new InvalidInputException(source + " has the format " + json.whole("format")
                        + ", but this release reads the format " + FORMAT + ". Use the release that wrote it");
            }
            return json;
        } catch (IOException failure) {
            throw new InvalidInputException(source + " is damaged: it is not valid JSON", failure);
        }
    }

    /** Whether the key is there, and is not null. */
    public boolean has(String key) {
        return values.get(key) != null;
    }

    public List<String> keys() {
        return values.keySet().stream().map(String::valueOf).toList();
    }

    public String text(String key) {
        return as(key, values.get(key), String.class);
    }

    public boolean flag(String key) {
        return has(key) && as(key, values.get(key), Boolean.class);
    }

    public long whole(String key) {
        return values.get(key) instanceof Integer small ? small.longValue() : as(key, values.get(key), Long.class);
    }

    public OptionalLong optionalWhole(String key) {
        return has(key) ? OptionalLong.of(whole(key)) : OptionalLong.empty();
    }

    public double number(String key, double absent) {
        return has(key) ? as(key, values.get(key), Number.class).doubleValue() : absent;
    }

    /** The constant whose name is this text, in any case, with hyphens for underscores. */
    public <E extends Enum<E>> E constant(String key, Class<E> type) {
        String name = text(key).toUpperCase(Locale.ROOT).replace('-', '_');
        return Arrays.stream(type.getEnumConstants())
                .filter(value -> value.name().equals(name))
                .findAny()
                .orElseThrow(() -> damaged(key));
    }

    /** Empty if the key is absent. */
    public Json object(String key) {
        return new Json(source, has(key) ? as(key, values.get(key), Map.class) : Map.of());
    }

    public List<Json> objects(String key) {
        return list(key).stream()
                .map(item -> new Json(source, as(key, item, Map.class)))
                .toList();
    }

    public List<String> texts(String key) {
        return list(key).stream().map(item -> as(key, item, String.class)).toList();
    }

    public Map<String, String> textsByName(String key) {
        Json object = object(key);
        Map<String, String> texts = new LinkedHashMap<>();
        object.keys().forEach(name -> texts.put(name, object.text(name)));
        return texts;
    }

    /** With NaN for null; empty if the key is absent. */
    public double[] numbers(String key) {
        return toNumbers(key, list(key));
    }

    /** As {@link #numbers(String)}, for an array that must have this length. */
    public double[] numbers(String key, int length) {
        double[] numbers = numbers(key);
        if (numbers.length != length) {
            throw damaged(key);
        }
        return numbers;
    }

    public double[][] rows(String key) {
        return list(key).stream()
                .map(row -> toNumbers(key, as(key, row, List.class)))
                .toArray(double[][]::new);
    }

    /** All members, as {@link #write} takes them. */
    public Map<?, ?> members() {
        return values;
    }

    /** The value as {@link #write} takes it. */
    public @Nullable Object raw(String key) {
        return values.get(key);
    }

    private List<?> list(String key) {
        return has(key) ? as(key, values.get(key), List.class) : List.of();
    }

    private double[] toNumbers(String key, List<?> items) {
        return items.stream()
                .mapToDouble(item ->
                        item == null ? Double.NaN : as(key, item, Number.class).doubleValue())
                .toArray();
    }

    private <T> T as(String key, @Nullable Object value, Class<T> type) {
        if (!type.isInstance(value)) {
            throw damaged(key);
        }
        return type.cast(value);
    }

    private InvalidInputException damaged(String key) {
        return new InvalidInputException(source + " is damaged: '" + key + "' is missing or wrong");
    }

    /** Jackson jr reads the trees. It does not write them, because it would write NaN as a string and not as null. */
    private static void write(@Nullable Object value, JsonGenerator json) throws IOException {
        if (value instanceof Map<?, ?> object) {
            json.writeStartObject();
            for (Map.Entry<?, ?> entry : object.entrySet()) {
                json.writeFieldName(entry.getKey().toString());
                write(entry.getValue(), json);
            }
            json.writeEndObject();
        } else if (value instanceof double[] numbers) {
            write(Arrays.stream(numbers).boxed().toList(), json);
        } else if (value instanceof Object[] array) {
            write(Arrays.asList(array), json);
        } else if (value instanceof List<?> items) {
            json.writeStartArray();
            for (Object item : items) {
                write(item, json);
            }
            json.writeEndArray();
        } else if (value == null || (value instanceof Double number && !Double.isFinite(number))) {
            json.writeNull();
        } else if (value instanceof Number || value instanceof Boolean) {
            json.writeObject(value);
        } else {
            json.writeString(value.toString());
        }
    }
}
