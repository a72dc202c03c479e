package unravel.cli.command;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import unravel.cli.study.Comparison;
import unravel.cli.study.Entrant;
import unravel.cli.terminal.Format;
import unravel.cli.view.ComparisonView;
import unravel.core.InstalledStrategy;
import unravel.core.Settings;
import unravel.core.Unravel;
import unravel.core.model.ModelFile;

/** {@code unravel compare}. */
public final class CompareCommand implements Command {
    private static final Flag<List<String>> ONLY = Flag.of(
                    "--only",
                    "ID,...",
                    "Compare just these strategies; rank counts as one.",
                    text -> List.of(text.strip().split(" *, *")))
            .repeated();
    private static final Flag<Double> ERROR = Flag.of(
            "--error", "E", "The standard error that the last column is the time to. Default: 1e-3.", Values::positive);

    private static final double DEFAULT_ERROR = 1e-3;
    private static final long DEFAULT_TRAJECTORIES = 10_000;
    private static final Duration DEFAULT_TIMEOUT = Duration.ofSeconds(5);

    @Override
    public Usage usage() {
        Flag<?> option = Flags.OPTION.described("Adds a row for each strategy that takes this option.");
        Flag<?> rank = Flags.RANK.described("The rank of the row for trajectories of a rank. Default: auto.");
        Flag<?> timeout = Flags.TIMEOUT.described("The time that each row and the exact solver may take. Default: 5s.");
        return new Usage(
                "compare",
                "Run every installed strategy on the model, side by side.",
                Optional.of(Operand.MODEL),
                Flags.list(
                        List.of(ONLY, option, Flags.NEGATIVE, rank, Flags.TRAJECTORIES, Flags.SEED, Flags.THREADS),
                        List.of(ERROR, timeout, Flags.NO_CHECK)),
                List.of(
                        "compare examples/eternal.yaml",
                        "compare examples/eternal.yaml --only w-roqj,r-roqj --option c=id"));
    }

    @Override
    public void run(Invocation call) {
        Format format = call.format();
        double error = call.get(ERROR).orElse(DEFAULT_ERROR);
        Unravel unravel = call.unravel();
        ModelFile file = call.modelFile();
        List<String> only =
                call.all(ONLY).stream().flatMap(List::stream).distinct().toList();
        List<InstalledStrategy> strategies = new ArrayList<>(unravel.strategies());
        boolean ranks =
                strategies.stream().noneMatch(installed -> installed.id().equals(Entrant.RANK.id()));
        if (!only.isEmpty()) {
            strategies.clear();
            only.forEach(id -> strategies.add(
                    ranks && id.equals(Entrant.RANK.id()) ? Entrant.RANK : Invocation.strategy(unravel, id)));
        }
        if ((only.isEmpty() || call.has(Flags.RANK)) && !strategies.contains(Entrant.RANK)) {
            strategies.add(Entrant.RANK);
        }
        List<Entrant> entrants = Entrant.of(strategies, file, call.assignments(Flags.OPTION));
        Settings given = call.seededSettings(file);
        Settings settings = (given.trajectories().isPresent() ? given : given.withTrajectories(DEFAULT_TRAJECTORIES))
                .withTimeout(given.timeout().orElse(DEFAULT_TIMEOUT));
        call.interruption.watch();
        List<Comparison.Row> rows = new Comparison(
                        unravel, file, settings, error, call.interruption::requested, call.terminal)
                .run(entrants);
        call.terminal.print(new ComparisonView(file, settings, error, rows).as(format));
    }
}
