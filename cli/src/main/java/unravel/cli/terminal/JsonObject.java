package unravel.cli.terminal;

import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import unravel.core.store.format.Json;
import unravel.positivity.Interval;

/** A JSON object that keeps its keys in order. Values are text, numbers, booleans, null, arrays, lists, streams, intervals, maps and objects. */
public final class JsonObject implements Terminal.Content {
    private final Map<String, @Nullable Object> members = new LinkedHashMap<>();

    /** An object that opens with the number of its format, as every document of Unravel does. */
    public static JsonObject document() {
        return new JsonObject().put("format", Json.FORMAT);
    }

    /** Adds a member. An empty {@link Optional} adds none, and a number that is not finite is written as null. */
    public JsonObject put(String key, @Nullable Object value) {
        if (value instanceof Optional<?> optional) {
            optional.ifPresent(present -> put(key, present));
        } else {
            members.put(key, plain(value));
        }
        return this;
    }

    @Override
    public void writeTo(Writer out) throws IOException {
        Json.write(members, out);
    }

    private static @Nullable Object plain(@Nullable Object value) {
        if (value instanceof List<?> list) {
            return plain(list.stream());
        }
        if (value instanceof Object[] array) {
            return plain(Arrays.stream(array));
        }
        if (value instanceof Stream<?> items) {
            return items.map(JsonObject::plain).toList();
        }
        if (value instanceof Interval range) {
            return List.of(range.from(), range.to());
        }
        return value instanceof JsonObject object ? object.members : value;
    }
}
