package unravel.api.message;

/**
 * What a front end calls the settings and the tasks. A monitor that is also a wording gets the notes and warnings of its
 * run in those words, and so does the result.
 */
@FunctionalInterface
public interface Wording {
    /** The names of the Java library, which {@link Throwable#getMessage} uses. */
    Wording LIBRARY = new LibraryWording();

    String word(Term term);

    /** A value that holds messages. */
    interface Subject<T> {
        T in(Wording wording);
    }
}
