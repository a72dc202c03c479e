package unravel.core.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static unravel.core.model.Snippets.assertClose;
import static unravel.core.model.Snippets.model;
import static unravel.core.model.Snippets.operator;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import unravel.api.Operator;
import unravel.api.equation.Matrices;

/** Spins, fermions, exponentials and states, each held to an identity. */
class QuantumWordsTest {
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            2;            jx + 2*jy + 3*jz + 4*jp;                    (sx + 2*sy + 3*sz)/2 + 4*sp
            4;            jx*jy - jy*jx;                              i*jz
            4;            jx^2 + jy^2 + jz^2;                         15/4
            [2, 3];       jm(1);                                      jx(1) - i*jy(1)
            [2, 2, 2];    c(0)*cdag(2) + cdag(2)*c(0) + 0*c(1);       0
            [2, 2, 2];    c(2)*cdag(2) + cdag(2)*c(2);                1
            [2, 2, 2];    cdag(0)*c(2) + cdag(1)*c(1);                -sp(0)*sz(1)*sm(2) + n(1)
            [2, 2, 2];    c(2) + c(1);                                -sz(1)*sm(2) + sm(1)
            [2, 3, 2];    c(2) + c(0);                                -sz(0)*sm(2) + sm(0)
            2;            exp(-30i*sy);                               cos(30) - i*sin(30)*sy
            2;            exp(2 + sp);                                exp(2)*(1 + sp)
            2;            exp(-1e4*n + 1e-4*sp)*ketbra(0, 0);         ketbra(0, 0) + 1e-8*sp
            [2, 2, 3];    exp(sx(0) + i*pi*n(2));                     (cosh(1) + sinh(1)*sx(0))*(1 - 2*ketbra(1, 1, 2))
            3;            exp(i*pi*n);                                1 - 2*ketbra(1, 1)
            20;           exp((1 + 2i)*adag - (1 - 2i)*a);            displace(1 + 2i)
            3;            thermal(1);                                 [[4, 0, 0], [0, 2, 0], [0, 0, 1]]/7
            3;            thermal(0);                                 ketbra(0, 0)
            2;            gibbs(sy, 0.5);                             (1 - tanh(2)*sy)/2
            2;            gibbs(sy, 0) + gibbs(1e6*sx, 1);            1 - sy/2 - sx/2
            [2, 30];      bra(1, coherent(2i/3))*a(1)*sp(0)*coherent(2i/3, 1); 2i/3
            [2, 2];       ket([1, 2i], 1)*bra(0, 0);                  (1 + 2i*sp(0))*(1 - n(0))*sp(1)
            """)
    void holds(String dims, String left, String right) {
        assertClose(operator(dims, left), operator(dims, right));
    }

    @Test
    void aChainIsNeverExpanded() {
        Operator h = model("dims: {sites: 16, levels: 2}\nhamiltonian: sum(k = 0..14, sz(k)*sz(k + 1) + sx(k))")
                .hamiltonian();
        assertThat(Matrices.storage(h.terms().get(0).matrix()).bytes()).isLessThan(100_000);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            exp(i*t*sx);    needs a constant operator
            exp(1000*sx);   overflows
            thermal(-1);    must not be negative
            c;              or a value of its own
            ket([1, 2, 3]); a constant ket of 2 amplitudes
            sqtr(2);        Did you mean 'sqrt'
            Sin(2);         Did you mean 'sin'
            dispalce(2);    Did you mean 'displace'
            asec(2);        no such function
            besselk(0, 2);  no such function
            lgamma(2);      no such function
            """)
    void explains(String expression, String message) {
        assertThatThrownBy(() -> operator("2", expression)).hasMessageContaining(message);
    }
}
