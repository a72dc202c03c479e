package unravel.core.model;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import unravel.api.InvalidInputException;

/** Damaged input either loads, or is refused with its place. Any other exception fails the property. */
class DamageTest {
    private static final String[] PIECES =
            "( ) [ ] { } , : - * / ^ .. \" ' # & | > ! ? % \\ = ; . 0 1 9 e i t k sx ket( 1e308 1e-320 *x &x γ − 😀 \n \t \n-"
                    .split(" ");

    private static final String MODEL = """
            name: &x "Two spins"
            dims: {sites: N, levels: 2}
            define:
              N: 2
              f: sqrt(2)*exp(i/3)
              M: [[0, 1], [f, 0]]
            hamiltonian: sum(k = 0..N-1, sx(k)^2) + on(0, M + dag(M))
            channels:
              - {operator: ketbra(0, 1, k), rate: max(1, k), for: k = 0..1}
            initial: displace(0.5, 1) * prod(k = 0..1, sp(k)) * vacuum + ket(0, 1)
            times: [0, 0.5, 1]
            observables:
              z: >
                step(t - 0.5)*abs(cos(t)) * ket(1, 1)*bra(0, 0)
            run: {options: {basis: [[1, 0], [0, 1]]}, seed: 1, timeout: 5s}
            """;

    @Property(tries = 3000, seed = "1")
    void models(@ForAll long seed) {
        String text = new String(damaged(MODEL.getBytes(UTF_8), seed), UTF_8);
        loadsOrIsRefused(
                () -> ModelFile.restore(text, "m.yaml", Map.of(), Map.of()).run());
    }

    @Property(tries = 2000, seed = "2")
    void tables(@ForAll long seed, @ForAll boolean named, @ForAll boolean spaces) {
        String clean =
                spaces ? "# t x g\n0 1 2.5\n4 1 -1e-3\n10 1 2\n" : "Title\n\"t\";x;g\n0;a;2,5\n4;;\"1\"\n10;1;2\n";
        String lines = "observables:\n  o: table(\"f\", " + (named ? "\"g\"" : "2") + ", \"spline\")";
        loadsOrIsRefused(() -> DataFileTest.model(lines, damaged(clean.getBytes(UTF_8), seed)));
    }

    @Property(tries = 2000, seed = "3")
    void arrays(@ForAll long seed, @ForAll boolean binary) {
        byte[] clean = binary
                ? DataFileTest.npy("<c16", true, "2, 2", 1, 0, 2, 3, 4, 5, 6, 0)
                : "%%MatrixMarket matrix coordinate complex hermitian\n2 2 2\n1 1 1 0\n2 1 0.5 -1\n".getBytes(UTF_8);
        loadsOrIsRefused(() -> DataFileTest.model("observables:\n  o: load(\"f\")", damaged(clean, seed)));
    }

    private static void loadsOrIsRefused(Supplier<Object> load) {
        try {
            assertThat(load.get()).isNotNull();
        } catch (InvalidInputException e) {
            assertThat(e.getMessage()).matches("(m\\.yaml:\\d+:\\d+|f|f:\\d+): [^\\n]+");
        }
    }

    /** One to three cuts, each filled with nothing, a random byte, a piece of syntax, or another part of the file. */
    private static byte[] damaged(byte[] clean, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        byte[] bytes = clean;
        for (int left = 1 + random.nextInt(3); left > 0 && bytes.length > 0; left--) {
            int from = random.nextInt(bytes.length);
            int to = random.nextInt(40) == 0 ? bytes.length : Math.min(bytes.length, from + random.nextInt(4));
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            out.write(bytes, 0, from);
            switch (random.nextInt(5)) {
                case 0 -> out.write(random.nextInt(256));
                case 1 -> out.write(clean, random.nextInt(clean.length - 12), random.nextInt(12));
                case 2, 3 -> out.writeBytes(PIECES[random.nextInt(PIECES.length)].getBytes(UTF_8));
                default -> {}
            }
            out.write(bytes, to, bytes.length - to);
            bytes = out.toByteArray();
        }
        return bytes;
    }
}
