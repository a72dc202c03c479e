package unravel.cli.study;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import unravel.api.InvalidInputException;
import unravel.api.strategy.Option;
import unravel.cli.terminal.FlagWording;
import unravel.core.model.ModelFile;

/** A parameter of a scan: a name in the model's {@code define}, or else an option of the strategy. */
public record Axis(String name, boolean isOption, List<Double> values) {
    /** Picks the option where a {@code define} has the same name. */
    private static final String OPTION_PREFIX = "option.";

    /**
     * Reads {@code FROM..TO:POINTS} or a list {@code A,B,C}, whose numbers are expressions.
     *
     * @param options those that the strategy declares
     */
    public static Axis parse(String name, String range, ModelFile file, List<Option> options) {
        boolean isOption = !file.defines().contains(name);
        List<String> numeric = options.stream()
                .filter(option -> option.kind() == Option.Kind.NUMBER)
                .map(Option::name)
                .toList();
        Axis axis = new Axis(name, isOption, values(name + "=" + range, range, file));
        if (isOption && !numeric.contains(axis.target())) {
            throw new InvalidInputException("--vary: '" + name + "' is neither a name in the model's define "
                    + file.defines() + " nor a numeric option of the strategy " + numeric
                    + (numeric.isEmpty() ? ". To vary an option, name its --strategy" : ""));
        }
        return axis;
    }

    /** The name of the {@code define} or the option. */
    public String target() {
        return name.startsWith(OPTION_PREFIX) ? name.substring(OPTION_PREFIX.length()) : name;
    }

    private static List<Double> values(String whole, String range, ModelFile file) {
        int dots = range.indexOf("..");
        int colon = range.lastIndexOf(':');
        if (dots < 0 && colon < 0 && range.contains(",")) {
            return Arrays.stream(range.split(",", -1))
                    .map(text -> number(whole, text, file))
                    .toList();
        }
        String count = range.substring(colon + 1).strip();
        if (dots < 0 || colon < dots || !count.matches("[0-9]{1,9}")) {
            throw new InvalidInputException(
                    "--vary takes NAME=FROM..TO:POINTS, such as kappa=0..4:21, or a list such as"
                            + " kappa=1,2,4, but got '" + whole + "'");
        }
        double from = number(whole, range.substring(0, dots), file);
        double to = number(whole, range.substring(dots + 2, colon), file);
        int points = Integer.parseInt(count);
        if (points < (from == to ? 1 : 2) || points > Scan.MOST_POINTS) {
            throw new InvalidInputException("--vary " + whole + ": a range includes both ends, and takes from 2 to "
                    + Scan.MOST_POINTS + " points");
        }
        return IntStream.range(0, points)
                .mapToObj(k -> between(from, to, k, points - 1))
                .toList();
    }

    /** In decimal arithmetic, so that the steps of 0..1:11 are 0.1, 0.2, 0.3 as a user would type them. */
    private static double between(double from, double to, int step, int steps) {
        if (step == 0 || step == steps) {
            return step == 0 ? from : to;
        }
        return BigDecimal.valueOf(from)
                .multiply(BigDecimal.valueOf(steps - step))
                .add(BigDecimal.valueOf(to).multiply(BigDecimal.valueOf(step)))
                .divide(BigDecimal.valueOf(steps), MathContext.DECIMAL128)
                .doubleValue();
    }

    private static double number(String whole, String expression, ModelFile file) {
        try {
            return file.number(expression);
        } catch (InvalidInputException e) {
            throw new InvalidInputException("--vary " + whole + ": " + FlagWording.of(e), e);
        }
    }
}
