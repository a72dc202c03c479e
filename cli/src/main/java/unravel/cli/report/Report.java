package unravel.cli.report;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.slf4j.LoggerFactory;
import unravel.api.InvalidInputException;
import unravel.cli.terminal.FlagWording;
import unravel.core.model.ModelFile;
import unravel.core.store.FolderLock;
import unravel.core.store.RunFolder;
import unravel.core.store.format.AtomicFile;

/** Writes {@code report.html} into a folder that holds a run, a check or a scan. It changes nothing else there. */
public final class Report {
    private Report() {}

    /**
     * Draws the folder, and returns the page's path.
     *
     * @throws InvalidInputException if the folder holds nothing to draw, is damaged or cannot be written to
     */
    public static Path draw(Path folder) {
        return draw(folder, Optional.empty(), true);
    }

    private static Path draw(Path folder, Optional<ModelFile> built, boolean patient) {
        FolderLock.settle(folder);
        Path page = folder.resolve(RunFolder.REPORT);
        String html = Page.of(Contents.of(folder, built, patient));
        try {
            // getBytes replaces what is not Unicode, such as half a surrogate pair in a name; a writer would throw.
            AtomicFile.write(page, out -> out.write(html.getBytes(StandardCharsets.UTF_8)));
            return page;
        } catch (IOException e) {
            throw new InvalidInputException("cannot write " + page + ": " + AtomicFile.reason(e), e);
        }
    }

    /**
     * Draws a folder whose results have just been saved, and spends less time on extras than {@link #draw}. A failure is
     * only a warning, for the results are safe.
     *
     * @param built the model that was saved there, if it is at hand, so that it need not be built again
     */
    public static Optional<Path> tryDraw(Path folder, Optional<ModelFile> built) {
        try {
            return Optional.of(draw(folder, built, false));
        } catch (CancellationException abandoned) {
            throw abandoned;
        } catch (RuntimeException | OutOfMemoryError e) {
            LoggerFactory.getLogger(Report.class)
                    .warn(
                            "the results are saved, but their report could not be drawn: {}. Try again with: unravel report {}",
                            e instanceof InvalidInputException ? FlagWording.of(e) : e.toString(),
                            folder);
            return Optional.empty();
        }
    }
}
