package unravel.cli.command;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import unravel.api.Model;
import unravel.cli.study.Recommendation;
import unravel.cli.terminal.FlagWording;
import unravel.cli.terminal.Format;
import unravel.cli.view.CheckView;
import unravel.core.Unravel;
import unravel.core.model.ModelFile;
import unravel.positivity.Analysis;
import unravel.positivity.Positivity;

/** {@code unravel check}. */
public final class CheckCommand implements Command {

    @Override
    public Usage usage() {
        return new Usage(
                "check",
                "Analyse the model's positivity, and say what to run.",
                Optional.of(Operand.MODEL),
                List.of(Flags.TIMEOUT, Flags.OUT, Flags.OVERWRITE, Flags.SET, Flags.PLUGINS, Flags.FORMAT),
                List.of(
                        "check examples/eternal.yaml",
                        "check examples/coherence-revival.yaml --set kappa=11 --out kappa-11"));
    }

    @Override
    public void run(Invocation call) {
        Format format = call.format();
        Unravel unravel = call.unravel();
        ModelFile file = call.modelFile();
        Model model = file.model();
        try (StudyOutput output = new StudyOutput(call, file, OutputFolder.CHECK)) {
            model.notes().forEach(call.terminal::note);
            Analysis analysis = call.during("analysing the model", () -> Positivity.analyse(model));
            analysis.warnings().forEach(call.terminal::warning);
            Recommendation advice = call.during(
                    "choosing a strategy", () -> Recommendation.of(unravel, file, analysis, FlagWording.FLAGS));
            CheckView view = new CheckView(file, analysis, advice, next(call, file, advice), call.verbose());
            output.publish(view.as(format), Map.of(OutputFolder.CHECK, view.json()));
        }
    }

    /** The command that runs the model as it was checked. */
    private static String next(Invocation call, ModelFile file, Recommendation advice) {
        List<String> words = new ArrayList<>(List.of("unravel", advice.solve() ? "exact" : "run", file.name()));
        advice.settings()
                .forEach(setting -> words.addAll(List.of(FlagWording.FLAGS.word(setting.setting()), setting.value())));
        call.all(Flags.PLUGINS).stream()
                .filter(any -> !advice.solve())
                .forEach(folder -> words.addAll(List.of(Flags.PLUGINS.name(), folder.toString())));
        file.overrides().forEach((name, text) -> words.addAll(List.of(Flags.SET.name(), name + "=" + text)));
        return words.stream().map(CheckCommand::quoted).collect(Collectors.joining(" "));
    }

    private static String quoted(String word) {
        return word.matches("[\\p{L}\\p{N}_./=+,:-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
    }
}
