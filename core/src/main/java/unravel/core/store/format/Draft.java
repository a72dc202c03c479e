package unravel.core.store.format;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;
import unravel.api.strategy.NegativeRates;
import unravel.core.Result;
import unravel.core.Series;
import unravel.core.Stop;
import unravel.core.Trajectory;

/** The parts of a {@link Result} while they are gathered. After {@link #finish} they belong to the result. */
public final class Draft {
    /** The strategy of a result that was not sampled. */
    public static final String EXACT = "exact";

    public String version = "";
    public String name = "";
    public String strategy = EXACT;
    public Map<String, String> options = Map.of();
    public NegativeRates negativeRates = NegativeRates.FAIL;
    public boolean positive;

    /** Empty unless {@code auto} chose. */
    public String choice = "";

    public OptionalLong seed = OptionalLong.empty();
    public OptionalLong trajectories = OptionalLong.empty();

    /** The engine's own keys, as {@link Estimator#figures} gives them. */
    public final Map<String, Object> figures = new LinkedHashMap<>();

    public Stop stop = Stop.COMPLETED;
    public double seconds;

    /** JSON that is there for the record: the settings, and the runs of a merge. */
    public final Map<String, @Nullable Object> provenance = new LinkedHashMap<>();

    public double[] times = {};
    public final Map<String, Series> observables = new LinkedHashMap<>();
    public double[] jumps = {};
    public double[] effectiveSamples = {};
    public final Map<String, double[]> occupations = new LinkedHashMap<>();
    public double[] entropy = {};

    /** [time][2(row·d + column) + part]; no rows unless ρ(t) was asked for. */
    public double[][] states = {};

    public List<Trajectory> kept = List.of();
    public List<String> notes = List.of();
    public List<String> warnings = List.of();

    public Result finish() {
        return new FinishedResult(this);
    }

    OptionalLong whole(String key) {
        return figures.get(key) instanceof Long number ? OptionalLong.of(number) : OptionalLong.empty();
    }

    /** Whether it is the result of a run, which has its figures even if {@code auto} solved the equation. */
    public boolean sampled() {
        return !strategy.equals(EXACT) || !figures.isEmpty();
    }
}
