package unravel.cli.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import unravel.api.InvalidInputException;

/** Gathers what the page shows from a saved folder. */
final class Contents {
    private Contents() {}

    static String of(Path folder) {
        for (String kind : List.of("check", "scan")) {
            Path file = folder.resolve(kind + ".json");
            if (Files.exists(file)) {
                try {
                    return "{\"title\":\"" + kind + "\",\"" + kind + "\":" + Files.readString(file) + "}";
                } catch (IOException e) {
                    throw new InvalidInputException(file + ": cannot be read", e);
                }
            }
        }
        throw new InvalidInputException(folder + ": holds no check or scan");
    }
}
