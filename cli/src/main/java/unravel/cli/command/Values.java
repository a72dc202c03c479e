package unravel.cli.command;

import java.math.BigDecimal;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import unravel.api.InvalidInputException;
import unravel.core.Settings;
import unravel.core.model.RunDefaults;

/** Reads the values of flags. Each method throws an {@link IllegalArgumentException} that says what it takes. */
final class Values {
    /** NAME=TEXT. */
    record Assignment(String name, String text) {}

    private Values() {}

    /** A whole number, which may be written as {@code 1e6} or {@code 1_000_000}. */
    static int whole(String text, int least) {
        return wholeWithin(text, least, Integer.MAX_VALUE)
                .orElseThrow(() -> new IllegalArgumentException("a whole number from " + least + " to 2e9"))
                .intValue();
    }

    static long seed(String text) {
        return wholeWithin(text, Long.MIN_VALUE, Long.MAX_VALUE)
                .orElseThrow(() -> new IllegalArgumentException("a whole number that fits in 64 bits"));
    }

    /** A number of trajectories, which may be {@link Settings#INFINITE}. */
    static long count(String text) {
        if (text.equalsIgnoreCase("inf")) {
            return Settings.INFINITE;
        }
        return wholeWithin(text, 1, Settings.INFINITE - 1)
                .orElseThrow(() -> new IllegalArgumentException("a positive whole number such as 1e6, or inf"));
    }

    /** A rank, which may be {@link Settings#AUTOMATIC_RANK}. */
    static int rank(String text) {
        return text.strip().equalsIgnoreCase("auto")
                ? Settings.AUTOMATIC_RANK
                : wholeWithin(text, 1, Integer.MAX_VALUE)
                        .orElseThrow(() -> new IllegalArgumentException("a positive whole number, or auto"))
                        .intValue();
    }

    static double positive(String text) {
        return decimal(text)
                .map(BigDecimal::doubleValue)
                .filter(value -> value > 0 && Double.isFinite(value))
                .orElseThrow(() -> new IllegalArgumentException("a positive number such as 1e-3"));
    }

    static Duration duration(String text) {
        try {
            return RunDefaults.duration(text);
        } catch (InvalidInputException e) {
            throw new IllegalArgumentException("a duration such as 90s, 10m or 1h30m", e);
        }
    }

    static Assignment assignment(String text) {
        int sign = text.indexOf('=');
        if (sign < 0
                || text.substring(0, sign).isBlank()
                || text.substring(sign + 1).isBlank()) {
            throw new IllegalArgumentException("a name, an equals sign and a value");
        }
        return new Assignment(
                text.substring(0, sign).strip(), text.substring(sign + 1).strip());
    }

    static Settings.Shard shard(String text) {
        String[] parts = text.split("/", -1);
        long count =
                parts.length == 2 ? wholeWithin(parts[1], 1, Integer.MAX_VALUE).orElse(0L) : 0;
        long index = wholeWithin(parts[0], 0, count - 1)
                .orElseThrow(() -> new IllegalArgumentException(
                        "I/N with I from 0 to N - 1, such as 0/4 (number a job array from 0)"));
        return new Settings.Shard((int) index, (int) count);
    }

    static Path path(String text) {
        if (text.isEmpty()) {
            throw new IllegalArgumentException("a path");
        }
        try {
            return Path.of(text);
        } catch (InvalidPathException e) {
            throw new IllegalArgumentException("a path that this system allows", e);
        }
    }

    private static Optional<Long> wholeWithin(String text, long least, long most) {
        return decimal(text)
                .filter(value -> value.compareTo(BigDecimal.valueOf(least)) >= 0
                        && value.compareTo(BigDecimal.valueOf(most)) <= 0
                        && value.stripTrailingZeros().scale() <= 0)
                .map(BigDecimal::longValue);
    }

    private static Optional<BigDecimal> decimal(String text) {
        try {
            return Optional.of(new BigDecimal(text.strip().replace("_", "").replace('−', '-')));
        } catch (NumberFormatException e) {
            return Optional.empty();
        }
    }
}
