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
import unravel.core.result.AtomicFile;

/**
 * The folder of {@code --out}. It holds one model, with at most one run, one check and one scan of it, and a report
 * that shows them all. The library saves the run, and this class the rest.
 */
final class OutputFolder {
    static final String CHECK = "check.json";
    static final String SCAN = "scan.json";
    static final String SCAN_TABLE = "scan.csv";

    private static final String REPORT = "report.html";
    private static final List<String> STUDIES = List.of(CHECK, SCAN, SCAN_TABLE);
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
        List<String> studies = present(STUDIES);
        model.ifPresent(file -> requireSame(file, studies));
        boolean joins = !studies.isEmpty() && present(RUN).isEmpty();
        return (joins ? settings.withResume(false).withOverwrite(true) : settings).withOutput(path);
    }

    /** Finds, before the work starts, all that would keep a study from being saved under these names. */
    void reserve(ModelFile model, String... names) {
        List<String> others = new ArrayList<>(present(RUN));
        others.addAll(present(STUDIES));
        others.removeAll(List.of(names));
        requireSame(model, others);
        List<String> replaced = new ArrayList<>(present(List.of(names)));
        if (others.isEmpty()) {
            replaced.addAll(present(List.of(REPORT)));
        }
        if (!replaced.isEmpty() && !call.has(Flags.OVERWRITE)) {
            throw new InvalidInputException(
                    path + " already holds " + replaced.get(0) + ". Choose another folder, or add --overwrite");
        }
        try {
            Files.delete(Files.createTempFile(Files.createDirectories(path), ".probe", ""));
        } catch (IOException e) {
            throw new InvalidInputException("cannot write in the folder " + path + ": " + AtomicFile.reason(e), e);
        }
    }

    /** Prints a study, and saves its files if there is a folder. Neither is lost to a failure of the other. */
    static void publish(
            Invocation call,
            Optional<OutputFolder> folder,
            ModelFile model,
            Terminal.Content shown,
            Map<String, Terminal.Content> files) {
        try {
            call.terminal.print(shown);
        } finally {
            folder.ifPresent(out -> {
                if (out.present(RUN).isEmpty()) {
                    SavedRun.saveModel(model, out.path);
                }
                files.forEach(out::save);
                out.draw();
            });
        }
    }

    private void save(String name, Terminal.Content content) {
        try {
            AtomicFile.writeText(path.resolve(name), content::writeTo);
        } catch (IOException e) {
            throw new UncheckedIOException("cannot write " + path.resolve(name) + ": " + AtomicFile.reason(e), e);
        }
    }

    /** Draws the report, once all else is saved. After an interruption there is no time to. */
    void draw() {
        try {
            Files.deleteIfExists(path.resolve(REPORT));
        } catch (IOException e) {
            call.terminal.warn("cannot remove the outdated " + path.resolve(REPORT) + ": " + AtomicFile.reason(e));
        }
        if (call.interruption.requested()) {
            call.terminal.note("Saved in " + path + ". 'unravel report' draws it.");
            return;
        }
        call.interruption.release();
        call.terminal.note("Saved in " + path
                + Report.tryDraw(path).map(page -> ". Open " + page).orElse(""));
    }

    private void requireSame(ModelFile model, List<String> kept) {
        if (!kept.isEmpty()
                && !SavedRun.model(path).map(ModelFile::fingerprint).equals(Optional.of(model.fingerprint()))) {
            throw new InvalidInputException(
                    path + " holds " + kept.get(0) + " of another model, or of another --set. Choose another folder");
        }
    }

    private List<String> present(List<String> names) {
        return names.stream().filter(name -> Files.exists(path.resolve(name))).toList();
    }
}
