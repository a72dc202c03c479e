package unravel.cli.command;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.ParseResult;
import unravel.api.InvalidInputException;
import unravel.api.message.Setting;
import unravel.cli.terminal.Format;
import unravel.cli.terminal.Interruption;
import unravel.cli.terminal.Terminal;
import unravel.core.InstalledStrategy;
import unravel.core.Settings;
import unravel.core.Unravel;
import unravel.core.model.ModelFile;
import unravel.core.run.schedule.SettingTable;
import unravel.core.run.schedule.Vigil;

/** One use of a command: what the user typed, and where to answer. */
public final class Invocation {
    public static final String VERBOSE = "--verbose";

    private final ParseResult parsed;
    final Terminal terminal;
    final Interruption interruption;

    /** The command's time counts from here. */
    final Vigil vigil;

    public Invocation(ParseResult parsed, Terminal terminal, Interruption interruption) {
        this.parsed = parsed;
        this.terminal = terminal;
        this.interruption = interruption;
        this.vigil = Vigil.of(terminal);
    }

    boolean verbose() {
        return parsed.hasMatchedOption(VERBOSE);
    }

    boolean has(Flag<?> flag) {
        return parsed.hasMatchedOption(flag.name());
    }

    <T> Optional<T> get(Flag<T> flag) {
        return all(flag).stream().findFirst();
    }

    <T> List<T> all(Flag<T> flag) {
        return has(flag)
                ? parsed.matchedOption(flag.name()).stringValues().stream()
                        .map(flag::read)
                        .toList()
                : List.of();
    }

    /** The values of a flag that takes NAME=TEXT, by name. */
    Map<String, String> assignments(Flag<Values.Assignment> flag) {
        Map<String, String> texts = new LinkedHashMap<>();
        for (Values.Assignment assignment : all(flag)) {
            if (texts.put(assignment.name(), assignment.text()) != null) {
                throw new InvalidInputException(flag.name() + " names '" + assignment.name() + "' twice. Keep one");
            }
        }
        return texts;
    }

    List<Path> operands() {
        List<Path> paths = new ArrayList<>();
        for (ArgSpec operand : parsed.commandSpec().positionalParameters()) {
            Flag<Path> reader = Flag.of(operand.paramLabel(), "", "", Values::path);
            operand.stringValues().forEach(text -> paths.add(reader.read(text)));
        }
        return paths;
    }

    /** The model that the first operand names, with {@code --set} applied. It is built within {@code --timeout}. */
    ModelFile modelFile() {
        return vigil.built(unbuiltFile(), get(Flags.TIMEOUT));
    }

    /** The same for a run, which without the flag heeds the file's own timeout. */
    ModelFile modelFileToRun() {
        ModelFile file = unbuiltFile();
        return vigil.built(file, get(Flags.TIMEOUT).or(file::timeout));
    }

    /** The same, for work that builds the model itself. */
    ModelFile unbuiltFile() {
        return during("reading the model", () -> ModelFile.read(operands().get(0), assignments(Flags.SET)));
    }

    /** Does work that reports no progress, within {@code --timeout}. If it takes long, notes say what it is. */
    <T> T during(String doing, Supplier<T> work) {
        return vigil.require(doing, get(Flags.TIMEOUT), work);
    }

    /**
     * The library, with the installation's plugins and those of {@code --plugins}; it names those that are broken. Ask
     * for it before the model, because it goes on loading in the background.
     */
    Unravel unravel() {
        Unravel unravel = Unravel.create(pluginFolders());
        unravel.pluginProblems().forEach(terminal::warning);
        return unravel;
    }

    List<Path> pluginFolders() {
        List<Path> folders = new ArrayList<>();
        Optional.ofNullable(System.getProperty("unravel.plugins"))
                .map(Path::of)
                .filter(Files::isDirectory)
                .ifPresent(folders::add);
        folders.addAll(all(Flags.PLUGINS));
        return folders;
    }

    static InstalledStrategy strategy(Unravel unravel, String id) {
        List<InstalledStrategy> installed = unravel.strategies();
        List<String> ids = installed.stream().map(InstalledStrategy::id).toList();
        if (!ids.contains(id)) {
            throw new InvalidInputException("unknown strategy '" + id + "'. Choose from " + String.join(", ", ids));
        }
        return installed.get(ids.indexOf(id));
    }

    /** Read this before the work, so that a misspelt format loses none. */
    Format format() {
        return get(Flags.FORMAT).orElse(Format.TABLE);
    }

    /** The flags that the user gave, and no defaults: a saved run and the model file come before those. */
    Settings settings() {
        Settings settings = Settings.DEFAULT
                .withExact(has(Flags.EXACT))
                .withCheck(!has(Flags.NO_CHECK))
                .withStates(has(Flags.STATES))
                .withResume(has(Flags.RESUME))
                .withOverwrite(has(Flags.OVERWRITE))
                .withPartial(has(Flags.PARTIAL));
        for (Map.Entry<String, String> option : assignments(Flags.OPTION).entrySet()) {
            settings = settings.withOption(option.getKey(), option.getValue());
        }
        for (Map.Entry<Setting, Flag<?>> entry : Flags.VALUED.entrySet()) {
            Optional<?> value = get(entry.getValue());
            settings = value.isPresent() ? SettingTable.with(settings, entry.getKey(), value.get()) : settings;
        }
        Optional<Settings.Shard> shard = get(Flags.SHARD);
        return shard.isPresent()
                ? settings.withShard(shard.get().index(), shard.get().count())
                : settings;
    }

    /** As {@link #settings}, with a seed for a study whose runs must share one. */
    Settings seededSettings(ModelFile file) {
        Settings settings = settings();
        if (settings.seed().isPresent()) {
            return settings;
        }
        long seed = file.run().seed().orElseGet(() -> new SplittableRandom().nextLong(1L << 53));
        terminal.note("seed " + seed + ", for every run");
        return settings.withSeed(seed);
    }
}
