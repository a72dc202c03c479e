package unravel.cli.report;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Optional;
import unravel.api.InvalidInputException;

/** Writes {@code report.html} into a folder that holds a run, a check or a scan. It changes nothing else there. */
public final class Report {
    private Report() {}

    /**
     * Draws the folder, and returns the page's path.
     *
     * @throws InvalidInputException if the folder holds nothing to draw, is damaged or cannot be written to
     */
    public static Path draw(Path folder) {
        Path page = folder.resolve("report.html");
        String html = Page.of(Contents.of(folder));
        Path draft = folder.resolve("report.html." + ProcessHandle.current().pid() + ".tmp");
        try {
            try {
                Files.write(draft, html.getBytes(StandardCharsets.UTF_8));
                return Files.move(draft, page, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(draft);
            }
        } catch (IOException e) {
            throw new InvalidInputException(
                    page + ": cannot be written (" + e + "). Check the folder's permissions and free space", e);
        }
    }

    /** Draws a folder whose results have just been saved. A failure is only a warning, for they are safe. */
    public static Optional<Path> tryDraw(Path folder) {
        try {
            return Optional.of(draw(folder));
        } catch (RuntimeException | OutOfMemoryError e) {
            System.getLogger("unravel").log(System.Logger.Level.WARNING, "the report could not be drawn: " + e);
            return Optional.empty();
        }
    }
}
