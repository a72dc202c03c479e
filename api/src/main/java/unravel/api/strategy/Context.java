package unravel.api.strategy;

import java.util.Optional;
import unravel.api.Model;

/** What the engine hands to a {@link Strategy}. Plugins use it and do not implement it. */
public interface Context {
    Model model();

    /** The options that the user gave, checked against those the strategy declares. */
    Options options();

    /** A service from {@code unravel.api.analysis}, if a module that provides it is installed. */
    <T> Optional<T> service(Class<T> type);
}
