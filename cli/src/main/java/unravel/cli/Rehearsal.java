package unravel.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import unravel.cli.terminal.Interruption;
import unravel.numerics.dense.Backends;
import unravel.numerics.dense.Columns;
import unravel.numerics.dense.Dense;
import unravel.numerics.kernel.Kernel;
import unravel.numerics.kernel.Kernels;
import unravel.numerics.storage.Diagonal;

/** Runs the common commands once, so that the launcher's class archive holds what they load. */
public final class Rehearsal {
    private static final String MODEL = """
            name: Rehearsal
            dims: 2
            define: {drive: 1}
            hamiltonian: drive * sx
            channels:
              - operator: sp
              - operator: sm
              - {operator: sz, rate: -tanh(t)/2}
            initial: 0.6*ket(0) + sqrt(1 - 0.6^2)*ket(1)
            times: {from: 0, to: 0.5, points: 3}
            observables: {x: sx, z: sz}
            """;

    private static final List<String> COMMANDS = List.of(
            "run -n 100 --set drive=0",
            "run -n 100 --set drive=0 --strategy fixed-basis --option share=0.5 --exact --format csv",
            "run -n 100 --strategy w-roqj --seed 1 --format json",
            "run -n 100 --strategy mcwf --negative weight",
            "check --format json");

    private Rehearsal() {}

    public static void main(String[] unused) throws IOException {
        Path model = Files.createTempFile("unravel", ".yaml");
        try {
            Files.writeString(model, MODEL);
            for (String command : COMMANDS) {
                List<String> words = new ArrayList<>(List.of(command.split(" ")));
                words.add(model.toString());
                new Program(Main.TERMINAL, new Interruption()).execute(words.toArray(String[]::new));
            }
            Backends.fastest();
            Dense block = new Dense(Kernel.LANES, Kernel.LANES);
            Kernels.fastest();
            Columns.norm(Diagonal.identity(Kernel.LANES).product().set(1, 0, block, new Dense(0, 0)));
        } finally {
            Files.delete(model);
        }
    }
}
