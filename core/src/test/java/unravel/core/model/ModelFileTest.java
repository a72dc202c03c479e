package unravel.core.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static unravel.core.model.Snippets.assertClose;
import static unravel.core.model.Snippets.completed;
import static unravel.core.model.Snippets.file;
import static unravel.core.model.Snippets.model;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import unravel.api.Channel;
import unravel.api.Complex;
import unravel.api.Ket;
import unravel.api.Matrix;
import unravel.api.Model;
import unravel.api.Operator;
import unravel.api.Space;
import unravel.api.strategy.NegativeRates;

class ModelFileTest {
    private static final String GREEK =
            completed("# décay\ndefine:\n  γ₁: 0.5\n  µ: 2\nchannels:\n  - operator: sm\n    rate: −γ₁*μ");

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "UTF-8,true",
        "UTF-16LE,true",
        "UTF-16BE,true",
        "UTF-16LE,false",
        "UTF-16BE,false",
        "UTF-32LE,true",
        "UTF-32BE,false"
    })
    void encodingsAndLineEndsChangeNothing(String charset, boolean mark) throws IOException {
        String saved = (mark ? "\ufeff" : "") + GREEK.replace("\n", "\r\n");
        ModelFile read =
                ModelFile.read(Files.write(folder.resolve("m.yaml"), saved.getBytes(Charset.forName(charset))));
        assertThat(read.model().channels().get(0).rate().re(0)).isEqualTo(-1);
        assertThat(read.fingerprint()).isEqualTo(file(GREEK).fingerprint());
    }

    @Test
    void aCodePageIsHarmlessInACommentAndRefusedInAName() throws IOException {
        Path path = folder.resolve("m.yaml");
        Files.write(path, completed("dims: 3 # 5 µs, café").getBytes(StandardCharsets.ISO_8859_1));
        assertThat(ModelFile.read(path).model().dimension()).isEqualTo(3);
        Files.write(path, completed("define: {µ: 1}").getBytes(StandardCharsets.ISO_8859_1));
        assertThatThrownBy(() -> ModelFile.read(path)).hasMessageContainingAll("m.yaml:1:10:", "UTF-8");
    }

    @Test
    void jsonIsReadWithItsKeysInAnyOrder() {
        Model model = file("""
                {"times": [0, "1/s"], "initial": [[0.3, "0.2i"], ["-0.2i", 0.7]],
                \t"dims": "s/2", "define": {"s": 4}, "hamiltonian": null}
                """).model();
        assertThat(model.times()).containsExactly(0, 0.25);
        assertClose(model.initial().density().get(0, 1), 0, 0.2);
        assertThat(model.observables()).containsOnlyKeys("x", "y", "z");
    }

    @Test
    void channelsRepeatAndAreNamedWithTheirIndices() {
        Model model = model("""
                dims: 3
                channels:
                - {operator: ketbra(j, l + 1), rate: 10*j + l, for: "j = 0..1, l = j..1"}
                - operator: (a + k)^2/2
                  for: k = -1..-1
                times: [0, max(1, 2)]
                """);
        assertThat(model.channels())
                .extracting(Channel::name)
                .containsExactly("ketbra(0, 1)", "ketbra(0, 2)", "ketbra(1, 2)", "(a + (-1))^2/2");
        assertThat(model.channels()).extracting(channel -> channel.rate().re(0)).containsExactly(0.0, 1.0, 11.0, 1.0);
        assertThat(model.end()).isEqualTo(2);
    }

    @Test
    void aDefinitionHidesABuiltInFromWhatIsBelowIt() {
        Model model = model("define:\n  count: n\n  n: 3\n  sin: 2\nhamiltonian: n*sin*count");
        assertClose(model.hamiltonian(), Space.of(2).n(0).times(6));
    }

    @Test
    void anOverrideTakesThePlaceOfItsDefinition() {
        ModelFile base = file(completed("dims: N\ndefine: {g: 2, N: 2, h: 3*N}"));
        ModelFile set = base.with(Map.of("N", "g + 1")).with(Map.of("g", "4"));
        assertThat(set.model().dimension()).isEqualTo(5);
        assertThat(set.number("h/2")).isEqualTo(7.5);
        assertThat(base.number("h")).isEqualTo(6);
        assertThat(set.defines()).containsExactly("g", "N", "h");
        assertThat(set.fingerprint()).isNotEqualTo(base.fingerprint());
        assertThatThrownBy(() -> base.with(Map.of("gg", "1")))
                .hasMessage("the override gg: m.yaml does not define 'gg'. Did you mean 'g'?");
        assertThatThrownBy(() -> base.with(Map.of("g", "1 + h")).model())
                .hasMessageStartingWith("the override g=1 + h, column 5: ");
    }

    @Test
    void aModelIsRestoredWithoutItsFiles() throws IOException {
        Path table = Files.writeString(folder.resolve("r.csv"), "t,g\n0,1\n10,3\n");
        Path path = Files.createDirectory(folder.resolve("sub")).resolve("m.yaml");
        Files.writeString(
                path, completed("define: {s: 1}\nchannels:\n- operator: sm\n  rate: s*table(\"../r.csv\", \"g\")"));
        ModelFile first = ModelFile.read(path, Map.of("s", "2"));
        assertThat(first.data()).containsOnlyKeys("../r.csv");

        Files.writeString(table, "t,g\n0,1\n10,4\n");
        assertThat(ModelFile.read(path, Map.of("s", "2")).fingerprint()).isNotEqualTo(first.fingerprint());
        Files.delete(table);
        ModelFile again = ModelFile.restore(first.text(), "copy", first.data(), first.overrides());
        assertThat(again.fingerprint()).isEqualTo(first.fingerprint());
        assertThat(again.model().channels().get(0).rate().re(5)).isEqualTo(4);
    }

    @Test
    void theRunSectionGivesDefaults() {
        RunDefaults run = file(completed("""
                run:
                  strategy: fixed-basis
                  options: {basis: [[1, 1], [1, -1]], share: max(0, 0.5)}
                  trajectories: 10^4
                  negative: weight
                  seed: 9007199254740993
                  timeout: 1h30m
                  target-error: 1e-3
                  exact: true
                """)).run();
        assertThat(run.strategy()).contains("fixed-basis");
        assertThat(run.options()).hasToString("basis=[[1, 1], [1, -1]] share=max(0, 0.5)");
        assertThat(run.trajectories()).hasValue(10_000);
        assertThat(run.negative()).contains(NegativeRates.WEIGHT);
        assertThat(run.seed()).hasValue(9007199254740993L);
        assertThat(run.timeout()).contains(Duration.ofMinutes(90));
        assertThat(run.targetError()).hasValue(1e-3);
        assertThat(List.of(run.exact(), run.states(), run.infinite())).containsExactly(true, false, false);
        assertThat(file(completed("run: {trajectories: inf}")).run().infinite()).isTrue();
    }

    @Test
    void everyExampleLoads() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("../examples"))) {
            assertThat(files.filter(path -> path.toString().endsWith(".yaml")).map(ModelFile::read))
                    .hasSizeGreaterThanOrEqualTo(8)
                    .allSatisfy(example -> {
                        assertThat(example.model().name()).isNotEmpty();
                        assertThat(example.run().strategy()).isPresent();
                    });
        }
    }

    /** The channels that the example's cross term is split into add up to the equation as it is written. */
    @Test
    void theRedfieldExampleIsTheRedfieldEquation() {
        Model model = ModelFile.read(Path.of("../examples/redfield.yaml")).model();
        Space space = model.space();
        Ket psi = Ket.of(new Complex(0.3, 0.1), new Complex(-0.5, 0.4), new Complex(0.2, -0.6), Complex.of(0.7));
        Operator rho = Operator.of(Matrix.outer(psi, psi));
        Operator a = space.sm(0).plus(space.sm(1));
        Operator b = space.sm(0)
                .times(new Complex(1, 0.6).times(0.09 / 1.36))
                .plus(space.sm(1).times(new Complex(1, -0.2).times(0.09 / 1.04)));
        Operator free = space.n(0).times(0.6).minus(space.n(1).times(0.2));
        Operator half = free.times(rho)
                .times(new Complex(0, -1))
                .plus(b.times(rho).times(a.dagger()))
                .minus(a.dagger().times(b).times(rho));

        Operator drift = model.effectiveHamiltonian().times(rho).times(new Complex(0, -1));
        Operator generator = drift.plus(drift.dagger());
        for (Channel channel : model.channels()) {
            generator = generator.plus(channel.operator()
                    .times(rho)
                    .times(channel.operator().dagger())
                    .times(channel.rate()));
        }
        assertClose(generator, half.plus(half.dagger()));
        assertThat(model.channels().get(1).rate().re(0)).isNegative();
    }
}
