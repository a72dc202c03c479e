package unravel.cli.python;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import unravel.api.message.Message;
import unravel.api.message.Task;
import unravel.cli.report.Report;
import unravel.cli.study.Recommendation;
import unravel.cli.view.CheckView;
import unravel.core.Result;
import unravel.core.SavedRun;
import unravel.core.Unravel;
import unravel.core.UnsavedResultException;
import unravel.core.model.ModelFile;
import unravel.core.run.schedule.Vigil;
import unravel.positivity.Analysis;
import unravel.positivity.Positivity;

/** Does what a request asks. Many threads share it. */
final class Jobs {
    /** By their plugin folders. The plain one starts loading while Python is still preparing its first request. */
    private final Map<List<Path>, Unravel> libraries = new ConcurrentHashMap<>(Map.of(List.of(), Unravel.create()));

    Packet answer(Request request, Call call) {
        Unravel unravel = libraries.computeIfAbsent(request.plugins(), Unravel::create);
        Vigil vigil = call.vigil;
        ModelFile file = request.model();
        String kind = request.packet().text("kind");
        Packet answer = switch (kind) {
            case "run" -> deliver(() -> unravel.run(file, request.settings(), vigil), file, request, call);
            case "exact" -> deliver(() -> unravel.exact(file, request.settings(), vigil), file, request, call);
            case "check" -> check(unravel, vigil.built(file, Optional.empty()), call);
            case "report" ->
                vigil.require("drawing the report", Optional.empty(), () -> report(file, request.packet()));
            default -> throw new IllegalArgumentException("the request has the unknown kind " + kind);
        };
        if (request.packet().find("path").isPresent()) {
            Answers.add(file, answer);
        }
        return answer.addLines("warning", unravel.pluginProblems());
    }

    /** A result that could not be saved is not lost: it comes with a warning. */
    private static Packet deliver(Supplier<Result> work, ModelFile file, Request request, Call call) {
        try {
            Packet answer = Answers.of(work.get());
            request.output()
                    .filter(folder -> !call.isCancelled())
                    .ifPresent(folder -> Report.tryDraw(folder, Optional.of(file)));
            return answer;
        } catch (UnsavedResultException e) {
            return Answers.of(e.result())
                    .addLines("warning", List.of(Message.of(e).in(call)));
        }
    }

    private static Packet check(Unravel unravel, ModelFile file, Call call) {
        Analysis analysis =
                call.vigil.require("analysing the model", Optional.empty(), () -> Positivity.analyse(file.model()));
        Recommendation advice = call.vigil.require(
                "choosing a strategy", Optional.empty(), () -> Recommendation.of(unravel, file, analysis, call));
        String next = advice.solve() ? call.word(Task.EXACT) : call.arguments(advice.settings());
        CheckView view = new CheckView(file, analysis, advice, next, false);
        return Packet.of("answer")
                .add("json", view.json().text())
                .add("table", view.table().text())
                .addLines("warning", analysis.warnings());
    }

    /** Draws an earlier answer, whose JSON the request gives back, by way of a folder as a command would save it. */
    private static Packet report(ModelFile file, Packet request) {
        try {
            Path folder = Files.createTempDirectory("unravel-report");
            try {
                SavedRun.saveModel(file, folder);
                for (String name : List.of("result.json", "check.json")) {
                    if (request.find(name).isPresent()) {
                        Files.writeString(folder.resolve(name), request.text(name));
                    }
                }
                // The first spends less time on extras, and the second says why it failed.
                Path page = Report.tryDraw(folder, Optional.of(file)).orElseGet(() -> Report.draw(folder));
                return Packet.of("answer").add("html", Files.readAllBytes(page));
            } finally {
                MoreFiles.deleteRecursively(folder, RecursiveDeleteOption.ALLOW_INSECURE);
            }
        } catch (IOException e) {
            throw new UncheckedIOException("the report needs a temporary folder, but that failed: " + e, e);
        }
    }
}
