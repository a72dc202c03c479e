package unravel.core;

import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import unravel.api.strategy.NegativeRates;
import unravel.api.strategy.Options;

/** The fields of {@link Settings}. Changed only between its copying and the construction of the settings that own it. */
final class SettingValues implements Cloneable {
    Options options = Options.NONE;

    Settings.@Nullable Shard shard;

    @Nullable
    String strategy;

    @Nullable
    NegativeRates negativeRates;

    @Nullable
    Integer rank;

    @Nullable
    Long trajectories;

    @Nullable
    Long seed;

    @Nullable
    Integer threads;

    boolean exact;
    boolean check = true;

    @Nullable
    Integer keep;

    @Nullable
    Double targetError;

    @Nullable
    Duration timeout;

    @Nullable
    Path output;

    boolean resume;
    boolean overwrite;
    boolean partial;
    boolean states;
    boolean keptKets;

    @Nullable
    Double tolerance;

    @Nullable
    Double maxStep;

    @Nullable
    Cluster cluster;

    SettingValues copy() {
        try {
            return (SettingValues) clone();
        } catch (CloneNotSupportedException impossible) {
            throw new AssertionError(impossible);
        }
    }
}
