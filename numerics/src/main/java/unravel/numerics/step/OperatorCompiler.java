package unravel.numerics.step;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import unravel.numerics.Segments;
import unravel.numerics.TimeFunction;
import unravel.numerics.generator.MatrixFunction;
import unravel.numerics.polynomial.CoefficientTable;
import unravel.numerics.storage.Row;
import unravel.numerics.storage.Storage;

/** Prepares operators and coefficients for lanes that each have their own time. What it makes is immutable, and shared by all threads. */
public final class OperatorCompiler {
    private final int lanes;
    private final Function<DoubleUnaryOperator, Clock.Filler> fillers;
    private final Map<TimeFunction, Integer> slots = new HashMap<>();
    private final List<Clock.Source> sources = new ArrayList<>();

    /** For coefficients that are smooth within the segments, and so can be read from tables. */
    public OperatorCompiler(Layout layout, Segments segments) {
        this(layout, function -> new CoefficientTable(function, segments)::fill);
    }

    private OperatorCompiler(Layout layout, Function<DoubleUnaryOperator, Clock.Filler> fillers) {
        this.lanes = layout.lanes();
        this.fillers = fillers;
    }

    /** For coefficients of any shape, which are evaluated at the very times. Neighbours at one time share that. */
    public static OperatorCompiler direct(Layout layout) {
        return new OperatorCompiler(layout, function -> (times, out, n) -> {
            for (int l = 0; l < n; l++) {
                out[l] = l > 0 && times[l] == times[l - 1] ? out[l - 1] : function.applyAsDouble(times[l]);
            }
        });
    }

    /** The slot of the coefficient's real part in a {@link Clock}. The imaginary part, if any, has the next. */
    public int slot(TimeFunction coefficient) {
        return slots.computeIfAbsent(coefficient, f -> {
            int slot = sources.size();
            sources.add(source(f::re, f.isConstant()));
            if (!f.isReal()) {
                sources.add(source(f::im, f.isConstant()));
            }
            return slot;
        });
    }

    /** A itself. */
    public BatchOperator compile(MatrixFunction operator) {
        return compile(operator, false);
    }

    /** −iK. */
    public BatchOperator generator(MatrixFunction k) {
        return compile(k, true);
    }

    private BatchOperator compile(MatrixFunction operator, boolean turned) {
        List<BatchOperator.Term> varying = new ArrayList<>();
        for (MatrixFunction.Term term : operator.part(false).terms()) {
            varying.add(new BatchOperator.Term(
                    term.matrix().product(),
                    slot(term.function()),
                    term.function().isReal()));
        }
        Storage constant = operator.constant();
        int first = 0;
        int end = constant.dimension();
        Row entries = new Row();
        while (first < end && constant.row(first, entries).size() == 0) {
            first++;
        }
        while (first < end && constant.row(end - 1, entries).size() == 0) {
            end--;
        }
        return new BatchOperator(turned, constant.product(), varying, first, end);
    }

    /** A clock for one thread, with every slot given out so far. */
    public Clock newClock() {
        return new Clock(sources, lanes);
    }

    private Clock.Source source(DoubleUnaryOperator part, boolean constant) {
        if (constant) {
            return new Clock.Source(null, part.applyAsDouble(0));
        }
        return new Clock.Source(fillers.apply(part), 0);
    }
}
