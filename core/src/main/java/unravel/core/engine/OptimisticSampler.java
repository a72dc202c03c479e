package unravel.core.engine;

import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import unravel.api.CannotUnravelException;
import unravel.core.dynamics.NegativeRate;
import unravel.core.statistics.Sampler;
import unravel.core.statistics.Tally;

/**
 * Weights that are rarely needed. A block runs without them, which is faster, and again with them if it meets a negative
 * rate. Both attempts draw the same random numbers, so they differ only in trajectories that meet one.
 */
final class OptimisticSampler implements Sampler {
    private final Sampler plain;
    private final Supplier<Sampler> factory;
    private @Nullable Sampler weighted;

    OptimisticSampler(Sampler plain, Supplier<Sampler> weighted) {
        this.plain = plain;
        this.factory = weighted;
    }

    @Override
    public Kind kind() {
        return plain.kind();
    }

    @Override
    public long firstIndex(long block) {
        return plain.firstIndex(block);
    }

    @Override
    public Tally run(long block, long count, BooleanSupplier cancelled) {
        try {
            return plain.run(block, count, cancelled);
        } catch (CannotUnravelException refusal) {
            if (!NegativeRate.caused(refusal)) {
                throw refusal;
            }
            return weighted().run(block, count, cancelled);
        }
    }

    private synchronized Sampler weighted() {
        if (weighted == null) {
            weighted = factory.get();
        }
        return weighted;
    }
}
