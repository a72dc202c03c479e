package unravel.core.strategy;

import java.util.Optional;

/** The services of {@code unravel.api.analysis} that are installed. */
@FunctionalInterface
public interface Services {
    Optional<?> find(Class<?> type);

    default <T> Optional<T> get(Class<T> type) {
        return find(type).map(type::cast);
    }
}
