package unravel.core.model.operator;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import unravel.api.Complex;
import unravel.api.Ket;
import unravel.api.Matrix;
import unravel.core.model.scalar.Formula;
import unravel.core.model.scalar.PathState;

/** The scalars that read the state itself: ⟨u|ψ⟩ and ⟨ψ|A|ψ⟩. */
final class Overlap {
    private Overlap() {}

    /** ⟨u|ψ⟩. */
    static final class Amplitude extends Formula {
        private final Ket u;

        public Amplitude(Ket u) {
            super(PSI, false);
            this.u = u;
        }

        @Override
        public Object variety() {
            return u;
        }

        @Override
        public double real(double time, @Nullable PathState state) {
            return complex(time, state).re();
        }

        @Override
        public Complex complex(double time, @Nullable PathState state) {
            return u.dot(Objects.requireNonNull(state).psi());
        }
    }

    /** ⟨ψ|A|ψ⟩, which is real if A is Hermitian. */
    static final class Expectation extends Formula {
        private final Matrix a;

        public Expectation(Matrix a) {
            super(PSI, a.isHermitian());
            this.a = a;
        }

        @Override
        public Object variety() {
            return a;
        }

        @Override
        public double real(double time, @Nullable PathState state) {
            return complex(time, state).re();
        }

        @Override
        public Complex complex(double time, @Nullable PathState state) {
            Ket psi = Objects.requireNonNull(state).psi();
            return psi.dot(a.times(psi));
        }
    }
}
