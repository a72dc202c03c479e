package unravel.core.model.source;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import unravel.api.InvalidInputException;
import unravel.api.message.Cause;
import unravel.api.message.Message;

/**
 * A position in what the user wrote. The line and column are worked out only if a message needs them.
 *
 * @param file its text, if it has lines
 * @param start where the value starts in the file
 * @param offset the position within the value
 */
public record Place(Message label, @Nullable String file, int start, String value, int offset) {

    /** The character at {@code index} in the text of a file. */
    public static Place inFile(String name, String text, int index) {
        return new Place(Message.of(name), text, index, "", 0);
    }

    /** Something that has a name but no lines, such as a binary file. */
    public static Place named(String label) {
        return named(Message.of(label));
    }

    /** Something that the user gave as a setting. */
    public static Place named(Message label) {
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
        return error(Message.of(message));
    }

    public InvalidInputException error(Message message) {
        return message.after("{}{}: ", label, position())
                .because(Cause.AT_PLACE)
                .invalidInput();
    }

    /** The same error at this place, unless it has one already. */
    public InvalidInputException locate(InvalidInputException e) {
        return isLocated(e) ? e : error(Message.of(e));
    }

    /** Does the work, and gives this place to an error that has none. */
    public <T> T locating(Supplier<T> work) {
        try {
            return work.get();
        } catch (InvalidInputException e) {
            throw locate(e);
        }
    }

    public static boolean isLocated(InvalidInputException e) {
        return Message.of(e).cause() == Cause.AT_PLACE;
    }

    @Override
    public String toString() {
        return label + position();
    }

    private String position() {
        if (file == null) {
            return value.isEmpty() ? "" : ", column " + (offset + 1);
        }
        int index = Math.min(index(file), file.length());
        long line = 1 + file.chars().limit(index).filter(c -> c == '\n').count();
        return ":" + line + ":" + (file.codePointCount(file.lastIndexOf('\n', index - 1) + 1, index) + 1);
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
