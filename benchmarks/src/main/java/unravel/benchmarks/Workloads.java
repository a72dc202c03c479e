package unravel.benchmarks;

import java.nio.file.Path;
import java.util.Map;
import unravel.api.Model;
import unravel.core.model.ModelFile;

/** The model files in {@code workloads}, relative to the working directory. */
final class Workloads {
    private Workloads() {}

    /** A name such as {@code ising-14} sets the model's N. */
    static Model model(String name) {
        String[] parts = name.split("-(?=[0-9])", -1);
        Map<String, String> size = parts.length > 1 ? Map.of("N", parts[1]) : Map.of();
        return ModelFile.read(Path.of("workloads", parts[0] + ".yaml"), size).model();
    }
}
