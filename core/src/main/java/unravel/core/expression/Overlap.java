package unravel.core.expression;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import unravel.api.Complex;
import unravel.api.Ket;
import unravel.api.Matrix;

/** The scalars that read the state itself: ⟨u|ψ⟩ and ⟨ψ|A|ψ⟩. */
final class Overlap {
    private Overlap() {}

    /** ⟨u|ψ⟩. */
    static final class Amplitude extends Formula {
        private final Ket u;

        Amplitude(Ket u) {
            super(PSI, false);
            this.u = u;
        }

        @Override
        Object variety() {
            return u;
        }

        @Override
        double real(double time, @Nullable State state) {
            return complex(time, state).re();
        }

        @Override
        Complex complex(double time, @Nullable State state) {
            return u.dot(Objects.requireNonNull(state).psi());
        }
    }

    /** ⟨ψ|A|ψ⟩, which is real if A is Hermitian. */
    static final class Expectation extends Formula {
        private final Rows a;

        Expectation(Matrix a) {
            super(PSI, a.isHermitian());
            this.a = new Rows(a);
        }

        @Override
        Object variety() {
            return a;
        }

        @Override
        double real(double time, @Nullable State state) {
            return complex(time, state).re();
        }

        @Override
        Complex complex(double time, @Nullable State state) {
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
