package unravel.core.model.scalar;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import unravel.api.Complex;

/**
 * A scalar that is not constant, as a tree that evaluates itself. Formulas never change, and {@link Formulas} keeps one
 * instance of each, so equal ones are the same object.
 */
public abstract class Formula {
    static final int TIME = 1;
    static final int JUMPED = 2;
    public static final int PSI = 4;

    /** Which of the three it depends on. */
    public final int uses;

    /** Whether it is surely real throughout the model's times. */
    public final boolean real;

    /** The operations in one evaluation. */
    public final long size;

    /** What tells it from other formulas of its class with the same parts. */
    final Object variety;

    final int depth;
    final List<Scalar> parts;

    /** The order in which formulas were made, set once by {@link Formulas}. */
    int id;

    protected Formula(boolean real, Scalar... parts) {
        this("", 0, real, parts);
    }

    protected Formula(Object variety, int ownUses, boolean real, Scalar... parts) {
        int used = ownUses;
        long operations = 1;
        int deepest = 0;
        for (Scalar part : parts) {
            if (part.shape != null) {
                used |= part.shape.uses;
                operations += part.shape.size;
                deepest = Math.max(deepest, part.shape.depth);
            }
        }
        this.variety = variety;
        this.uses = used;
        this.real = real;
        this.size = operations;
        this.depth = deepest + 1;
        this.parts = List.of(parts);
    }

    /** These formulas and all that they are made of, each once. */
    static List<Formula> withParts(Collection<Formula> formulas) {
        List<Formula> all = new ArrayList<>(formulas);
        Set<Formula> seen = new HashSet<>(formulas);
        for (int k = 0; k < all.size(); k++) {
            for (Scalar part : all.get(k).parts) {
                if (part.shape != null && seen.add(part.shape)) {
                    all.add(part.shape);
                }
            }
        }
        return all;
    }

    /** The value of a formula that is {@link #real}. */
    public abstract double real(double time, @Nullable PathState state);

    /** The value of a formula that is not {@link #real}. */
    public Complex complex(double time, @Nullable PathState state) {
        return Complex.of(real(time, state));
    }

    /** The value of a formula of the time alone, in another arithmetic. The double {@code time} sets its switches. */
    <T extends Enclosure<T>> T enclose(T variable, double time) {
        return variable.exactly(Double.NaN);
    }

    /** The value, real or not. */
    final Complex at(double time) {
        return real ? Complex.of(real(time, null)) : complex(time, null);
    }

    /** Bounds on a formula that is {@link #real}; with no state, for every state. */
    RealRange bounds(double from, double to, @Nullable PathState state) {
        return RealRange.ALL;
    }

    /** Whether it takes only a few values, as step() and jumped do, and anything made of those alone. */
    boolean isSwitch() {
        for (Scalar part : parts) {
            if (part.shape != null && !part.shape.isSwitch()) {
                return false;
            }
        }
        return !parts.isEmpty();
    }

    /** Whether it has a factor that is a switch, and 0 here. It is then 0, even if another factor is infinite. */
    boolean isOff(double time, @Nullable PathState state) {
        return real && isSwitch() && real(time, state) == 0;
    }

    /** The function whose value says which smooth {@link #piece} of this one holds, if there are several. */
    @Nullable
    Scalar edge() {
        return null;
    }

    /** The number of the piece that holds where the edge has this value. It never falls as the value rises. */
    double piece(double edge) {
        return edge >= 0 ? 1 : 0;
    }

    /** The variable: t, or in a function of frequency that. */
    public static final class Time extends Formula {
        public Time() {
            super("t", TIME, true);
        }

        @Override
        <T extends Enclosure<T>> T enclose(T variable, double time) {
            return variable;
        }

        @Override
        public double real(double time, @Nullable PathState state) {
            return time;
        }

        @Override
        RealRange bounds(double from, double to, @Nullable PathState state) {
            return new RealRange(from, to);
        }
    }

    /** 1 once the trajectory has jumped, and 0 before. */
    public static final class Jumped extends Formula {
        public Jumped() {
            super("jumped", JUMPED, true);
        }

        @Override
        boolean isSwitch() {
            return true;
        }

        @Override
        public double real(double time, @Nullable PathState state) {
            return Objects.requireNonNull(state).jumped() ? 1 : 0;
        }

        @Override
        RealRange bounds(double from, double to, @Nullable PathState state) {
            return state == null ? new RealRange(0, 1) : new RealRange(real(from, state), real(from, state));
        }
    }
}
