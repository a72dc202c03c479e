package unravel.cli.python;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import unravel.api.InvalidInputException;
import unravel.api.strategy.NegativeRates;
import unravel.core.Settings;
import unravel.core.model.ModelFile;

/** What a packet from Python asks for. Python has checked the types of its values, and made its paths absolute. */
record Request(Packet packet) {
    /** The file at {@code path}, or else the {@code text} with its {@code data/} files. */
    ModelFile model() {
        Map<String, String> overrides = packet.textsUnder("set/");
        return packet.find("path")
                .map(file -> ModelFile.read(path(file), overrides))
                .orElseGet(() -> ModelFile.restore(
                        packet.text("text"), packet.text("name"), packet.bytesUnder("data/"), overrides));
    }

    List<Path> plugins() {
        return packet.textsUnder("plugins/").values().stream()
                .map(Request::path)
                .toList();
    }

    Optional<Path> output() {
        return packet.find("out").map(Request::path);
    }

    Settings settings() {
        Settings settings = output().map(Settings.DEFAULT::withOutput).orElse(Settings.DEFAULT);
        for (Map.Entry<String, String> option : packet.textsUnder("option/").entrySet()) {
            settings = settings.withOption(option.getKey(), option.getValue());
        }
        for (Map.Entry<String, String> setting : packet.textsUnder("with/").entrySet()) {
            settings = with(settings, setting.getKey(), setting.getValue());
        }
        return settings;
    }

    private static Settings with(Settings settings, String name, String value) {
        return switch (name) {
            case "strategy" -> settings.withStrategy(value);
            case "negative" -> settings.withNegativeRates(NegativeRates.valueOf(value.toUpperCase(Locale.ROOT)));
            case "trajectories" ->
                value.equals("inf")
                        ? settings.withInfiniteTrajectories()
                        : settings.withTrajectories(Long.parseLong(value));
            case "rank" ->
                value.equals("auto") ? settings.withAutomaticRank() : settings.withRank(Integer.parseInt(value));
            case "seed" -> settings.withSeed(Long.parseLong(value));
            case "threads" -> settings.withThreads(Integer.parseInt(value));
            case "keep" -> settings.withKeep(Integer.parseInt(value));
            case "target" -> settings.withTargetError(Double.parseDouble(value));
            case "timeout" -> settings.withTimeout(Duration.ofNanos((long) (1e9 * Double.parseDouble(value))));
            case "tolerance" -> settings.withTolerance(Double.parseDouble(value));
            case "max_step" -> settings.withMaxStep(Double.parseDouble(value));
            case "check" -> settings.withCheck(Boolean.parseBoolean(value));
            case "states" -> settings.withStates(Boolean.parseBoolean(value));
            case "kets" -> settings.withKeptKets(Boolean.parseBoolean(value));
            case "resume" -> settings.withResume(Boolean.parseBoolean(value));
            case "overwrite" -> settings.withOverwrite(Boolean.parseBoolean(value));
            default -> throw new IllegalArgumentException("the request has the unknown setting " + name);
        };
    }

    private static Path path(String text) {
        try {
            return Path.of(text);
        } catch (InvalidPathException e) {
            throw new InvalidInputException("'" + text + "' is not a path: " + e.getReason(), e);
        }
    }
}
