package unravel.core.model.data;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import unravel.core.model.data.Abscissa.Role;
import unravel.core.model.source.Spelling;

/**
 * Finds the column that a table's values are a function of. It is the first, unless the headings and the numbers speak
 * for another. A choice that rests on little is noted, and one between equals is refused.
 *
 * @param rows the cells of the first rows
 * @param first the first column that is not a margin
 * @param value the column that was asked for
 */
record TimeColumn(
        Abscissa axis, TableHeader header, List<List<String>> rows, int first, int value, Consumer<String> notes) {

    /** {@code byHeading} says that the model relies on the header, and does not just count columns. */
    int find(boolean byHeading) {
        int found = choose(byHeading);
        if (found == value) {
            throw header.error("the column " + name(value) + " holds the " + axis.many + ". Name another one; "
                    + "numbers count all the columns of the file, from 0");
        }
        return found;
    }

    private int choose(boolean byHeading) {
        if (role(first) == Role.EXACT) {
            return first;
        }
        int[] exact = columns(k -> role(k) == Role.EXACT);
        if (byHeading && exact.length > 0 && !header.heading(first).regionMatches(true, 0, axis.symbol(), 0, 1)) {
            return exact[0];
        }
        if (role(first) == Role.NAMED) {
            return first;
        }
        // Times that are out of order must be refused, and not passed over for the row numbers.
        boolean index = role(first) == Role.INDEX;
        int[] named = columns(k -> k != value && role(k).atLeast(Role.NAMED) && (index || k < value || rises(k)));
        return named.length > 0 ? named(best(named)) : isWhole(first) && role(first) != Role.LIKELY ? unnamed() : first;
    }

    /** The first column against one whose heading names the axis. */
    private int named(int other) {
        if (first == value || !rises(first) || role(first) == Role.INDEX) {
            return other;
        }
        if (role(first) == Role.LIKELY) {
            return noted(first, other);
        }
        if (isWhole(first)) {
            return other;
        }
        return other < value ? noted(other, first) : noted(first, other);
    }

    /** The first column holds whole numbers, and no heading names the axis. */
    private int unnamed() {
        boolean index = role(first) == Role.INDEX;
        Role least = index ? Role.POSSIBLE : Role.LIKELY;
        int[] likely = columns(k -> k != value && role(k).atLeast(least) && (k < value || (index && rises(k))));
        if (likely.length > 0 && (index || (counts(first) && rises(best(likely))))) {
            return noted(best(likely), first);
        }
        int[] rising = columns(k -> k < value && rises(k));
        if (!index) {
            return rising.length > 0 && counts(first) ? noted(first, rising[0]) : first;
        }
        boolean wide = header.width() > first + 2;
        if (role(value).atLeast(wide ? Role.POSSIBLE : Role.NAMED)) {
            return value;
        }
        boolean blank = header.heading(first).isEmpty();
        if (rising.length > 0 || (blank && wide)) {
            throw header.error("the first column must hold the " + axis.many + ", but it seems to number the rows"
                    + (rising.length > 0 ? ", and " + name(rising[0]) + " rises too. " : ". ") + remedy());
        }
        if (!blank) {
            notes.accept(header.place() + ": the " + axis.many + " are taken from the column " + name(first)
                    + ", since no other holds them. " + remedy());
        }
        return first;
    }

    /** The column with the surest heading. Others as sure must hold the same numbers. */
    private int best(int[] candidates) {
        int best = candidates[0];
        for (int k : candidates) {
            best = role(best).atLeast(role(k)) ? best : k;
        }
        for (int k : candidates) {
            if (role(k) == role(best) && !Arrays.equals(numbers(k), numbers(best))) {
                throw header.error("the column of " + axis.many + " is ambiguous: it could be " + name(best) + " or "
                        + name(k) + ". " + remedy());
            }
        }
        return best;
    }

    private int noted(int chosen, int rival) {
        notes.accept(header.place() + ": the " + axis.many + " are taken from the column " + name(chosen)
                + ", and not from " + name(rival) + ". " + remedy());
        return chosen;
    }

    private String remedy() {
        return "To settle it, give the column of " + axis.many + " the heading " + axis.symbol();
    }

    private String name(int column) {
        String heading = header.heading(column);
        return heading.isEmpty() ? "number " + column : Spelling.quoted(heading);
    }

    /** An empty heading over 0, 1, 2 is the index of pandas, or R's row labels. */
    private Role role(int column) {
        String heading = header.heading(column);
        return heading.isEmpty() && header.width() > 0 && counts(column) ? Role.INDEX : axis.role(heading);
    }

    /** The columns after the first that pass the test. */
    private int[] columns(IntPredicate test) {
        int width = Math.max(header.width(), rows.get(0).size());
        return IntStream.range(first + 1, width).filter(test).toArray();
    }

    private double[] numbers(int column) {
        return rows.stream()
                .mapToDouble(cells -> column < cells.size() ? Cell.real(cells.get(column)) : Double.NaN)
                .toArray();
    }

    private boolean rises(int column) {
        double[] x = numbers(column);
        return x[x.length - 1] > x[0] && IntStream.range(1, x.length).allMatch(k -> x[k] >= x[k - 1]);
    }

    private boolean isWhole(int column) {
        return Arrays.stream(numbers(column)).allMatch(x -> x == Math.rint(x));
    }

    private boolean counts(int column) {
        double[] x = numbers(column);
        return (x[0] == 0 || x[0] == 1) && IntStream.range(1, x.length).allMatch(k -> x[k] == x[0] + k);
    }
}
