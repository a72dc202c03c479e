package unravel.core.engine.rank;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import unravel.core.model.ModelFile;
import unravel.core.statistics.Tally;

/** Where a nearly pure state has light parts that replicas seldom draw, the bars cover the truth and are not needlessly wide. */
class RarePartsTest {
    private static final boolean STUDY = Boolean.getBoolean("unravel.rank.study");
    private static final int SEEDS = STUDY ? 48 : 3;
    private static final int REPLICAS = 32;
    private static final String TIMES = "times: {from: 0, to: 5, points: 6}\n";

    private static final String WEAK_BATH = """
            dims: 6
            hamiltonian: n - 0.05*n*(n - 1)
            baths: [{coupling: a + adag, spectral-density: "w -> 0.001*w*exp(-w/5)", equation: tcl2, lamb-shift: true}]
            initial: ket(1)
            observables: {level: n}
            """;

    private static final String WEAK_LOSS = """
            dims: 12
            hamiltonian: 0.3*(a + adag) + 0.2*n*n
            channels: [{operator: a, rate: 0.002}, {operator: n, rate: 0.0005}]
            initial: ket(3)
            observables: {level: n}
            """;

    /** Each branch is weaker than the one before by a factor, and the last is observed. */
    private static final String BRANCHES = """
            dims: %d
            define: {last: %d, factor: %s}
            channels: [{operator: "ketbra(k, 0)", rate: 0.05*factor^(k - 1), for: k = 1..last}]
            initial: ket(0)
            observables: {shelved: "ketbra(last, last)"}
            """;

    /** What is observed lies four jumps away. */
    private static final String CASCADE = """
            dims: 5
            channels: [{operator: "ketbra(k + 1, k)", rate: 0.2, for: k = 0..3}]
            initial: ket(0)
            observables: {end: "ketbra(4, 4)"}
            """;

    /** A rare jump leads to a level that is not observed, and the Hamiltonian goes on to one that is. */
    private static final String HIDDEN = """
            dims: 5
            hamiltonian: 0.3*(ketbra(3, 4) + ketbra(4, 3))
            channels: [{operator: "ketbra(k, 0)", rate: 0.05*0.1^(k - 1), for: k = 1..3}]
            initial: ket(0)
            observables: {far: "ketbra(4, 4)"}
            """;

    private static final String MIXED_START = """
            dims: 5
            channels: [{operator: "ketbra(0, 1)", rate: 0.1}]
            initial: exp(-3*n)
            observables: {high: "ketbra(3, 3)"}
            """;

    /** @param seen whether 48 runs see enough of its rarest draws to measure the real error */
    private record Case(String name, String model, int rank, boolean seen) {
        Case(String name, String model, int rank) {
            this(name, model, rank, true);
        }

        @Override
        public String toString() {
            return name + " at the rank " + rank;
        }
    }

    static Stream<Case> cases() {
        return (STUDY ? Stream.of(1, 2, 0) : Stream.of(1, 2))
                .flatMap(rank -> Stream.of(
                        new Case("a weak bath", WEAK_BATH, rank),
                        new Case("weak loss", WEAK_LOSS, rank),
                        new Case("a rare branch", BRANCHES.formatted(3, 2, 0.04), rank),
                        new Case("a rare branch in a large space", BRANCHES.formatted(40, 3, 0.1), rank),
                        new Case("ever rarer branches", BRANCHES.formatted(6, 5, 0.2), rank),
                        new Case("many equal branches", BRANCHES.formatted(21, 20, 1), rank),
                        new Case("more branches than a kick takes", BRANCHES.formatted(61, 60, 0.9), rank, false),
                        new Case("a cascade", CASCADE, rank),
                        new Case("a hidden branch", HIDDEN, rank),
                        new Case("a mixed start", MIXED_START, rank)));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void theBarsMatchTheRealErrors(Case given) {
        Comparison comparison = new Comparison(
                ModelFile.parse(given.model + TIMES, "model.yaml", Path.of(".")).model());
        DoubleStream.Builder scores = DoubleStream.builder();
        double squares = 0;
        double[] bars = new double[SEEDS];
        for (int seed = 0; seed < SEEDS; seed++) {
            Tally tally = comparison.run(comparison.plan(given.rank, seed), seed, REPLICAS, false);
            for (int k = 1; k <= 5; k++) {
                scores.add(Math.abs(comparison.error(tally, k, 0)) / (comparison.bar(tally, k, 0) + 1e-6));
            }
            squares += Math.pow(comparison.error(tally, 5, 0), 2) / SEEDS;
            bars[seed] = comparison.bar(tally, 5, 0);
        }
        double[] all = scores.build().sorted().toArray();
        Arrays.sort(bars);
        assertThat(all[all.length - 1]).isLessThan(6);

        // A few seeds say too little about the share of large errors, or the size of the real one.
        if (STUDY && given.seen) {
            assertThat(Arrays.stream(all).filter(score -> score > 3.5).count()).isLessThanOrEqualTo(all.length / 20);
            assertThat(bars[SEEDS / 2]).isLessThan(5 * (Math.sqrt(squares) + 1e-6));
        }
        assertThat(bars[SEEDS / 2]).isLessThan(0.05);
    }
}
