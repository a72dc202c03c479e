package unravel.core.linalg;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import unravel.api.Coefficient;
import unravel.api.Complex;
import unravel.api.Matrix;
import unravel.api.Operator;
import unravel.api.Timeline;
import unravel.api.storage.Matrices;
import unravel.core.linalg.kernel.Kernel;

/** Prepares operators and coefficients for one layout. What it makes is immutable, and shared by all threads. */
public final class OperatorCompiler {
    private final Layout layout;
    private final Function<DoubleUnaryOperator, Clock.Filler> fillers;
    private final Map<Coefficient, Integer> slots = new HashMap<>();
    private final List<Clock.Source> sources = new ArrayList<>();

    /** For coefficients that are smooth between the timeline's edges, and so can be read from tables. */
    public OperatorCompiler(Layout layout, Timeline timeline) {
        this(layout, function -> new CoefficientTable(function, timeline)::fill);
    }

    private OperatorCompiler(Layout layout, Function<DoubleUnaryOperator, Clock.Filler> fillers) {
        this.layout = layout;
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
    public int slot(Coefficient coefficient) {
        return slots.computeIfAbsent(coefficient, f -> {
            int slot = sources.size();
            sources.add(source(f::re, f.isConstant()));
            if (!f.isReal()) {
                sources.add(source(f::im, f.isConstant()));
            }
            return slot;
        });
    }

    /** factor·operator. */
    public BatchOperator compile(Operator operator, Complex factor) {
        Kernel constant = null;
        List<BatchOperator.Term> varying = new ArrayList<>();
        BitSet support = new BitSet();
        for (Operator.Term term : operator.terms()) {
            Coefficient f = term.coefficient();
            Kernel kernel = compile(term.matrix(), factor);
            kernel.markReach(support);
            if (f.isConstant()) {
                constant = kernel;
            } else {
                varying.add(new BatchOperator.Term(kernel, slot(f), f.isReal()));
            }
        }
        return new BatchOperator(
                constant != null ? constant : compile(Matrix.zero(layout.dimension()), factor),
                varying,
                support.stream().toArray());
    }

    /** factor·matrix. */
    public Kernel compile(Matrix matrix, Complex factor) {
        return new Kernel(Matrices.storage(matrix), factor, layout.tiling());
    }

    /** A clock for one thread, with every slot given out so far. */
    public Clock newClock() {
        return new Clock(sources, layout.lanes());
    }

    private Clock.Source source(DoubleUnaryOperator part, boolean constant) {
        if (constant) {
            return new Clock.Source(null, part.applyAsDouble(0));
        }
        return new Clock.Source(fillers.apply(part), 0);
    }
}
