package unravel.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands on models with baths. */
class BathTest {
    static final String SPIN_BOSON = """
            dims: 2
            define: {alpha: 0.05}
            hamiltonian: 0.5*sz + 0.4*sx
            baths: [{coupling: sz, spectral-density: "w -> ohmic(w, alpha, 4)", temperature: 0.8}]
            initial: ket(1)
            times: [0, 2, 4]
            """;

    private static final String SECULAR = """
            dims: [3, 3]
            define: {T: 1}
            hamiltonian: n(0) + 1.4*n(1) + 0.3*(ketbra(0, 1, 0) + ketbra(1, 0, 0))*(ketbra(1, 2, 1) + ketbra(2, 1, 1))
            baths:
              - {coupling: a(k) + adag(k), for: k = 0..1, spectral-density: w -> 0.1*w, temperature: T, equation: secular}
            initial: ket(1, 1)
            times: [0, 1, 2]
            observables: {z: n(0)}
            """;

    @TempDir
    Path folder;

    @Test
    void checkTellsOfANegativeStateAndWarnsOfAStrongCoupling() {
        Path model = Models.write(folder, SPIN_BOSON);
        assertThat(Reply.of("check", model).done().out())
                .containsIgnoringWhitespaces("has an eigenvalue of -")
                .doesNotContain("too strong");
        assertThat(Reply.of("check --set alpha=1 --format json", model).done().out())
                .contains("bath 1 (sz) is too strong");
    }

    @Test
    void shardsAndResumedRunsAgreeAndNoticeAnotherBath() {
        Object run = "run --seed 5 --format json";
        Path model = Models.write(folder, SECULAR);
        double[] whole = mean(Reply.of(run, model, "-n 2500"));
        Reply.of(run, model, "-n 2500 --shard 0/2 --out", folder.resolve("0")).done();
        Reply.of(run, model, "-n 2500 --shard 1/2 --out", folder.resolve("1")).done();
        assertThat(mean(Reply.of("merge --format json", folder.resolve("0"), folder.resolve("1"))))
                .containsExactly(whole, within(1e-12));
        Path grown = folder.resolve("grown");
        Reply.of(run, model, "-n 100 --out", grown).done();
        Reply.of(run, model, "-n 2500 --set T=2 --resume --out", grown).refused(2, "baths");
        assertThat(mean(Reply.of(run, model, "-n 2500 --resume --out", grown))).containsExactly(whole, within(1e-12));
    }

    private static double[] mean(Reply reply) {
        return reply.done().json().object("observables").object("z").numbers("mean");
    }
}
