package unravel.api.message;

import java.util.Optional;
import java.util.function.Supplier;
import unravel.api.InvalidInputException;

/** Among the causes of a refusal, says which part of a model is wrong, so that a model file can give its place. */
public final class FaultyPart extends Exception {
    private static final long serialVersionUID = 1;

    /** The kinds of part. */
    public enum Kind {
        HAMILTONIAN,
        OPERATOR,
        RATE,
        OBSERVABLE,
        BATH,
        COUPLING,
        SPECTRUM,
        REFERENCE
    }

    private final Kind kind;
    private final int index;
    private final String name;

    private FaultyPart(Kind kind, int index, String name, Throwable origin) {
        super(kind + " " + name, origin, false, false);
        this.kind = kind;
        this.index = index;
        this.name = name;
    }

    /**
     * Does the work, and blames any refusal that names no part yet on this one.
     *
     * @param index its place among the channels or the baths
     */
    public static <T> T blaming(Kind kind, int index, String name, Supplier<T> work) {
        try {
            return work.get();
        } catch (InvalidInputException e) {
            throw of(e).isPresent() ? e : Message.of(e).invalidInput(new FaultyPart(kind, index, name, e));
        }
    }

    public static void blaming(Kind kind, int index, String name, Runnable work) {
        blaming(kind, index, name, () -> {
            work.run();
            return kind;
        });
    }

    public static Optional<FaultyPart> of(Throwable refusal) {
        for (Throwable cause = refusal; cause != null; cause = cause.getCause()) {
            if (cause instanceof FaultyPart part) {
                return Optional.of(part);
            }
        }
        return Optional.empty();
    }

    public Kind kind() {
        return kind;
    }

    public int index() {
        return index;
    }

    public String name() {
        return name;
    }
}
