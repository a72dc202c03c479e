package unravel.core.model;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static unravel.core.model.Snippets.completed;
import static unravel.core.model.Snippets.file;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import unravel.api.InvalidInputException;

class BadInputTest {
    /** The lines of a model, joined by ~; then the line and column of the error, and a part of its message. */
    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            hamiltonain: sx;                                    1:1;  Did you mean 'hamiltonian'?
            c_ops: [sm];                                        1:1;  Did you mean 'channels'?
            dims: 2~dims: 3;                                    2:1;  given twice, first at m.yaml:1:1
            channels:~- operator: sm~  rat: 1;                  3:3;  Did you mean 'rate'?
            channels:~- operator: sm~  rate:;                   3:3;  'rate' has no value
            channels:~- rate: 1;                                2:3;  a channel needs 'operator'
            channels:~  operator: sm;                           2:3;  must be a list
            define: {gamma: 1}~hamiltonian: 2*gama*sx;          2:16; unknown name 'gama'. Did you mean 'gamma'?
            hamiltonian: "sx + szz";                            1:20; Did you mean 'sz'?
            hamiltonian: >~  sx +~    2*foo;                    3:7;  unknown name 'foo'
            define: {x: y, y: 1};                               1:13; Move it up
            define: {t: 1};                                     1:10; reserved
            define:~  g t: 1;                                  2:5;  'gamma: exp(-t)'
            define: {g: 1}~hamiltonian: g(t)*sx;                2:14; takes no arguments
            define: {a: 1}~channels:~- operator: a;             3:13; hides the built-in
            define: {unused: 1/0};                              1:20; must not be 0
            hamiltonian: sigmax();                              1:14; write sx
            hamiltonian: a.dag()*a;                             1:15; dag(x)
            hamiltonian: 2 sx;                                  1:16; Write * between factors
            hamiltonian: 0,5*sx;                                1:15; decimal mark is a point
            hamiltonian: (sx;                                   1:17; expected ')'
            hamiltonian: [[0, 1], [1, 0]] * 2;                  1:31; in quotes
            hamiltonian: sin(sx);                               1:18; sin needs a number
            hamiltonian: sx^0.5;                                1:14; whole number
            initial: |0>;                                       1:10; Write ket(0)
            initial: |1>;                                       1:10; Write ket(0)
            initial: (|0> + |1>)/sqrt(2);                       1:11; Write ket(0)
            initial: basis(2, 0);                               1:10; write ket(k)
            initial: ket(0)*ket(1);                             1:17; ket(0, 1)
            initial: ket(2);                                    1:14; from 0 to 1, but is 2
            initial: ket(0) - ket(0);                           1:10; cannot be normalised
            initial: [[1, 0], [0, -0.5]];                       1:10; must be positive
            initial: [[1, 1], [0, 1]];                          1:10; Hermitian
            initial: [1, 0, 0];                                 1:10; of the dimension 2
            initial: [[1, 0], [0]];                             1:19; must be square
            dims: [2, 2]~hamiltonian: sx;                       2:14; needs the index
            dims: [2, 3]~hamiltonian: sx(1);                    2:14; needs two levels
            dims: [2, 2]~hamiltonian: sx(0) + [[1, 0], [0, 1]]; 2:22; on(k, matrix)
            dims: [2, 2]~hamiltonian: sum(k = 0..2, sx(k));     2:31; (with k = 2)
            dims: 2.5;                                          1:7;  whole number
            dims: x~define: {x: sx};                            2:13; 'dims' must be made of numbers
            hamiltonian: sp;                                    1:14; must be Hermitian
            hamiltonian: exp(i*t)*sx;                           1:14; must be Hermitian
            hamiltonian: sx/t;                                  1:14; must be finite
            hamiltonian: step(exp(i*t))*sx;                     1:19; must be real
            channels:~- operator: sp~- operator: sm~  rate: 1i; 4:9;  must be real
            channels:~- operator: sm~  rate: sqrt(1 - t);       3:9;  must be real
            channels:~- operator: sm~  rate: 1/(t - 3.14159);   3:9;  must be finite
            channels:~- operator: sm/t~  rate: t;          2:13; must be finite
            channels:~- operator: sm~  for: k = 3..0;           3:8;  counts upwards
            observables: {x: sx, y: sy/t};                      1:25; must be finite
            times: [0, 2, 1];                                   1:15; 1 follows 2
            times: [0, t];                                      1:12; must be constant
            times: {from: 1, to: 0, points: 3};                 1:22; later than 'from'
            times: {from: 0, to: 1, point: 3};                  1:25; Did you mean 'points'?
            hamiltonian: load("absent.npy");                    1:14; there is no file
            run: {trajectories: 0};                             1:21; whole number from 1
            run: {negative: ignore};                            1:17; fail, reverse, weight
            run: {timeout: 5 weeks};                            1:16; 1h30m
            define: &x {y: *x};                                 1:16; alias
            name: a~---~name: b;                                3:1;  second document
            """)
    void theMessageGivesThePlaceAndTheCause(String lines, String place, String cause) {
        assertThatThrownBy(() -> file(completed(lines.replace('~', '\n'))).run())
                .isInstanceOf(InvalidInputException.class)
                .hasMessageStartingWith("m.yaml:" + place + ": ")
                .hasMessageContaining(cause);
    }
}
