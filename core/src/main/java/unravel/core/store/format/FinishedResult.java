package unravel.core.store.format;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import unravel.api.Matrix;
import unravel.api.MatrixBuilder;
import unravel.api.message.Message;
import unravel.api.message.Setting;
import unravel.api.strategy.NegativeRates;
import unravel.core.Result;
import unravel.core.Series;
import unravel.core.Stop;
import unravel.core.Trajectory;

/** A read-only view of a draft that nobody else holds. */
record FinishedResult(Draft parts) implements Result {

    @Override
    public String name() {
        return parts.name;
    }

    @Override
    public String strategy() {
        return parts.strategy;
    }

    @Override
    public Map<String, String> options() {
        return Collections.unmodifiableMap(parts.options);
    }

    @Override
    public NegativeRates negativeRates() {
        return parts.negativeRates;
    }

    @Override
    public boolean isPositive() {
        return parts.positive;
    }

    @Override
    public Optional<String> choice() {
        return Optional.of(parts.choice).filter(line -> !line.isEmpty());
    }

    @Override
    public OptionalLong seed() {
        return parts.seed;
    }

    @Override
    public OptionalLong trajectories() {
        return parts.trajectories;
    }

    @Override
    public OptionalInt rank() {
        return parts.whole("rank").stream().mapToInt(Math::toIntExact).findAny();
    }

    @Override
    public OptionalLong replicas() {
        return parts.whole("replicas");
    }

    @Override
    public double[] absoluteWeight() {
        return parts.figures.get("absolute_weight") instanceof double[] means ? means.clone() : new double[0];
    }

    @Override
    public double[][] spectrum() {
        return parts.figures.get("spectrum") instanceof List<?> rows
                ? rows.stream().map(row -> ((double[]) row).clone()).toArray(double[][]::new)
                : new double[0][];
    }

    @Override
    public Stop stop() {
        return parts.stop;
    }

    @Override
    public double seconds() {
        return parts.seconds;
    }

    @Override
    public double[] times() {
        return parts.times.clone();
    }

    @Override
    public Map<String, Series> observables() {
        return Collections.unmodifiableMap(parts.observables);
    }

    @Override
    public double[] jumps() {
        return parts.jumps.clone();
    }

    @Override
    public double[] effectiveSamples() {
        return parts.effectiveSamples.clone();
    }

    @Override
    public Map<String, double[]> occupations() {
        Map<String, double[]> copy = new LinkedHashMap<>();
        parts.occupations.forEach((member, fractions) -> copy.put(member, fractions.clone()));
        return Collections.unmodifiableMap(copy);
    }

    @Override
    public double[] entropy() {
        return parts.entropy.clone();
    }

    @Override
    public List<Matrix> states() {
        return Arrays.stream(parts.states).map(FinishedResult::matrix).toList();
    }

    @Override
    public List<Trajectory> kept() {
        return List.copyOf(parts.kept);
    }

    @Override
    public List<String> notes() {
        return List.copyOf(parts.notes);
    }

    @Override
    public List<String> warnings() {
        return List.copyOf(parts.warnings);
    }

    @Override
    public void writeJson(Writer out) throws IOException {
        ResultJson.write(parts, out);
    }

    @Override
    public void writeCsv(Writer out) throws IOException {
        ResultCsv.write(parts, out);
    }

    @Override
    public void writeStates(Path file) throws IOException {
        if (parts.states.length == 0) {
            throw Message.of("this result holds no states")
                    .remedy("Run with {}", Setting.STATES)
                    .invalidInput();
        }
        AtomicFile.write(file, out -> StatesNpy.write(parts.states, out));
    }

    private static Matrix matrix(double[] entries) {
        int dimension = StatesNpy.dimension(entries);
        MatrixBuilder rho = Matrix.builder(dimension);
        for (int j = 0; j < dimension * dimension; j++) {
            rho.add(j / dimension, j % dimension, entries[2 * j], entries[2 * j + 1]);
        }
        return rho.build();
    }
}
