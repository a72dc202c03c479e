package unravel.numerics.solve;

import org.jspecify.annotations.Nullable;
import unravel.numerics.Tuning;
import unravel.numerics.generator.Generator;
import unravel.numerics.generator.Superoperator;
import unravel.numerics.storage.Storage;

/** (z − 𝓛)⁻¹ itself, by elimination in the d² × d² matrix. It serves where that is small or banded. */
record DirectInverse(Storage matrix, Band band) implements Inverse {
    /** Null if one elimination would take longer than this on a typical core, or would not fit in so many bytes. */
    static @Nullable DirectInverse within(Generator generator, double seconds, double bytes) {
        double size = Math.pow(generator.dimension(), 2);
        double entries =
                2.0 * generator.dimension() * generator.effectiveHamiltonian().entries();
        for (Generator.Pair pair : generator.pairs()) {
            entries += 2 * pair.left().entries() * pair.right().entries();
        }
        // Entries that fall on one place are added up, and no band is narrower than half a row.
        double perRow = Math.min(size, entries / size) / 2;
        double least = Tuning.ENTRY_SECONDS * entries + Tuning.LOOP_SECONDS * size * perRow * perRow;
        if (size > 1 << 24 || least > seconds || 128 * entries > bytes) {
            return null;
        }
        Storage matrix = new Superoperator(generator).matrix();
        Band band = Band.of(matrix);
        return Tuning.LOOP_SECONDS * band.work() > seconds || band.bytes() > bytes
                ? null
                : new DirectInverse(matrix, band);
    }

    @Override
    public OperatorMap at(double re, double im) {
        BandFactors factors = new BandFactors(matrix, band, re, im);
        return (y, hermitian, out) -> {
            factors.solve(out.set(y).re(), out.im());
            return hermitian ? out.addAdjoint(0.5) : out;
        };
    }
}
