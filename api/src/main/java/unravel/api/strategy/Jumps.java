package unravel.api.strategy;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import unravel.api.Ket;
import unravel.api.KetBuffer;

/** A reusable list of jumps ψ → φₖ at the rates λₖ. A jump record calls one by its place in this list. */
public final class Jumps {
    private final int dimension;
    private @Nullable KetBuffer[] targets = new KetBuffer[2];
    private double[] rates = new double[2];
    private int size;

    /** The first jumps may have targets that are made only when asked for. */
    private int deferred;

    private @Nullable IntFunction<Ket> maker;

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
        return Objects.checkIndex(jump, size) < deferred
                ? Objects.requireNonNull(maker).apply(jump)
                : Objects.requireNonNull(targets[jump]);
    }

    void clear() {
        size = 0;
        deferred = 0;
    }

    /** Adds a jump without a target, to a list that has only such jumps. */
    void addDeferred(double rate) {
        makeRoom();
        rates[size++] = rate;
        deferred = size;
    }

    void makeTargetsBy(IntFunction<Ket> function) {
        maker = function;
    }

    private void makeRoom() {
        if (size == rates.length) {
            rates = Arrays.copyOf(rates, 2 * size);
            targets = Arrays.copyOf(targets, 2 * size);
        }
    }

    private KetBuffer append(double rate) {
        makeRoom();
        KetBuffer target = targets[size];
        if (target == null) {
            target = new KetBuffer(dimension);
            targets[size] = target;
        }
        rates[size++] = rate;
        return target;
    }
}
