package unravel.core.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import unravel.api.InvalidInputException;
import unravel.api.message.Message;
import unravel.api.message.Setting;
import unravel.core.Result;
import unravel.core.UnsavedResultException;
import unravel.core.model.ModelFile;
import unravel.core.store.format.AtomicFile;
import unravel.core.store.format.Draft;
import unravel.core.store.format.Json;
import unravel.core.store.format.KeptTrajectory;
import unravel.core.store.format.ResultJson;
import unravel.core.store.format.StatesNpy;

/** The output folder, claimed for one run. What it held stays until the first save. */
public final class RunFolder implements AutoCloseable {
    private static final String STATE = "state.bin";
    static final String JSON = "result.json";
    private static final String CSV = "result.csv";
    private static final String KEPT = "trajectories.json";
    private static final String STATES = "states.npy";
    public static final String REPORT = "report.html";
    static final List<String> RESULTS = List.of(JSON, STATE, CSV, KEPT, STATES, REPORT);

    private final Path folder;
    private final FolderLock lock;
    private final boolean resumes;
    private boolean written;

    /**
     * Creates the folder, and tries it.
     *
     * @throws InvalidInputException if it cannot be written, is in use, or holds results that are not to be touched
     */
    public RunFolder(Path folder, boolean resume, boolean overwrite) {
        this.folder = folder;
        this.lock = FolderLock.claim(folder);
        resumes = resume && Files.exists(folder.resolve(STATE));
        Optional<String> found = RESULTS.stream()
                .filter(name -> Files.exists(folder.resolve(name)))
                .findFirst();
        if (found.isPresent() && !resumes && !overwrite) {
            lock.close();
            Message resuming = Files.exists(folder.resolve(STATE))
                    ? Message.of("{} to continue that run or ", Setting.RESUME)
                    : Message.of("");
            throw Message.of("{} already holds {}{}", folder, found.get(), resume ? ", but no run to resume" : "")
                    .remedy("Choose another {}, or add {}{} to replace it", Setting.OUTPUT, resuming, Setting.OVERWRITE)
                    .invalidInput();
        }
    }

    /** Saves a model beside results that are not a run's, unless that would part a run from its own model. */
    public static void saveModel(ModelFile model, Path folder) {
        try (FolderLock lock = FolderLock.claim(folder);
                Replacement files = lock.replacement()) {
            if (Files.exists(folder.resolve(JSON))) {
                if (ModelCopy.read(folder)
                        .filter(saved -> saved.fingerprint().equals(model.fingerprint()))
                        .isEmpty()) {
                    throw Message.of("{} holds a run of another model", folder)
                            .remedy("Choose another {}", Setting.OUTPUT)
                            .invalidInput();
                }
            } else {
                ModelCopy.write(model, files);
                files.commit();
            }
        } catch (IOException failure) {
            throw FolderLock.unwritable(folder, failure);
        }
    }

    /** The saved result, with its kept trajectories, and with ρ(t) if that is wanted and there. */
    public static Draft readResult(Path folder, boolean states) {
        if (!hasResult(folder)) {
            throw Message.of("{} holds no {}", folder, JSON)
                    .remedy("Give a folder that {} wrote", Setting.OUTPUT)
                    .invalidInput();
        }
        Draft result = ResultJson.read(Json.read(folder.resolve(JSON)));
        if (Files.exists(folder.resolve(KEPT))) {
            result.kept = KeptTrajectory.read(Json.read(folder.resolve(KEPT)));
        }
        if (states && Files.exists(folder.resolve(STATES))) {
            result.states = StatesNpy.read(folder.resolve(STATES));
        }
        return result;
    }

    public static boolean hasResult(Path folder) {
        FolderLock.settle(folder);
        return Files.exists(folder.resolve(JSON));
    }

    public static RunState readState(Path folder) {
        FolderLock.settle(folder);
        if (!Files.exists(folder.resolve(STATE))) {
            if (!Files.isDirectory(folder)) {
                throw Message.of("{} is not a folder", folder)
                        .remedy("Give the folders that {} wrote", Setting.OUTPUT)
                        .invalidInput();
            }
            Message why = hasResult(folder)
                    ? Message.of("a result of exact or of {} has no trajectories to merge", Setting.INFINITE)
                    : Message.of("no run has been saved there");
            throw why.after("{} holds no {}: ", folder, STATE).invalidInput();
        }
        return RunState.read(folder.resolve(STATE));
    }

    public Path path() {
        return folder;
    }

    /** The state to go on from. */
    public Optional<RunState> resumed() {
        return resumes ? Optional.of(readState(folder)) : Optional.empty();
    }

    /** Whether the folder holds trajectories of this run. */
    public boolean holdsThisRun() {
        return resumes || written;
    }

    /** Replaces the files together or not at all. */
    public void save(@Nullable RunState state, Result result, boolean states, @Nullable ModelFile model)
            throws IOException {
        try (Replacement files = lock.replacement()) {
            if (!written) {
                for (String name : resumes ? List.of(REPORT) : RESULTS) {
                    files.remove(name);
                }
                if (model != null) {
                    ModelCopy.write(model, files);
                } else if (!resumes) {
                    ModelCopy.remove(files);
                }
                if (!result.kept().isEmpty()) {
                    AtomicFile.writeText(files.stage(KEPT), out -> KeptTrajectory.write(result, out));
                }
            }
            if (state != null) {
                state.write(files.stage(STATE));
            }
            if (states) {
                result.writeStates(files.stage(STATES));
            }
            AtomicFile.writeText(files.stage(CSV), result::writeCsv);
            AtomicFile.writeText(files.stage(JSON), result::writeJson);
            files.commit();
        }
        written = true;
    }

    /** As {@link #save}, for the last time: a failure hands the result to the caller. */
    public void finish(@Nullable RunState state, Result result, boolean states, @Nullable ModelFile model) {
        try {
            save(state, result, states, model);
        } catch (IOException failure) {
            String left = holdsThisRun()
                    ? ". The last good state is still there, and can be resumed"
                    : Files.exists(folder.resolve(JSON)) ? ". The earlier results are still there" : "";
            throw new UnsavedResultException(
                    "cannot save the result in " + folder + ": " + AtomicFile.reason(failure) + left, failure, result);
        }
    }

    @Override
    public void close() {
        lock.close();
    }
}
