package unravel.cli.command;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import unravel.api.InvalidInputException;
import unravel.cli.view.View;

/**
 * A flag, and how its value is read. Flags are plain values because picocli's annotations would slow every start.
 *
 * @param label the placeholder of the value, or empty for a switch
 * @param reader throws an {@link IllegalArgumentException} that completes "the flag takes ..."
 * @param choices the values that a shell should offer
 */
public record Flag<T>(
        List<String> names,
        String label,
        String description,
        Function<String, T> reader,
        boolean repeatable,
        List<String> choices) {

    static Flag<Boolean> toggle(String name, String description) {
        return of(name, "", description, Boolean::valueOf);
    }

    static <T> Flag<T> of(String name, String label, String description, Function<String, T> reader) {
        return new Flag<>(List.of(name), label, description, reader, false, List.of());
    }

    /** A flag whose values are the constants of an enum, in lower case. */
    static <E extends Enum<E>> Flag<E> choice(String name, String description, E[] constants) {
        List<String> words = Arrays.stream(constants).map(View::word).toList();
        Function<String, E> reader = text -> {
            int index = words.indexOf(text.toLowerCase(Locale.ROOT));
            if (index < 0) {
                throw new IllegalArgumentException("one of " + String.join(", ", words));
            }
            return constants[index];
        };
        return new Flag<>(List.of(name), String.join("|", words), description, reader, false, words);
    }

    Flag<T> repeated() {
        return new Flag<>(names, label, description, reader, true, choices);
    }

    Flag<T> or(String alias) {
        return new Flag<>(List.of(name(), alias), label, description, reader, repeatable, choices);
    }

    /** The same flag, as another command explains it. */
    Flag<T> described(String text) {
        return new Flag<>(names, label, text, reader, repeatable, choices);
    }

    public String name() {
        return names.get(0);
    }

    T read(String text) {
        try {
            return reader.apply(text);
        } catch (IllegalArgumentException e) {
            throw new InvalidInputException(name() + " takes " + e.getMessage() + ", but got '" + text + "'", e);
        }
    }
}
