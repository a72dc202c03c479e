package unravel.core.model.operator;

import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import unravel.api.Complex;
import unravel.api.Ket;
import unravel.api.Matrix;
import unravel.core.model.scalar.Formula;
import unravel.core.model.scalar.PathState;

/** A scalar that reads the state itself. */
final class Overlap extends Formula {
    private final Function<Ket, Complex> ofPsi;

    /** ⟨u|ψ⟩. */
    Overlap(Ket u) {
        super(u, PSI, false);
        this.ofPsi = u::dot;
    }

    /** ⟨ψ|A|ψ⟩, which is real if A is Hermitian. */
    Overlap(Matrix a) {
        super(a, PSI, a.isHermitian());
        this.ofPsi = psi -> psi.dot(a.times(psi));
    }

    @Override
    public double real(double time, @Nullable PathState state) {
        return complex(time, state).re();
    }

    @Override
    public Complex complex(double time, @Nullable PathState state) {
        return ofPsi.apply(Objects.requireNonNull(state).psi());
    }
}
