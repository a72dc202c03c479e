package unravel.cli.report;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import unravel.api.InvalidInputException;
import unravel.api.Model;
import unravel.api.equation.Models;
import unravel.cli.terminal.FlagWording;
import unravel.cli.terminal.Terminal;
import unravel.core.Result;
import unravel.core.SavedRun;
import unravel.core.model.ModelFile;
import unravel.core.store.RunFolder;
import unravel.core.store.format.Draft;
import unravel.core.store.format.Json;

/** Gathers what the page shows from a saved folder, as the JSON that main.js reads. */
final class Contents {
    private static final Duration PATIENT = Duration.ofSeconds(60);
    private static final Duration USUAL = Duration.ofSeconds(6);

    private final Path folder;
    private final Json.Tree page = Json.tree();
    private final List<String> notes = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();

    private Contents(Path folder) {
        this.folder = folder;
    }

    /** A patient caller waits longer for what has to be computed. */
    static String of(Path folder, Optional<ModelFile> built, boolean patient) {
        Terminal.Content page = new Contents(folder).gather(built, patient)::writeTo;
        return page.text();
    }

    private Json.Tree gather(Optional<ModelFile> built, boolean patient) {
        Optional<Draft> saved =
                RunFolder.hasResult(folder) ? Optional.of(RunFolder.readResult(folder, false)) : Optional.empty();
        Optional<Result> run = saved.map(Draft::finish);
        Optional<Map<?, ?>> check = study("check.json");
        Optional<Map<?, ?>> scan = study("scan.json");
        Optional<Map<?, ?>> steady = study("steady.json");
        Optional<Map<?, ?>> correlations = study("correlations.json");
        if (Stream.of(run, check, scan, steady, correlations).allMatch(Optional::isEmpty)) {
            throw new InvalidInputException(folder
                    + (Files.isDirectory(folder)
                            ? ": holds no result.json, check.json, scan.json, steady.json or correlations.json"
                            : ": is not a folder")
                    + ". Give a folder that --out wrote");
        }
        page.with("origin", saved.map(draft -> draft.provenance))
                .with("check", check)
                .with("scan", scan)
                .with("steady", steady)
                .with("correlations", correlations);
        page.with("version", saved.map(draft -> draft.version));
        page.with("title", run.map(Result::name).filter(name -> !name.isBlank()).orElse("Unravel report"));
        Optional<Model> model = model(built);
        try (Extras extras = new Extras(patient ? PATIENT : USUAL, notes::add)) {
            // A scan's points each have their own dynamics, so the model's would mislead.
            Optional<Model> single = model.filter(any -> run.isPresent() || check.isPresent());
            Supplier<Optional<Json.Tree>> analysis = single.filter(
                            any -> DynamicsData.needsAnalysis(any, check.isPresent()))
                    .map(any ->
                            extras.start("The pictures of the positivity analysis", () -> DynamicsData.analysis(any)))
                    .orElse(Optional::empty);
            single.ifPresent(any -> page.with("rates", DynamicsData.rates(any, notes::add)));
            single.ifPresent(any -> page.with("spectra", SpectraData.of(any, notes::add)));
            run.ifPresent(result -> {
                notes.addAll(0, RunFacts.notes(result));
                warnings.addAll(RunFacts.warnings(result));
                Optional<Result> exact = model.flatMap(any -> ExactCurves.of(any, result, extras, notes::add));
                page.with("run", RunData.of(result, exact, notes::add));
            });
            page.with("analysis", analysis.get());
        }
        return page.with("notes", notes).with("warnings", warnings);
    }

    private Optional<Map<?, ?>> study(String name) {
        return Optional.of(folder.resolve(name))
                .filter(Files::exists)
                .map(Json::read)
                .map(Json::members);
    }

    /** The saved model. The results are worth drawing without it. */
    private Optional<Model> model(Optional<ModelFile> built) {
        try {
            Optional<ModelFile> saved = SavedRun.model(folder);
            if (saved.isEmpty()) {
                notes.add("The folder holds no model file, so only the results are shown.");
                return Optional.empty();
            }
            ModelFile file = saved.get();
            String fileName = file.name().replaceFirst("(?s).*[/\\\\]", "");
            List<String> set = file.overrides().entrySet().stream()
                    .map(entry -> entry.getKey() + "=" + entry.getValue())
                    .toList();
            Json.Tree shown =
                    Json.tree().with("file", fileName).with("text", file.text()).with("set", set);
            page.with("model", shown).with("title", fileName);
            Model model = built.filter(same ->
                            same.text().equals(file.text()) && same.overrides().equals(file.overrides()))
                    .orElse(file)
                    .model();
            shown.with("dimension", model.dimension())
                    .with(
                            "channels",
                            Models.equation(model).channels().size()
                                    + 2 * Models.equation(model).crossTerms().size());
            page.with("title", model.name().isBlank() ? fileName : model.name());
            return Optional.of(model);
        } catch (InvalidInputException e) {
            warnings.add("the saved model cannot be built, so only the results are shown: " + FlagWording.of(e));
            return Optional.empty();
        }
    }
}
