package unravel.api.equation;

import java.util.List;

/** What a part of a model's master equation was derived from, such as its baths. */
public interface Environment {
    /** The terms that it adds. */
    Equation equation();

    /** Lines for {@link unravel.api.Model#notes}. */
    List<String> notes();

    /** Reasons to doubt that the terms describe it, which the check of a model repeats. */
    List<String> warnings();
}
