package unravel.core.model;

import java.util.Arrays;
import java.util.List;
import unravel.api.Space;
import unravel.core.model.evaluate.ExpressionCompiler;
import unravel.core.model.source.Limits;
import unravel.core.model.source.Place;
import unravel.core.model.source.Yaml;
import unravel.core.model.syntax.Expression;
import unravel.numerics.Figures;

/** Reads {@code dims}, {@code times} and {@code frequencies}, each of which has a short form and a list form. */
enum Grids {
    TIMES("times", "a time", "later", ". The first is that of the initial state"),
    FREQUENCIES("frequencies", "a frequency", "higher", "");

    /** No more subsystems than this fit in the largest space. */
    private static final int MAX_SITES = 26;

    private final String key;
    private final String one;
    private final String more;
    private final String remark;

    Grids(String key, String one, String more, String remark) {
        this.key = key;
        this.one = one;
        this.more = more;
        this.remark = remark;
    }

    static Space space(Yaml dims, ExpressionCompiler compiler) {
        int[] levels;
        if (dims instanceof Yaml.Mapping chain) {
            chain.only(List.of("sites", "levels"), "'dims'");
            Expression sites = Expression.of(chain.require("sites", "'dims'", "4"));
            levels = new int[(int) compiler.whole(sites, "the number of sites", 1, MAX_SITES)];
            Arrays.fill(levels, levels(Expression.of(chain.require("levels", "'dims'", "2")), compiler));
        } else {
            levels = items(Expression.of(dims)).stream()
                    .mapToInt(item -> levels(item, compiler))
                    .toArray();
        }
        return dims.place().locating(() -> {
            Space space = Space.of(levels);
            Limits.requireHeap(200.0 * space.dimension(), "a space of the dimension " + space.dimension());
            return space;
        });
    }

    /** Finite and rising: at least two times, or one frequency. */
    double[] read(Yaml times, ExpressionCompiler compiler) {
        if (times instanceof Yaml.Mapping grid) {
            return evenlySpaced(grid.only(List.of("from", "to", "points"), "'" + key + "'"), compiler);
        }
        Expression whole = Expression.of(times);
        List<Expression> items = items(whole);
        double[] values = whole instanceof Expression.Literal
                ? new double[items.size()]
                : compiler.numbers(whole, "'" + key + "'");
        int least = this == TIMES ? 2 : 1;
        if (values.length < least || values.length > Limits.TIMES) {
            throw times.error("there must be " + least + " to " + Limits.TIMES + " " + key + ", but there are "
                    + values.length + remark);
        }
        for (int k = 0; k < values.length; k++) {
            Expression item = whole instanceof Expression.Literal ? items.get(k) : whole;
            values[k] = whole instanceof Expression.Literal ? compiler.number(item, one) : values[k];
            requireRising(values, k, item.place(), "Sort them, and give each once");
        }
        return values;
    }

    private double[] evenlySpaced(Yaml.Mapping grid, ExpressionCompiler compiler) {
        Expression start = Expression.optional(grid, "from");
        double from = start == null ? 0 : compiler.number(start, one);
        Yaml end = grid.require("to", "'" + key + "'", "10");
        double to = compiler.number(Expression.of(end), one);
        requireRising(new double[] {from, to}, 1, end.place(), "'to' must be " + more + " than 'from'");
        Yaml points = grid.require("points", "'" + key + "'", "101");
        double[] values =
                new double[(int) compiler.whole(Expression.of(points), "the number of points", 2, Limits.TIMES)];
        for (int k = 0; k < values.length; k++) {
            values[k] = k == values.length - 1 ? to : from + (to - from) * k / (values.length - 1);
            requireRising(
                    values, k, points.place(), "Rounding cannot tell them apart: use fewer points, or start at 0");
        }
        return values;
    }

    private void requireRising(double[] times, int k, Place place, String remedy) {
        if (k > 0 && !(times[k] > times[k - 1] && Double.isFinite(times[k] - times[0]))) {
            throw place.error(key + " must be finite and increasing, but " + Figures.brief(times[k]) + " follows "
                    + Figures.brief(times[k - 1]) + ". " + remedy);
        }
    }

    private static List<Expression> items(Expression e) {
        return e instanceof Expression.Literal literal ? literal.items() : List.of(e);
    }

    private static int levels(Expression e, ExpressionCompiler compiler) {
        return (int) compiler.whole(e, "the number of levels", 2, 1 << MAX_SITES);
    }
}
