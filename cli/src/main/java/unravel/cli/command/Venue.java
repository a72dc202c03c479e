package unravel.cli.command;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import unravel.core.Result;
import unravel.core.Settings;
import unravel.core.model.ModelFile;

/** Where {@code unravel run} computes. A cluster's driver brings its own, and shares all else with the command line. */
@FunctionalInterface
public interface Venue {
    Venue THIS_MACHINE = (model, pluginFolders, settings, run) -> run.apply(settings);

    /** Sets up what the run needs, calls it with the settings that send its work there, and cleans up. */
    Result host(ModelFile model, List<Path> pluginFolders, Settings settings, Function<Settings, Result> run);
}
