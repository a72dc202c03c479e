package unravel.cli.command;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import unravel.api.InvalidInputException;
import unravel.cli.report.Report;
import unravel.cli.terminal.Terminal;
import unravel.core.SavedRun;
import unravel.core.Settings;
import unravel.core.model.ModelFile;
import unravel.core.store.FolderLock;
import unravel.core.store.ModelCopy;
import unravel.core.store.Replacement;
import unravel.core.store.RunFolder;
import unravel.core.store.format.AtomicFile;

/**
 * The folder of {@code --out}. It holds one model, with at most one run and one study of each kind, and a report
 * that shows them all. The library saves the run, and a {@link StudyOutput} the rest.
 */
final class OutputFolder {
    static final String CHECK = "check.json";
    static final String SCAN = "scan.json";
    static final String SCAN_TABLE = "scan.csv";

    static final String STEADY = "steady.json";
    static final String STEADY_TABLE = "steady.csv";
    static final String CORRELATIONS = "correlations.json";
    static final String CORRELATIONS_TABLE = "correlations.csv";

    private static final List<String> STUDIES =
            List.of(CHECK, SCAN, SCAN_TABLE, STEADY, STEADY_TABLE, CORRELATIONS, CORRELATIONS_TABLE);
    private static final List<String> RUN = List.of("result.json", "result.csv", "state.bin");

    private final Invocation call;
    private final Path path;

    private OutputFolder(Invocation call, Path path) {
        this.call = call;
        this.path = path;
    }

    static Optional<OutputFolder> of(Invocation call) {
        for (Flag<?> flag : List.of(Flags.KEEP, Flags.STATES, Flags.RESUME, Flags.OVERWRITE)) {
            if (call.has(flag) && !call.has(Flags.OUT)) {
                throw new InvalidInputException(flag.name() + " needs a folder to work in. Add --out DIR");
            }
        }
        return call.get(Flags.OUT).map(path -> new OutputFolder(call, path));
    }

    /** The settings that save a run here. It may join the studies of the same model, whose report it redraws. */
    Settings forRun(Settings settings, Optional<ModelFile> model) {
        FolderLock.settle(path);
        List<String> studies = present(STUDIES);
        model.ifPresent(file -> requireSame(file, studies));
        boolean joins = !studies.isEmpty() && present(RUN).isEmpty();
        return (joins ? settings.withResume(false).withOverwrite(true) : settings).withOutput(path);
    }

    /** Finds, before the work starts, all that would keep a study from being saved under these names. */
    void requireRoom(ModelFile model, List<String> names) {
        List<String> others = new ArrayList<>(present(RUN));
        others.addAll(present(STUDIES));
        others.removeAll(names);
        requireSame(model, others);
        List<String> replaced = new ArrayList<>(present(names));
        if (others.isEmpty()) {
            replaced.addAll(present(List.of(RunFolder.REPORT)));
        }
        if (!replaced.isEmpty() && !call.has(Flags.OVERWRITE)) {
            throw new InvalidInputException(
                    path + " already holds " + replaced.get(0) + ". Choose another folder, or add --overwrite");
        }
    }

    FolderLock lock() {
        return FolderLock.claim(path);
    }

    /** Replaces a study's files and its model together or not at all. */
    void save(FolderLock lock, ModelFile model, Map<String, Terminal.Content> contents) {
        try (Replacement files = lock.replacement()) {
            files.remove(RunFolder.REPORT);
            if (present(RUN).isEmpty()) {
                ModelCopy.write(model, files);
            }
            for (Map.Entry<String, Terminal.Content> file : contents.entrySet()) {
                files.remove(file.getKey());
                AtomicFile.writeText(files.stage(file.getKey()), file.getValue()::writeTo);
            }
            files.commit();
        } catch (IOException e) {
            throw new UncheckedIOException("cannot save the result in " + path + ": " + AtomicFile.reason(e), e);
        }
    }

    /** Draws the report, once all else is saved. After an interruption there is no time to. */
    void draw(Optional<ModelFile> model) {
        if (call.interruption.requested()) {
            call.terminal.note("Saved in " + path + ". 'unravel report' draws it.");
            return;
        }
        call.interruption.release();
        Optional<Path> drawn =
                call.vigil.require("drawing the report", Optional.empty(), () -> Report.tryDraw(path, model));
        call.terminal.note(
                "Saved in " + path + drawn.map(page -> ". Open " + page).orElse(""));
    }

    private void requireSame(ModelFile model, List<String> kept) {
        if (!kept.isEmpty()
                && !call.during(
                        "reading the saved model",
                        () -> SavedRun.model(path)
                                .map(ModelFile::fingerprint)
                                .equals(Optional.of(model.fingerprint())))) {
            throw new InvalidInputException(
                    path + " holds " + kept.get(0) + " of another model, or of another --set. Choose another folder");
        }
    }

    private List<String> present(List<String> names) {
        return names.stream().filter(name -> Files.exists(path.resolve(name))).toList();
    }
}
