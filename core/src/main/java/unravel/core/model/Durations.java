package unravel.core.model;

import java.time.Duration;
import unravel.api.InvalidInputException;
import unravel.core.model.source.Numerals;
import unravel.core.model.source.Spelling;

/** Lengths of wall-clock time, as in 90, 2.5m and 1h30m. */
final class Durations {
    /** A hundred years, which still fits in nanoseconds. */
    private static final double MAX_SECONDS = 3.2e9;

    private Durations() {}

    static Duration parse(String written) {
        String text = written.replace(" ", "");
        double seconds = 0;
        for (int k = 0; k < text.length() && !Double.isNaN(seconds); ) {
            int number = Numerals.end(text, k);
            int end = number;
            while (end < text.length() && Character.isLetter(text.charAt(end))) {
                end++;
            }
            double unit = switch (text.substring(number, end)) {
                case "" -> k == 0 && end == text.length() ? 1 : Double.NaN;
                case "ms" -> 1e-3;
                case "s" -> 1;
                case "m", "min" -> 60;
                case "h" -> 3600;
                case "d" -> 86_400;
                default -> Double.NaN;
            };
            seconds += number == k ? Double.NaN : unit * Double.parseDouble(text.substring(k, number));
            k = end;
        }
        if (!(seconds >= 1e-9 && seconds <= MAX_SECONDS)) {
            throw new InvalidInputException("a duration must be positive and written like 90s, 5m or 1h30m, but is "
                    + Spelling.quoted(written));
        }
        return Duration.ofNanos(Math.round(seconds * 1e9));
    }
}
