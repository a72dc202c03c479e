package unravel.cli.python;

import java.util.function.IntToDoubleFunction;
import unravel.api.Ket;
import unravel.api.Matrix;
import unravel.cli.view.ResultView;
import unravel.core.Result;
import unravel.core.Series;
import unravel.core.Trajectory;
import unravel.core.model.ModelFile;

/** Puts results into packets. Large arrays go as doubles, with each imaginary part after its real part. */
final class Answers {
    private Answers() {}

    static Packet of(Result result) {
        Packet answer = Packet.of("answer")
                .add("json", new ResultView(result).json().text())
                .addLines("warning", result.warnings());
        result.states().forEach(rho -> answer.add("states", entries(rho)));
        result.kept().forEach(trajectory -> add(trajectory, answer));
        return answer;
    }

    /** Adds the model as a request would give it, so that a later one does not depend on files that have changed. */
    static void add(ModelFile file, Packet answer) {
        answer.add("model/name", file.name()).add("model/text", file.text());
        file.data().forEach((path, bytes) -> answer.add("model/data/" + path, bytes));
    }

    private static void add(Trajectory trajectory, Packet answer) {
        answer.add("weights", trajectory.weights());
        trajectory.observables().values().forEach(series -> answer.add("values", entries(series)));
        trajectory.kets().forEach(psi -> answer.add("kets", entries(psi)));
        answer.add("jump_counts", new double[] {trajectory.jumps().size()});
        double[] jumps = new double[2 * trajectory.jumps().size()];
        int next = 0;
        for (Trajectory.Jump jump : trajectory.jumps()) {
            jumps[next++] = jump.time();
            jumps[next++] = jump.index();
        }
        answer.add("jumps", jumps)
                .addLines(
                        "labels",
                        trajectory.jumps().stream().map(Trajectory.Jump::label).toList());
    }

    private static double[] entries(Series series) {
        double[] re = series.mean();
        double[] im = series.imaginary().map(Series::mean).orElse(new double[re.length]);
        return interleaved(re.length, k -> re[k], k -> im[k]);
    }

    private static double[] entries(Ket psi) {
        return interleaved(psi.dimension(), psi::re, psi::im);
    }

    private static double[] interleaved(int count, IntToDoubleFunction re, IntToDoubleFunction im) {
        double[] both = new double[2 * count];
        for (int k = 0; k < count; k++) {
            both[2 * k] = re.applyAsDouble(k);
            both[2 * k + 1] = im.applyAsDouble(k);
        }
        return both;
    }

    private static double[] entries(Matrix rho) {
        int dimension = rho.dimension();
        double[] both = new double[2 * dimension * dimension];
        rho.forEach((row, column, re, im) -> {
            both[2 * (row * dimension + column)] = re;
            both[2 * (row * dimension + column) + 1] = im;
        });
        return both;
    }
}
