package unravel.core.model.source;

import unravel.api.InvalidInputException;

/** Something that the user wrote, which an error can point at. */
public interface Written {
    Place place();

    default InvalidInputException error(String message) {
        return place().error(message);
    }
}
