package unravel.core.run.schedule;

import java.util.OptionalInt;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;
import unravel.api.message.Message;
import unravel.api.message.Setting;
import unravel.api.strategy.NegativeRates;
import unravel.api.strategy.Options;
import unravel.core.Settings;
import unravel.core.engine.Method;
import unravel.core.model.ModelFile;
import unravel.core.model.RunDefaults;
import unravel.core.store.Part;
import unravel.core.store.Recipe;
import unravel.core.store.RunState;
import unravel.core.strategy.Catalog;
import unravel.numerics.step.Accuracy;

/** The settings of one run with every gap filled: from the run that is resumed, from the model file, or by default. */
public final class RunPlan {
    /** The cap of a run to a target error that names none. */
    public static final long UNCAPPED = 1_000_000_000_000_000L;

    private static final Settings.Shard WHOLE = new Settings.Shard(0, 1);

    public final Settings settings;
    public final long seed;

    private long defaultTrajectories = Method.DEFAULT_TRAJECTORIES;

    public RunPlan(Settings given, @Nullable ModelFile file, @Nullable RunState saved) {
        Settings resumed = saved == null ? given : fromSaved(given, saved);
        settings = file == null ? resumed : fromFile(resumed, file.run());
        seed = settings.seed().orElseGet(() -> ThreadLocalRandom.current().nextLong(1L << 53));
        refuseIf(
                strategy().equals(Catalog.AUTO) && !settings.options().names().isEmpty(),
                "auto takes no options, but was given {}. Name the strategy that they are for with {}",
                settings.options(),
                Setting.STRATEGY);
        refuseIf(
                settings.resume() && settings.output().isEmpty(),
                "{} needs {}, the folder of the run to continue",
                Setting.RESUME,
                Setting.OUTPUT);
        refuseIf(
                settings.resume() && settings.overwrite(),
                "{} continues a run and {} replaces it. Give one of them",
                Setting.RESUME,
                Setting.OVERWRITE);
        refuseIf(
                saved != null && infinite(),
                "{} cannot continue a sampled run. Choose another {}",
                Setting.INFINITE,
                Setting.OUTPUT);
        if (settings.rank().isPresent()) {
            String alone = "{} is a method of its own, and cannot go with {}. Give one of them";
            refuseIf(!strategy().equals(Catalog.AUTO), alone, Setting.RANK, Setting.STRATEGY.is(strategy()));
            NegativeRates policy = settings.negativeRates().orElse(NegativeRates.WEIGHT);
            refuseIf(policy != NegativeRates.WEIGHT, alone, Setting.RANK, Setting.NEGATIVE_RATES.is(policy));
            refuseIf(infinite(), alone, Setting.RANK, Setting.INFINITE);
            refuseIf(
                    settings.keep().orElse(0) > 0,
                    "a run with {} has no single trajectories for {}. Give one of them",
                    Setting.RANK,
                    Setting.KEEP);
        }
        if (shard().count() > 1) {
            refuseIf(
                    settings.seed().isEmpty(),
                    "{} needs {}, the same for every shard, so that they are parts of one run",
                    Setting.SHARD,
                    Setting.SEED);
            refuseIf(infinite(), "{} cannot split {}, which has no trajectories", Setting.SHARD, Setting.INFINITE);
            refuseIf(
                    targetError() > 0,
                    "{} cannot go with {}, since a shard sees only its own trajectories. Find N with a short run, and give {}",
                    Setting.SHARD,
                    Setting.TARGET_ERROR,
                    Setting.TRAJECTORIES);
        }
    }

    /** Takes the size of the run from its method, unless the settings give one. */
    public void adopt(Method method) {
        defaultTrajectories = method.defaultTrajectories();
    }

    public String strategy() {
        return settings.strategy().orElse(Catalog.AUTO);
    }

    public long trajectories() {
        return settings.trajectories().orElse(targetError() > 0 ? UNCAPPED : defaultTrajectories);
    }

    public boolean infinite() {
        return trajectories() == Settings.INFINITE;
    }

    /** 0 if there is none. */
    public double targetError() {
        return settings.targetError().orElse(0.0);
    }

    public int threads() {
        return settings.threads().orElseGet(() -> Runtime.getRuntime().availableProcessors());
    }

    public Settings.Shard shard() {
        return settings.shard().orElse(WHOLE);
    }

    public Accuracy accuracy() {
        return new Accuracy(
                settings.tolerance().orElse(Accuracy.DEFAULT.tolerance()),
                settings.maxStep().orElse(Accuracy.DEFAULT.maxStep()));
    }

    /** The plan of the exact solver, which heeds only some settings. */
    public static RunPlan ofSolver(Settings given, @Nullable ModelFile file) {
        Settings heeded = Settings.DEFAULT.withStates(given.states()).withCheck(given.check());
        heeded = SettingTable.taken(
                given, heeded, Setting.TOLERANCE, Setting.MAX_STEP, Setting.THREADS, Setting.TIMEOUT);
        return new RunPlan(file == null ? heeded : solverDefaults(heeded, file.run()), null, null);
    }

    /** With the file's tolerances and threads, which suit every method, where none are given. */
    public static Settings commonDefaults(Settings given, RunDefaults file) {
        return SettingTable.filled(given, file, Setting.TOLERANCE, Setting.MAX_STEP, Setting.THREADS);
    }

    /** Those of a file's defaults that the exact solver heeds too. */
    private static Settings solverDefaults(Settings given, RunDefaults file) {
        return commonDefaults(given, file)
                .withStates(given.states() || file.states())
                .withCheck(given.check() && !file.noCheck());
    }

    private static Settings fromSaved(Settings given, RunState saved) {
        refuseIf(
                saved.parts().size() > 1,
                given.output().orElseThrow()
                        + " holds a merge, which cannot be resumed. Resume its parts, and merge them again");
        Recipe recipe = saved.identity().recipe();
        Part part = saved.parts().get(0);
        OptionalInt rank = saved.identity().rank();
        refuseIf(
                given.rank().isPresent() && rank.isEmpty(),
                "cannot resume {}: it ran {} without {}. Leave that out, or choose another {}",
                given.output().orElseThrow(),
                recipe.strategy(),
                Setting.RANK,
                Setting.OUTPUT);
        boolean named = recipe.suggestion() == Recipe.NAMED && rank.isEmpty();
        Settings all = given.withStrategy(given.strategy().orElse(named ? recipe.strategy() : Catalog.AUTO))
                .withNegativeRates(given.negativeRates().orElse(recipe.policy()))
                .withSeed(given.seed().orElse(part.seed()))
                .withTolerance(given.tolerance().orElse(recipe.accuracy().tolerance()))
                .withMaxStep(given.maxStep().orElse(recipe.accuracy().maxStep()))
                .withStates(given.states() || recipe.states());
        if (all.strategy().orElseThrow().equals(recipe.strategy())) {
            all = all.withOptions(filled(given.options(), recipe.textOptions()));
        }
        if (rank.isPresent() && given.rank().isEmpty()) {
            all = all.withRank(rank.getAsInt());
        }
        if (given.shard().isEmpty()) {
            all = all.withShard(part.shard().index(), part.shard().count());
        }
        if (given.trajectories().isEmpty() && given.targetError().isEmpty()) {
            all = all.withTrajectories(part.planned());
            all = saved.targetError() > 0 ? all.withTargetError(saved.targetError()) : all;
        }
        return all;
    }

    private static Settings fromFile(Settings given, RunDefaults file) {
        Settings all = solverDefaults(given, file).withExact(given.exact() || file.exact());
        // A rank and a strategy exclude each other, so whichever is given hides both in the file.
        boolean ranked = given.rank().isPresent();
        if (given.strategy().isEmpty() && given.negativeRates().isEmpty()) {
            all = SettingTable.filled(all, file, Setting.RANK);
        }
        all = all.withStrategy(
                all.strategy().or(() -> file.strategy().filter(id -> !ranked)).orElse(Catalog.AUTO));
        if (!ranked && (file.strategy().isEmpty() || file.strategy().equals(all.strategy()))) {
            all = all.withOptions(filled(all.options(), file.options()));
            all = SettingTable.filled(all, file, Setting.NEGATIVE_RATES);
        }
        if (all.trajectories().isEmpty() && file.infinite() && !ranked) {
            all = all.withInfiniteTrajectories();
        }
        all = ranked ? all : SettingTable.filled(all, file, Setting.KEEP);
        return SettingTable.filled(
                all, file, Setting.TRAJECTORIES, Setting.SEED, Setting.TARGET_ERROR, Setting.TIMEOUT);
    }

    /** The given options, and the defaults for the other names. Defaults are text. */
    private static Options filled(Options given, Options defaults) {
        Options all = given;
        for (String name : defaults.names()) {
            all = given.names().contains(name)
                    ? all
                    : all.with(name, defaults.word(name).orElseThrow());
        }
        return all;
    }

    private static void refuseIf(boolean wrong, String template, Object... values) {
        if (wrong) {
            throw Message.of(template, values).invalidInput();
        }
    }
}
