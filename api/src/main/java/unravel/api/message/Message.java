package unravel.api.message;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import unravel.api.CannotUnravelException;
import unravel.api.InvalidInputException;

/**
 * A refusal, a warning or a note that is not yet in the words of any front end.
 *
 * <pre>{@code
 * throw Message.of("{} has the rate {}", name, rate).trying(Setting.AUTO, Setting.WEIGHTS).cannotUnravel();
 * }</pre>
 *
 * @param statement what is the matter, as strings and {@link Term}s
 * @param remedy what to do about it, likewise; it may be empty
 */
public record Message(Cause cause, List<Serializable> statement, List<Serializable> remedy) implements Serializable {
    /** Carries a message as the cause of an exception, whose own text is in the library's words. */
    private static final class Reason extends Exception {
        private static final long serialVersionUID = 1;

        private final Message message;

        Reason(Message message, @Nullable Throwable origin) {
            super(message.cause.name(), origin, false, false);
            this.message = message;
        }
    }

    /**
     * Puts a value for each {@code {}} of a template. Terms and messages keep their types, and all else becomes text. A
     * template without values is taken as it stands, so a user's text may be given alone or as a value.
     */
    public static Message of(String template, Object... values) {
        return new Message(Cause.OTHER, parts(template, values), List.of());
    }

    /** The message of any exception: its plain text, unless it was made by this class. */
    public static Message of(Throwable failure) {
        return failure.getCause() instanceof Reason reason ? reason.message : of(String.valueOf(failure.getMessage()));
    }

    public Message because(Cause kind) {
        return new Message(kind, statement, remedy);
    }

    /** With a sentence on what to do, made as by {@link #of(String, Object...)}. */
    public Message remedy(String template, Object... values) {
        return new Message(cause, statement, parts(template, values));
    }

    /** With the remedy "Try A, or B." */
    public Message trying(Term... ways) {
        return remedy("Try " + String.join(", or ", Collections.nCopies(ways.length, "{}")) + ".", (Object[]) ways);
    }

    /** With more text in front, and the same cause and remedy. */
    public Message after(String template, Object... values) {
        return new Message(cause, joined(parts(template, values), statement), remedy);
    }

    public InvalidInputException invalidInput() {
        return invalidInput(null);
    }

    public InvalidInputException invalidInput(@Nullable Throwable origin) {
        return new InvalidInputException(toString(), new Reason(this, origin));
    }

    public CannotUnravelException cannotUnravel() {
        return cannotUnravel(null);
    }

    public CannotUnravelException cannotUnravel(@Nullable Throwable origin) {
        return new CannotUnravelException(toString(), new Reason(this, origin));
    }

    public String in(Wording wording) {
        return parts().stream()
                .map(part -> part instanceof Term term ? wording.word(term) : part.toString())
                .collect(Collectors.joining());
    }

    @Override
    public String toString() {
        return in(Wording.LIBRARY);
    }

    private List<Serializable> parts() {
        if (remedy.isEmpty()) {
            return statement;
        }
        boolean ended = !statement.isEmpty()
                && statement.get(statement.size() - 1) instanceof String last
                && (last.endsWith(".") || last.endsWith("?"));
        return joined(joined(statement, List.of(ended ? " " : ". ")), remedy);
    }

    private static List<Serializable> parts(String template, Object[] values) {
        String[] texts = template.split("\\{}", values.length + 1);
        List<Serializable> parts = new ArrayList<>(List.of(texts[0]));
        for (int k = 1; k < texts.length; k++) {
            if (values[k - 1] instanceof Message inner) {
                parts.addAll(inner.parts());
            } else {
                parts.add(values[k - 1] instanceof Term term ? term : String.valueOf(values[k - 1]));
            }
            parts.add(texts[k]);
        }
        return parts.stream().filter(part -> !part.equals("")).toList();
    }

    private static List<Serializable> joined(List<Serializable> first, List<Serializable> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
