package unravel.core.linalg;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import unravel.api.Coefficient;
import unravel.api.Complex;
import unravel.api.Matrix;
import unravel.api.Operator;
import unravel.api.Timeline;

/** Prepares operators and coefficients for one layout. What it makes is immutable, and shared by all threads. */
public final class Compiler {
    private final Layout layout;
    private final Timeline timeline;
    private final Map<Coefficient, Integer> slots = new HashMap<>();
    private final List<Clock.Source> sources = new ArrayList<>();

    public Compiler(Layout layout, Timeline timeline) {
        this.layout = layout;
        this.timeline = timeline;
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
        Matrix constant = Matrix.zero(layout.dimension());
        List<BatchOperator.Term> varying = new ArrayList<>();
        BitSet support = new BitSet();
        for (Operator.Term term : operator.terms()) {
            if (layout.isWide()) {
                term.matrix().forEach((row, column, re, im) -> support.set(row));
            }
            Coefficient f = term.coefficient();
            if (f.isConstant()) {
                constant = term.matrix();
            } else {
                varying.add(new BatchOperator.Term(layout.compile(term.matrix(), factor), slot(f), f.isReal()));
            }
        }
        return new BatchOperator(
                layout.compile(constant, factor), varying, support.stream().toArray());
    }

    /** A clock for one thread, with every slot given out so far. */
    public Clock newClock() {
        return new Clock(sources, layout.lanes());
    }

    private Clock.Source source(DoubleUnaryOperator part, boolean constant) {
        if (constant) {
            return new Clock.Source(null, part.applyAsDouble(timeline.edge(0)));
        }
        return new Clock.Source(new CoefficientTable(part, timeline), 0);
    }
}
