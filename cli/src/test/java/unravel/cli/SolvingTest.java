package unravel.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Where auto would take a rank and the exact solver is sooner, it solves, and programs notice no other difference. */
class SolvingTest {
    private static final String CHAIN = """
        dims: {sites: N, levels: 2}
        define: {N: 3, T: 0.3, end: 60}
        hamiltonian: -0.5*sum(k = 0..N-2, sz(k)*sz(k+1)) + sum(k = 0..N-1, 0.7*sx(k) + 0.5*sz(k))
        baths:
          - {coupling: sx(k), for: k = 0..N-1, spectral-density: "w -> ohmic(w, 0.02, 10)", temperature: T}
        initial: vacuum
        times: {from: 0, to: end, points: 4}
        observables: {z: sz(0)}
        """;

    @TempDir
    Path folder;

    private Path model;
    private double[] exact;

    @BeforeEach
    void solve() {
        model = Models.write(folder, CHAIN);
        exact = columns(Reply.of("exact", model, "--format csv")).get("z");
    }

    @Test
    void theResultIsExactAndSaysSo() {
        Reply reply = Reply.of("run", model, "--seed 1 --format csv");
        assertThat(reply.err()).contains("solves the master equation exactly", "--rank auto");
        assertThat(columns(reply).get("z")).containsExactly(exact, within(1e-9));
        assertThat(columns(reply).get("z_stderr")).containsOnly(0);
    }

    @Test
    void itHasEveryKeyOfARank() {
        List<String> sampled =
                Reply.of("run", model, "--seed 1 -n 64 --rank 2 --format json").done().json().keys().stream()
                        .toList();
        assertThat(Reply.of("run", model, "--seed 1 --format json")
                        .done()
                        .json()
                        .keys())
                .containsAll(sampled);
    }

    @Test
    void itsFolderResumesAndMerges() {
        Path first = folder.resolve("first");
        Path second = folder.resolve("second");
        Reply.of("run", model, "--seed 1 --out", first).done();
        Reply.of("run", model, "--seed 2 --out", second).done();
        assertThat(columns(Reply.of("run", model, "-n 50000 --resume --format csv --out", first))
                        .get("z"))
                .containsExactly(exact, within(1e-9));
        assertThat(columns(Reply.of("merge", first, second, "--format csv")).get("z"))
                .containsExactly(exact, within(1e-9));
    }

    @Test
    void aShardSamples() {
        Reply reply = Reply.of("run", model, "--seed 1 -n 256 --shard 0/2 --format csv --out", folder.resolve("shard"));
        assertThat(reply.err()).contains("auto chose --rank");
        assertThat(columns(reply).get("z_stderr")[3]).isPositive();
    }

    @Test
    void checkAdvisesTheSameWithACost() {
        assertThat(Reply.of("check", model).done().out())
                .contains("Next: unravel exact", "Cost: The exact solution takes");
    }

    @Test
    void realTrajectoriesGetAHintOnlyIfTheSolverIsMuchSooner() {
        Path plain = Models.write(folder, """
        dims: 12
        hamiltonian: a + adag + 0.3*n*n
        channels: [{operator: a, rate: 1}]
        initial: ket(0)
        times: [0, 10]
        observables: {level: n}
        """);
        assertThat(Reply.of("run", plain, "--seed 1 -n 1e9 --timeout 0.5s").err())
                .contains("unravel exact", "much sooner");
        assertThat(Reply.of("run", plain, "--seed 1 -n 10").done().err()).doesNotContain("much sooner");
    }

    @Test
    void aTimeoutEndsALongDerivation() {
        Reply.of("run", model, "--set N=11 --timeout 0.2s").refused(2, "time ran out");
        Reply.of("exact", model, "--set N=11 --timeout 0.2s").refused(2, "time ran out");
    }

    private static Columns columns(Reply reply) {
        return Columns.parse(reply.done().out());
    }
}
