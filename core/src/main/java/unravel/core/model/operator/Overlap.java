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
        private final RowIndex a;

        public Expectation(Matrix a) {
            super(PSI, a.isHermitian());
            this.a = new RowIndex(a);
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
            double re = 0;
            double im = 0;
            for (int row = 0; row < psi.dimension(); row++) {
                for (int k = a.start[row]; k < a.start[row + 1]; k++) {
                    double x = a.re[k] * psi.re(a.columns[k]) - a.im[k] * psi.im(a.columns[k]);
                    double y = a.re[k] * psi.im(a.columns[k]) + a.im[k] * psi.re(a.columns[k]);
                    re += psi.re(row) * x + psi.im(row) * y;
                    im += psi.re(row) * y - psi.im(row) * x;
                }
            }
            return new Complex(re, im);
        }
    }
}
