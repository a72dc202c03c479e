package unravel.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The model files of the commands' tests. */
final class Models {
    /** ⟨n⟩ = exp(−γt). */
    static final String DECAY = """
            dims: 2
            define: {gamma: 1}
            channels: [{operator: sm, rate: gamma}]
            initial: ket(1)
            times: {from: 0, to: 1, points: 3}
            observables: {n: n}
            """;

    /** P-divisible for a depth up to 1, and never CP-divisible. ⟨z⟩ falls as exp(−2t). */
    static final String ETERNAL = """
            dims: 2
            define: {depth: 1}
            channels: [{operator: sp}, {operator: sm}, {operator: sz, rate: -depth*tanh(t)/2}]
            initial: -0.49*ket(0) + sqrt(1 - 0.49^2)*ket(1)
            times: {from: 0, to: 2, points: 5}
            observables: {x: sx, z: sz}
            """;

    /** Coherence returns from t = π/2, which no positive unraveling can follow. */
    static final String DEPHASING = """
            dims: 2
            channels: [{operator: sz, rate: 0.2*cos(t)}]
            initial: ket(0) + ket(1)
            times: {from: 0, to: 3, points: 4}
            """;

    /** Its ensemble is not finite, so every trajectory costs time. */
    static final String DRIVEN = """
            dims: 3
            hamiltonian: 2*(a + adag)
            channels: [{operator: a}]
            initial: ketbra(0, 0) + 3*ketbra(2, 2)
            times: {from: 0, to: 1, points: 3}
            observables: {n: n}
            """;

    private Models() {}

    static Path write(Path folder, String text) {
        try {
            return Files.writeString(Files.createTempFile(folder, "model", ".yaml"), text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
