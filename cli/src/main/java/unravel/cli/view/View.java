package unravel.cli.view;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import unravel.cli.terminal.Format;
import unravel.cli.terminal.Terminal;

/** Something that a command prints, in each of the formats. */
public interface View {
    Terminal.Content table();

    Terminal.Content csv();

    Terminal.Content json();

    default Terminal.Content as(Format format) {
        return switch (format) {
            case TABLE -> table();
            case CSV -> csv();
            case JSON -> json();
        };
    }

    /** A constant as the user writes and reads it: {@code KET_FUNCTION} is {@code ket-function}. */
    static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** As in {@code fixed-basis basis=x share=0.5}. */
    static String words(String strategy, Map<String, String> options) {
        List<String> words = new ArrayList<>(List.of(strategy));
        options.forEach((name, text) -> words.add(name + "=" + text));
        return String.join(" ", words).strip();
    }
}
