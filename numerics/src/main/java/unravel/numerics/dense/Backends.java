package unravel.numerics.dense;

import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;

/** The implementations of {@link Blas}. The native one takes a few tenths of a second to load, so only its first use does. */
public final class Backends {
    public static final Blas JAVA = new JavaBlas();

    private static volatile @Nullable String failure;

    private Backends() {}

    private static final class Loaded {
        static final Blas BLAS = load();
    }

    /** The native library, or {@link #JAVA} where it cannot load. */
    public static Blas fastest() {
        return Loaded.BLAS;
    }

    /** A line for the user, once the native library has been wanted in vain. */
    public static Optional<String> note() {
        return Optional.ofNullable(failure)
                .map(cause -> "OpenBLAS is not available (" + cause
                        + "), so large dense matrices are multiplied in Java, which is several times slower");
    }

    private static Blas load() {
        if (!Boolean.parseBoolean(System.getProperty("unravel.openblas", "true"))) {
            failure = "the property unravel.openblas turns it off";
            return JAVA;
        }
        try {
            return ServiceLoader.load(Blas.class, Blas.class.getClassLoader())
                    .findFirst()
                    .orElseThrow(() -> new ServiceConfigurationError("unravel-core, which loads it, is not installed"));
        } catch (ServiceConfigurationError | LinkageError problem) {
            Throwable cause = problem.getCause() == null ? problem : problem.getCause();
            failure = String.valueOf(cause.getMessage() == null ? cause : cause.getMessage())
                    .lines()
                    .findFirst()
                    .orElse("");
            return JAVA;
        }
    }
}
