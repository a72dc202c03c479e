package unravel.core.model.source;

import org.jspecify.annotations.Nullable;
import unravel.api.InvalidInputException;

/** A position in what the user wrote. The line and column are worked out only if a message needs them. */
public final class Place {
    /** The cause of every error that already has a place. */
    private static final class Located extends Exception {
        private static final long serialVersionUID = 1;

        Located() {
            super(null, null, false, false);
        }
    }

    private final String label;
    private final @Nullable String file;
    private final int start;
    private final String value;
    private final int offset;

    private Place(String label, @Nullable String file, int start, String value, int offset) {
        this.label = label;
        this.file = file;
        this.start = start;
        this.value = value;
        this.offset = offset;
    }

    /** The character at {@code index} in the text of a file. */
    public static Place inFile(String name, String text, int index) {
        return new Place(name, text, index, "", 0);
    }

    /** Something that has a name but no lines, such as a flag or a binary file. */
    public static Place named(String label) {
        return new Place(label, null, 0, "", 0);
    }

    /** A line of a file, counted from 1. */
    public static Place line(String name, int line) {
        return named(name + ":" + line);
    }

    /** The character at {@code index} of a value that is written here, perhaps in quotes or over several lines. */
    public Place within(String text, int index) {
        return new Place(label, file, start, text, index);
    }

    public InvalidInputException error(String message) {
        return new InvalidInputException(this + ": " + message, new Located());
    }

    /** The same error at this place, unless it has one already. */
    public InvalidInputException locate(InvalidInputException e) {
        return isLocated(e) ? e : error(String.valueOf(e.getMessage()));
    }

    public static boolean isLocated(InvalidInputException e) {
        return e.getCause() instanceof Located;
    }

    @Override
    public String toString() {
        if (file == null) {
            return value.isEmpty() ? label : label + ", column " + (offset + 1);
        }
        int index = Math.min(index(file), file.length());
        int line = 1;
        for (int k = 0; k < index; k++) {
            line += file.charAt(k) == '\n' ? 1 : 0;
        }
        return label + ":" + line + ":" + (file.codePointCount(file.lastIndexOf('\n', index - 1) + 1, index) + 1);
    }

    /** Quotes, indentation and folding add characters, so the value's own are found in order among them. */
    private int index(String text) {
        int index = start;
        for (int k = 0; k <= offset && k < value.length(); k++) {
            if (!Character.isWhitespace(value.charAt(k))) {
                int found = text.indexOf(value.charAt(k), index);
                if (found < 0) {
                    return start;
                }
                index = k == offset ? found : found + 1;
            }
        }
        return index;
    }
}
