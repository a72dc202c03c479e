package unravel.core.run.schedule;

import java.util.Iterator;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.BaseStream;
import unravel.api.message.Setting;
import unravel.core.Settings;
import unravel.core.model.RunDefaults;

/** Each setting that has a value, once: how {@link Settings} hold it, and where a model file gives its default. */
public final class SettingTable {
    private record Row<T>(
            Function<Settings, Optional<T>> getter,
            BiFunction<Settings, T, Settings> wither,
            Function<RunDefaults, BaseStream<T, ?>> inFile) {}

    private SettingTable() {}

    private static Row<?> row(Setting setting) {
        return switch (setting) {
            case STRATEGY -> new Row<>(Settings::strategy, Settings::withStrategy, f -> f.strategy().stream());
            case NEGATIVE_RATES ->
                new Row<>(Settings::negativeRates, Settings::withNegativeRates, f -> f.negative().stream());
            case RANK -> new Row<>(Settings::rank, SettingTable::withRank, f -> f.rank().stream());
            case TRAJECTORIES ->
                new Row<>(Settings::trajectories, SettingTable::withCount, f -> f.trajectories().stream());
            case SEED -> new Row<>(Settings::seed, Settings::withSeed, f -> f.seed().stream());
            case THREADS -> new Row<>(Settings::threads, Settings::withThreads, f -> f.threads().stream());
            case KEEP -> new Row<>(Settings::keep, Settings::withKeep, f -> f.keep().stream());
            case TARGET_ERROR ->
                new Row<>(Settings::targetError, Settings::withTargetError, f -> f.targetError().stream());
            case TIMEOUT -> new Row<>(Settings::timeout, Settings::withTimeout, f -> f.timeout().stream());
            case TOLERANCE -> new Row<>(Settings::tolerance, Settings::withTolerance, f -> f.rtol().stream());
            case MAX_STEP -> new Row<>(Settings::maxStep, Settings::withMaxStep, f -> f.maxStep().stream());
            default -> throw new IllegalArgumentException(setting + " has no value that a file could give");
        };
    }

    /** Sets one to a value of the type that its getter has. */
    @SuppressWarnings("unchecked")
    public static Settings with(Settings settings, Setting setting, Object value) {
        return ((Row<Object>) row(setting)).wither.apply(settings, value);
    }

    /** Gives those of these settings that are still unset the values that the file has. */
    public static Settings filled(Settings given, RunDefaults file, Setting... settings) {
        Settings all = given;
        for (Setting setting : settings) {
            Iterator<?> offered = row(setting).inFile.apply(file).iterator();
            all = row(setting).getter.apply(all).isEmpty() && offered.hasNext()
                    ? with(all, setting, offered.next())
                    : all;
        }
        return all;
    }

    /** Takes these settings over from others, where those have them. */
    static Settings taken(Settings from, Settings into, Setting... settings) {
        Settings all = into;
        for (Setting setting : settings) {
            Optional<?> value = row(setting).getter.apply(from);
            all = value.isPresent() ? with(all, setting, value.get()) : all;
        }
        return all;
    }

    private static Settings withRank(Settings settings, int rank) {
        return rank == Settings.AUTOMATIC_RANK ? settings.withAutomaticRank() : settings.withRank(rank);
    }

    private static Settings withCount(Settings settings, long count) {
        return count == Settings.INFINITE ? settings.withInfiniteTrajectories() : settings.withTrajectories(count);
    }
}
