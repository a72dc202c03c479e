package unravel.core.frame;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import unravel.api.Coefficient;
import unravel.api.Ket;
import unravel.api.KetBuffer;
import unravel.api.Matrix;
import unravel.api.MatrixBuilder;
import unravel.api.Operator;
import unravel.api.equation.Matrices;
import unravel.numerics.dense.Dense;
import unravel.numerics.storage.Diagonal;

/**
 * The frame φ = exp(iFτ)ψ with a diagonal F and τ = t − t₀, in which an operator's entry (j, l) gains the factor
 * exp(i(Fⱼ − Fₗ)τ). It is exact: nothing that oscillates is dropped. One thread turns the operators; any may turn states.
 */
public final class RotatingFrame {
    private static final Coefficient STILL = Coefficient.ONE;

    private final double[] energies;
    private final double start;

    /** Shifts that differ by less than this are the same but for rounding. */
    private final double rounding;

    /** By shift, so that terms that turn alike share their coefficient. */
    private final TreeMap<Double, Coefficient> phases = new TreeMap<>(Map.of(0.0, STILL));

    /** The frame of the model itself if {@code energies} is empty. */
    RotatingFrame(double[] energies, double start) {
        this.energies = energies;
        this.start = start;
        this.rounding =
                16 * Math.ulp(Arrays.stream(energies).map(Math::abs).max().orElse(0));
    }

    public boolean isStill() {
        return energies.length == 0;
    }

    /** K in this frame: turned, less F. */
    Operator generator(Operator k) {
        return turned(k).minus(diagonal(energies));
    }

    static Operator diagonal(double[] entries) {
        return Operator.of(Matrices.of(new Diagonal(entries, new double[0])));
    }

    /** The operator in this frame. */
    public Operator turned(Operator operator) {
        if (isStill()) {
            return operator;
        }
        List<Operator> parts = new ArrayList<>();
        for (Operator.Term term : operator.terms()) {
            split(term.matrix())
                    .forEach((shift, part) -> parts.add(Operator.of(part)
                            .times(term.coefficient().times(phase(shift).getValue()))));
        }
        return Operator.sum(operator.dimension(), parts);
    }

    /** Operators in this frame, up to a phase that they share. That is all that a jump term LρA† depends on. */
    public List<Operator> turnedTogether(List<Operator> operators) {
        return isStill() || shifts(operators) <= 1
                ? operators
                : operators.stream().map(this::turned).toList();
    }

    /** How many different shifts of F the entries of these operators make. */
    int shifts(List<Operator> operators) {
        TreeMap<Double, Boolean> found = new TreeMap<>();
        for (Operator operator : operators) {
            for (Operator.Term term : operator.terms()) {
                term.matrix().forEach((row, column, re, im) -> found.put(shift(row, column), true));
            }
        }
        return found.size();
    }

    /** Overwrites a state of this frame with the one that it stands for. */
    public KetBuffer toModel(KetBuffer state, double time) {
        return turn(state, start - time);
    }

    /** The reverse of {@link #toModel}. */
    public Ket fromModel(KetBuffer state, double time) {
        return turn(state, time - start);
    }

    private KetBuffer turn(KetBuffer state, double duration) {
        for (int j = 0; j < energies.length; j++) {
            double cos = Math.cos(energies[j] * duration);
            double sin = Math.sin(energies[j] * duration);
            state.set(j, cos * state.re(j) - sin * state.im(j), cos * state.im(j) + sin * state.re(j));
        }
        return state;
    }

    /** Multiplies row j of a block by exp(iFⱼ·(time − t₀)·sign): +1 turns its columns into this frame, and −1 back. */
    public Dense turn(Dense block, double time, int sign) {
        double[] re = block.re();
        double[] im = block.im();
        for (int j = 0; j < energies.length; j++) {
            double cos = Math.cos(energies[j] * (time - start));
            double sin = sign * Math.sin(energies[j] * (time - start));
            for (int k = j * block.columns(); k < (j + 1) * block.columns(); k++) {
                double x = re[k];
                re[k] = cos * x - sin * im[k];
                im[k] = cos * im[k] + sin * x;
            }
        }
        return block;
    }

    /** Overwrites an operator of this frame with the one that it stands for. */
    public Dense operatorToModel(Dense rho, double time) {
        return isStill()
                ? rho
                : rho.set(turn(turn(rho, time, -1).adjoint(), time, -1).adjoint());
    }

    private Map<Double, Matrix> split(Matrix matrix) {
        Map<Double, MatrixBuilder> builders = new TreeMap<>();
        if (shifts(List.of(Operator.of(matrix))) == 1) {
            double[] only = new double[1];
            matrix.forEach((row, column, re, im) -> only[0] = energies[row] - energies[column]);
            return Map.of(phase(only[0]).getKey(), matrix);
        }
        matrix.forEach((row, column, re, im) -> builders.computeIfAbsent(
                        shift(row, column), absent -> Matrix.builder(matrix.dimension()))
                .add(row, column, re, im));
        Map<Double, Matrix> parts = new TreeMap<>();
        builders.forEach((shift, builder) -> parts.put(shift, builder.build()));
        return parts;
    }

    private double shift(int row, int column) {
        return phase(energies[row] - energies[column]).getKey();
    }

    private Map.Entry<Double, Coefficient> phase(double shift) {
        Map.Entry<Double, Coefficient> known = phases.ceilingEntry(shift - rounding);
        if (known != null && known.getKey() <= shift + rounding) {
            return known;
        }
        Coefficient turning = Coefficient.of(t -> Math.cos(shift * (t - start)), t -> Math.sin(shift * (t - start)));
        phases.put(shift, turning);
        return Map.entry(shift, turning);
    }
}
