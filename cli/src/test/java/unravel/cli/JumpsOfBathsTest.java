package unravel.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import unravel.api.Bath;
import unravel.api.Channel;
import unravel.api.Model;
import unravel.api.Space;
import unravel.core.SavedRun;
import unravel.core.Trajectory;
import unravel.core.model.Baths;

/** A jump says which bath caused it, also where several baths drive one transition. */
class JumpsOfBathsTest {
    @TempDir
    Path folder;

    @Test
    void eachBathHasItsOwnChannelWithItsOwnRate() {
        Space qubit = Space.of(2);
        Model system = Model.builder(qubit)
                .hamiltonian(qubit.sz(0))
                .initial(qubit.ket(1))
                .times(0, 1, 2)
                .build();
        Bath cold = Bath.ofSpectrum(qubit.sx(0), w -> w > 0 ? 0.3 : 0).withApproximation(Bath.Approximation.SECULAR);
        Bath hot = Bath.ofSpectrum(qubit.sx(0).times(2), w -> w > 0 ? 0.2 : 0.1).withSecularCutoff(0.1);
        Model one = Baths.attach(system, List.of(cold));
        assertThat(one.channels()).extracting(Channel::name).containsExactly("eigenstate 1 to 0");

        List<Channel> channels =
                Baths.attach(one, List.of(hot.withName("hot"), cold)).channels();
        assertThat(channels)
                .extracting(Channel::name)
                .containsExactly(
                        "bath 1: eigenstate 1 to 0",
                        "hot: eigenstate 1 to 0",
                        "bath 3: eigenstate 1 to 0",
                        "hot: eigenstate 0 to 1");
        assertThat(channels.stream()
                        .mapToDouble(channel -> channel.rate().re(0))
                        .toArray())
                .containsExactly(new double[] {0.3, 0.8, 0.3, 0.4}, within(1e-12));
    }

    /** The first level decays once, by a plain channel or by one of three baths, at the rates 1, 2, 3 and 4. */
    @ParameterizedTest
    @ValueSource(ints = {2, 12})
    void theJumpsDivideAsTheRatesDo(int levels) {
        Path model = Models.write(folder, """
                dims: %s
                define:
                  x: ketbra(0, 1) + ketbra(1, 0)
                  down: ketbra(0, 1)
                hamiltonian: n + 0.1*n^2
                channels: [{operator: down, rate: 1}]
                baths: [{for: k = 2..4, coupling: x, spectrum: w -> k*step(w), equation: secular}]
                initial: ket(1)
                times: [0, 3]
                observables: {n: n}
                """.formatted(levels));
        int count = 2000;
        Path out = folder.resolve("run");
        Reply.of("run", model, "--strategy mcwf --seed 1 -n", count, "--keep", count, "--out", out)
                .done();
        Map<String, Long> counts = jumps(out).stream()
                .collect(Collectors.groupingBy(jump -> jump.index() + " " + jump.label(), Collectors.counting()));
        List<String> causes = List.of(
                "0 down",
                "1 bath 1 (x): eigenstate 1 to 0",
                "2 bath 2 (x): eigenstate 1 to 0",
                "3 bath 3 (x): eigenstate 1 to 0");
        assertThat(counts).containsOnlyKeys(causes);
        for (int k = 0; k < causes.size(); k++) {
            double share = (k + 1) / 10.0;
            assertThat((double) counts.get(causes.get(k)) / count)
                    .isCloseTo(share, within(4 * Math.sqrt(share * (1 - share) / count)));
        }
    }

    @Test
    void aRunThatWasSavedWithOneChannelForBothNamesThemWhenMoreAreKept() throws IOException {
        Recorded run = Release.V1_1.run("two-baths");
        Path saved = run.copy(folder);
        List<Trajectory.Jump> before = jumps(saved);
        Reply.of("run", run.model(), "--set drive=1 --keep 4 --resume --out", saved)
                .done();
        List<Trajectory.Jump> after = jumps(saved);
        assertThat(before).anyMatch(jump -> jump.label().startsWith("eigenstate"));
        for (int k = 0; k < before.size(); k++) {
            assertThat(after.get(k).time()).isCloseTo(before.get(k).time(), within(1e-6));
            assertThat(after.get(k).label())
                    .startsWith("bath ")
                    .endsWith(before.get(k).label());
        }
    }

    private static List<Trajectory.Jump> jumps(Path run) {
        return SavedRun.result(run).kept().stream()
                .flatMap(kept -> kept.jumps().stream())
                .toList();
    }
}
