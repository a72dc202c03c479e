package unravel.core;

import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.Arguments;
import unravel.core.model.ModelFile;

/** Small models and shorthands for the tests of the entry point. */
final class Runs {
    static final Unravel UNRAVEL = Unravel.create();
    static final Settings SEEDED = Settings.DEFAULT.withSeed(1).withCheck(false);

    /** Independent trajectories from a mixed state. */
    static final String DRIVEN = """
            dims: 2
            define: {drive: 1}
            hamiltonian: drive*sx
            channels: [{operator: sm}, {operator: sz, rate: 0.2}]
            initial: [[0.3, 0.2i], [-0.2i, 0.7]]
            times: {from: 0, to: 1, points: 3}
            observables: {z: sz, lower: sm}
            """;

    /** A finite ensemble under mcwf. */
    static final String DECAY = """
            dims: 2
            define: {gamma: 1}
            channels: [{operator: sm, rate: gamma}]
            initial: ket(1)
            times: {from: 0, to: 1, points: 3}
            observables: {n: n}
            """;

    /** The rate is negative on (1/3, 2/3), and no positive unraveling exists. */
    static final String REVIVAL = """
            dims: 2
            channels: [{operator: sm, rate: 1 + 2*cos(2*pi*t)}]
            initial: ket(0) + 2*ket(1)
            times: {from: 0, to: 1, points: 3}
            observables: {z: sz}
            """;

    private Runs() {}

    static ModelFile file(String text) {
        return ModelFile.parse(text, "model.yaml", Path.of("."));
    }

    static Result run(String text, Settings settings) {
        return UNRAVEL.run(file(text), settings, Monitor.SILENT);
    }

    /** Every number of a result, to the last bit. */
    static String csv(Result result) {
        StringWriter out = new StringWriter();
        try {
            result.writeCsv(out);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        return out.toString();
    }

    static String json(Result result) throws IOException {
        StringWriter out = new StringWriter();
        result.writeJson(out);
        return out.toString();
    }

    /** One case for each kind of engine: the model, and the strategy. */
    static Stream<Arguments> engines() {
        return Stream.of(
                Arguments.of(DRIVEN, "mcwf"),
                Arguments.of(DECAY, "mcwf"),
                Arguments.of(REVIVAL, "nmqj"),
                Arguments.of(REVIVAL, "signed"),
                Arguments.of(DRIVEN, "auto"));
    }

    /** Cancels a run as soon as it reports a trajectory. */
    static Monitor cancellingOnceStarted() {
        return new Monitor() {
            private boolean started;

            @Override
            public void progress(Progress progress) {
                started = progress.done() > 0;
            }

            @Override
            public boolean isCancelled() {
                return started;
            }

            @Override
            public void warning(String line) {}
        };
    }
}
