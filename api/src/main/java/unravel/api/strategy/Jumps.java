package unravel.api.strategy;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import unravel.api.Ket;
import unravel.api.KetBuffer;

/** A reusable list of jumps ψ → φₖ at the rates λₖ. A jump record calls one by its place in this list. */
public final class Jumps {
    private final int dimension;
    private @Nullable KetBuffer[] targets = new KetBuffer[2];
    private double[] rates = new double[2];
    private int size;

    public Jumps(int dimension) {
        this.dimension = dimension;
    }

    /** Adds a jump to a copy of the unit vector {@code target}. The rate may be negative. */
    public void add(double rate, Ket target) {
        append(rate).set(target);
    }

    /** Adds a jump, and returns its target, zeroed, for the caller to fill with a unit vector. */
    public KetBuffer add(double rate) {
        return append(rate).clear();
    }

    public int size() {
        return size;
    }

    public double rate(int jump) {
        return rates[Objects.checkIndex(jump, size)];
    }

    public Ket target(int jump) {
        return Objects.requireNonNull(targets[Objects.checkIndex(jump, size)]);
    }

    void clear() {
        size = 0;
    }

    private KetBuffer append(double rate) {
        if (size == rates.length) {
            rates = Arrays.copyOf(rates, 2 * size);
            targets = Arrays.copyOf(targets, 2 * size);
        }
        KetBuffer target = targets[size];
        if (target == null) {
            target = new KetBuffer(dimension);
            targets[size] = target;
        }
        rates[size++] = rate;
        return target;
    }
}
