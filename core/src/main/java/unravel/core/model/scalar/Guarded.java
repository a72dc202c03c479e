package unravel.core.model.scalar;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import unravel.api.Complex;
import unravel.numerics.Tuning;

/**
 * A formula of the time alone, as a model reads it. Most are evaluated in plain doubles, and repaired only where that
 * gives no finite value. One that fails its {@link Survey} is repaired throughout, and a long one is read from polynomials.
 */
public final class Guarded extends Formula {

    private static final ThreadLocal<Boolean> UNREPAIRED = ThreadLocal.withInitial(() -> false);

    private final Survey survey;
    private final Formula formula;
    private final @Nullable ChebyshevCells polynomials;
    private @Nullable Repair repair;

    Guarded(Formula formula, RealRange window, double[] breakPoints) {
        super(formula.real, Scalar.shaped(formula));
        this.formula = formula;
        this.survey = new Survey(formula, window, breakPoints);
        this.polynomials = formula.size < Tuning.LONG_FORMULA || survey.doublesFail
                ? null
                : new ChebyshevCells(survey.edges, survey.span() / 2048, new Plain(survey));
        this.repair = survey.doublesFail ? new Repair(survey) : null;
    }

    /** Computes something on this thread with no formula repaired, as version 1.0 did, to recognise the runs that it saved. */
    public static <T> T unrepaired(Supplier<T> work) {
        UNREPAIRED.set(true);
        try {
            return work.get();
        } finally {
            UNREPAIRED.remove();
        }
    }

    /** Whether plain doubles serve, so that the formula may be taken apart. */
    boolean isPlain() {
        return !survey.doublesFail && polynomials == null;
    }

    @Override
    public double real(double time, @Nullable PathState state) {
        if (!real || survey.doublesFail) {
            return complex(time, state).re();
        }
        double value = polynomials == null ? Double.NaN : polynomials.part(time, 0);
        value = Double.isNaN(value) ? formula.real(time, null) : value;
        return Double.isFinite(value) ? value : repaired(time).re();
    }

    @Override
    public Complex complex(double time, @Nullable PathState state) {
        if (survey.doublesFail) {
            return repaired(time);
        }
        Complex value = polynomials == null ? null : new Complex(polynomials.part(time, 0), polynomials.part(time, 1));
        value = value == null || Double.isNaN(value.re()) ? formula.at(time) : value;
        return ComplexMath.isFinite(value) ? value : repaired(time);
    }

    /** Threads may race to make the repair. Its fields are final, and any one gives the same values. */
    private Complex repaired(double time) {
        if (UNREPAIRED.get()) {
            return formula.at(time);
        }
        Repair known = repair;
        if (known == null) {
            known = new Repair(survey);
            repair = known;
        }
        return known.at(time);
    }

    /** The formula in doubles, to be followed as closely as their rounding allows. */
    private record Plain(Survey survey) implements ChebyshevCells.Source {
        @Override
        public Complex at(double centre, double offset) {
            return survey.formula.at(centre + offset);
        }

        @Override
        public double tolerance(double centre, double half) {
            if (!survey.isTame(centre, half)) {
                return Double.NaN;
            }
            double rounding = survey.formula
                    .enclose(Ball.rounded(centre, 0, 0, 0), centre)
                    .error();
            return Math.min(rounding + 1e-18 * survey.scale, 1e-13 * survey.scale);
        }
    }
}
