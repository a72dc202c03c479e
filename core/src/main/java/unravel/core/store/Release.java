package unravel.core.store;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;

/** The release that is running, which saved files and results name. */
public final class Release {
    public static final String VERSION = read();

    private Release() {}

    private static String read() {
        try (InputStream in = Objects.requireNonNull(Release.class.getResourceAsStream("/unravel/core/version.txt"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8).strip();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
