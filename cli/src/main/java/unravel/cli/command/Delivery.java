package unravel.cli.command;

import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import unravel.cli.terminal.FlagWording;
import unravel.cli.terminal.Format;
import unravel.cli.terminal.Interruption;
import unravel.cli.terminal.ProgressBar;
import unravel.cli.terminal.Terminal;
import unravel.cli.view.ResultView;
import unravel.core.Monitor;
import unravel.core.Progress;
import unravel.core.Result;
import unravel.core.Settings;
import unravel.core.UnsavedResultException;
import unravel.core.model.ModelFile;

/** Follows the work of {@code run}, {@code exact} or {@code merge}, then prints its result and draws it. */
final class Delivery implements Monitor, FlagWording {
    private final Terminal terminal;
    private final ProgressBar bar;
    private final Interruption interruption;
    private final Set<String> warned = new HashSet<>();

    private Delivery(Invocation call) {
        this.terminal = call.terminal;
        this.bar = new ProgressBar(terminal, "trajectories");
        this.interruption = call.interruption;
    }

    /** Does the work. Its model is needed only if there is an output folder. */
    static void deliver(
            Invocation call, Supplier<Optional<ModelFile>> model, BiFunction<Settings, Monitor, Result> work) {
        Format format = call.format();
        Optional<OutputFolder> folder = OutputFolder.of(call);
        Settings given = call.settings();
        Optional<ModelFile> file = folder.flatMap(any -> model.get());
        Settings settings = folder.map(out -> out.forRun(given, file)).orElse(given);
        Delivery delivery = new Delivery(call);
        Result result;
        try (delivery.bar) {
            result = work.apply(settings, call.vigil.heardBy(delivery));
        } catch (UnsavedResultException e) {
            delivery.show(e.result(), format);
            throw e;
        }
        try {
            delivery.show(result, format);
        } finally {
            folder.ifPresent(out -> out.draw(file));
        }
    }

    /** Does work that has no part to deliver if it is stopped. */
    static <T> T follow(Invocation call, Function<Monitor, T> work) {
        Delivery delivery = new Delivery(call);
        try (delivery.bar) {
            return work.apply(call.vigil.heardBy(delivery));
        } finally {
            call.interruption.release();
        }
    }

    private void show(Result result, Format format) {
        result.warnings().forEach(this::warning);
        ResultView view = new ResultView(result);
        terminal.print(view.as(format));
        terminal.note(view.summary());
    }

    @Override
    public void note(String line) {
        terminal.note(line);
    }

    @Override
    public void warning(String line) {
        if (warned.add(line)) {
            terminal.warning(line);
        }
    }

    @Override
    public void progress(Progress progress) {
        // Sampling has begun, so from now on there is a partial result to wait for.
        interruption.watch();
        bar.update(progress.done(), progress.fraction(), progress.seconds());
    }

    @Override
    public boolean isCancelled() {
        return interruption.requested();
    }
}
