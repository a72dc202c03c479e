package unravel.core.model.operator;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import unravel.api.Complex;
import unravel.api.Matrix;
import unravel.api.MatrixBuilder;
import unravel.api.Operator;
import unravel.api.Space;

/** The named matrices of one subsystem. Level 0 is the lowest: no quanta, or the spin's m = −j. */
public final class StandardMatrices {
    private final Map<List<Object>, Matrix> made = new HashMap<>();

    /** One of sx, sy, sz, sp, sm, jx, jy, jz, jp, jm, a, adag and n. */
    public Matrix named(String name, int levels) {
        return made.computeIfAbsent(
                List.of(name, levels),
                key -> name.startsWith("j") ? spin(name, levels) : ofSpace(name, Space.of(levels)));
    }

    /** Σ pₖ|k⟩⟨k| with pₖ ∝ (n̄/(1 + n̄))ᵏ, and the trace 1 on these levels. */
    public static Matrix thermal(double quanta, int levels) {
        MatrixBuilder weights = Matrix.builder(levels);
        double sum = 0;
        for (int k = 0; k < levels; k++) {
            double weight = Math.pow(quanta / (1 + quanta), k);
            weights.add(k, k, weight, 0);
            sum += weight;
        }
        return weights.build().times(1 / sum);
    }

    private static Matrix ofSpace(String name, Space alone) {
        Operator operator = switch (name) {
            case "sx" -> alone.sx(0);
            case "sy" -> alone.sy(0);
            case "sz" -> alone.sz(0);
            case "sp" -> alone.sp(0);
            case "sm" -> alone.sm(0);
            case "a" -> alone.a(0);
            case "adag" -> alone.adag(0);
            default -> alone.n(0);
        };
        return operator.terms().get(0).matrix();
    }

    /** J₊|k − 1⟩ = √(k(2j + 1 − k))|k⟩, with 2j + 1 levels. */
    private static Matrix spin(String name, int levels) {
        MatrixBuilder raising = Matrix.builder(levels);
        MatrixBuilder z = Matrix.builder(levels);
        for (int k = 0; k < levels; k++) {
            z.add(k, k, k - (levels - 1) / 2.0, 0);
            if (k > 0) {
                raising.add(k, k - 1, Math.sqrt((double) k * (levels - k)), 0);
            }
        }
        Matrix up = raising.build();
        return switch (name) {
            case "jp" -> up;
            case "jm" -> up.dagger();
            case "jx" -> up.plus(up.dagger()).times(0.5);
            case "jy" -> up.plus(up.dagger().times(-1)).times(new Complex(0, -0.5));
            default -> z.build();
        };
    }
}
