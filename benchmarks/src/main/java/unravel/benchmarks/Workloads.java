package unravel.benchmarks;

import java.nio.file.Path;
import unravel.api.Model;
import unravel.core.model.ModelFile;

/** The model files in {@code workloads}, relative to the working directory. */
final class Workloads {
    private Workloads() {}

    static Model model(String name) {
        return ModelFile.read(Path.of("workloads", name + ".yaml")).model();
    }
}
