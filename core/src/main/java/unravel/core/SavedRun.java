package unravel.core;

import java.nio.file.Path;
import java.util.Optional;
import unravel.api.InvalidInputException;
import unravel.core.model.ModelFile;
import unravel.core.store.ModelCopy;
import unravel.core.store.RunFolder;

/** Opens the folder that {@link Settings#withOutput} wrote. A folder that is damaged gives an {@link InvalidInputException}. */
public final class SavedRun {
    private SavedRun() {}

    /** The result as it was last saved, with its kept trajectories and states. */
    public static Result result(Path folder) {
        return RunFolder.readResult(folder, true).finish();
    }

    /** The model with its overrides and data files, unless it was built in Java. */
    public static Optional<ModelFile> model(Path folder) {
        return ModelCopy.read(folder);
    }

    /**
     * Saves only a model, for {@link #model}. The folder is created if need be.
     *
     * @throws InvalidInputException if it cannot be written, or holds a run of another model
     */
    public static void saveModel(ModelFile model, Path folder) {
        RunFolder.saveModel(model, folder);
    }
}
