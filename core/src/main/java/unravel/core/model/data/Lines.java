package unravel.core.model.data;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import unravel.core.model.source.Place;
import unravel.core.model.source.Written;

/** Walks through the lines of a text that are not blank. */
final class Lines implements Written {
    private final String name;
    private final String text;
    private int next;
    private int number;

    Lines(String name, String text) {
        this.name = name;
        this.text = text;
    }

    /** The next line, or null after the last. */
    @Nullable
    Line next() {
        while (next < text.length()) {
            int end = text.indexOf('\n', next);
            String line = text.substring(next, end < 0 ? text.length() : end);
            next += line.length() + 1;
            number++;
            if (!line.isBlank()) {
                return new Line(name, number, line);
            }
        }
        return null;
    }

    /** The line that was read last. */
    @Override
    public Place place() {
        return Place.line(name, Math.max(1, number));
    }

    /** The parts of a line between white space. White space in double quotes belongs to its word. */
    static List<String> words(String line) {
        List<String> words = new ArrayList<>();
        int k = 0;
        while (k < line.length()) {
            int start = k;
            int close = line.charAt(k) == '"' ? line.indexOf('"', k + 1) : -1;
            if (close > 0) {
                words.add(line.substring(k + 1, close));
                k = close + 1;
                continue;
            }
            while (k < line.length() && !Character.isWhitespace(line.charAt(k))) {
                k++;
            }
            if (k > start) {
                words.add(line.substring(start, k));
            }
            k++;
        }
        return words;
    }
}
