package unravel.cli.study;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import unravel.api.analysis.Findings;
import unravel.api.analysis.Preflight;
import unravel.api.strategy.NegativeRates;
import unravel.cli.terminal.ProgressBar;
import unravel.cli.terminal.Terminal;
import unravel.core.InstalledStrategy;
import unravel.core.Result;
import unravel.core.Settings;
import unravel.core.Stop;
import unravel.core.Unravel;
import unravel.core.model.ModelFile;
import unravel.core.run.schedule.RunPlan;
import unravel.core.run.schedule.Vigil;

/** Runs strategies on one model, one after another so that each is timed with all the cores. */
public final class Comparison {
    /**
     * How one entrant did.
     *
     * @param error the largest standard error
     * @param secondsToTarget the time in which that would fall to the target
     */
    public record Row(Entrant entrant, Outcome outcome, Deviation deviation, double error, double secondsToTarget) {}

    /** A run shorter than this mostly measures the JVM's warming up, so a second one is timed. */
    private static final Duration STOPWATCH = Duration.ofMillis(400);

    private static final double MOST_TRAJECTORIES = 1e15;
    private static final int FEWEST_REPLICAS = 10;
    private static final String AUTO = "auto";

    private final Unravel unravel;
    private final ModelFile file;
    private final Settings settings;
    private final double target;
    private final BooleanSupplier cancelled;
    private final Terminal terminal;

    /** @param settings with the timeout that each strategy gets */
    public Comparison(
            Unravel unravel,
            ModelFile file,
            Settings settings,
            double target,
            BooleanSupplier cancelled,
            Terminal terminal) {
        this.unravel = unravel;
        this.file = file;
        this.settings = RunPlan.commonDefaults(settings, file.run());
        this.target = target;
        this.cancelled = cancelled;
        this.terminal = terminal;
    }

    public List<Row> run(List<Entrant> entrants) {
        Optional<Findings> findings = unravel.service(Preflight.class)
                .filter(any -> settings.check())
                .map(preflight -> Vigil.of(terminal)
                        .require(
                                "checking the model's positivity",
                                Optional.empty(),
                                () -> preflight.check(file.model(), terminal::note)));
        findings.ifPresent(found -> {
            terminal.note(found.summary());
            found.warnings().forEach(terminal::warning);
        });
        // The check is repeated only where it decides something: to refuse a run, or for the choice of auto.
        boolean refuses = findings.isPresent() && findings.get().positiveUnraveling() == Findings.Existence.IMPOSSIBLE;
        Attempt exact = Attempt.of(
                cancelled, terminal::note, monitor -> unravel.exact(file, settings.withCheck(false), monitor));
        if (exact.result().isEmpty()) {
            terminal.note("There is no exact solution to compare with: " + exact.message());
        }
        List<Row> rows = new ArrayList<>();
        long start = System.nanoTime();
        try (ProgressBar bar = new ProgressBar(terminal, "strategies")) {
            for (Entrant entrant : entrants) {
                InstalledStrategy strategy = entrant.strategy();
                Settings own =
                        settings.withoutRank().withStrategy(strategy.id()).withOptions(entrant.options());
                if (strategy.equals(Entrant.RANK)) {
                    own = (settings.rank().isPresent() ? settings : settings.withAutomaticRank())
                            .withNegativeRates(NegativeRates.WEIGHT)
                            .withCheck(false);
                } else if (!strategy.id().equals(AUTO)) {
                    own = own.withKeep(0)
                            .withCheck(refuses)
                            .withNegativeRates(settings.negativeRates().orElse(strategy.negativeRates()));
                }
                rows.add(row(entrant, own, exact.result()));
                bar.update(rows.size(), (double) rows.size() / entrants.size(), Attempt.since(start));
            }
        }
        return rows;
    }

    private Row row(Entrant entrant, Settings own, Optional<Result> exact) {
        Attempt attempt = entrant.obstacle().orElseGet(() -> attempt(entrant, own));
        Optional<Result> result = attempt.result();
        return new Row(
                entrant,
                Outcome.of(attempt),
                result.flatMap(run -> exact.map(wanted -> Deviation.of(run, wanted)))
                        .orElse(Deviation.UNKNOWN),
                result.map(Deviation::largestError).orElse(Double.NaN),
                result.map(run -> secondsToTarget(run, attempt.seconds(), entrant, own))
                        .orElse(Double.NaN));
    }

    /** The error falls as 1/√N. The time grows as N, except for a finite ensemble, whose second run just finishes. */
    private double secondsToTarget(Result first, double wallSeconds, Entrant entrant, Settings own) {
        if (first.trajectories().isEmpty()) {
            return first.seconds();
        }
        double ratio = Deviation.largestError(first) / target;
        double needed = Math.max(
                first.rank().isPresent() ? FEWEST_REPLICAS * first.rank().getAsInt() : 1,
                Math.ceil((double) first.trajectories().getAsLong() * ratio * ratio));
        double stopwatch = 1e-3 * (double) STOPWATCH.toMillis();
        boolean finite = !first.occupations().isEmpty();
        Result timed = first;
        if (needed > 1 && needed < MOST_TRAJECTORIES && (finite || first.seconds() < stopwatch)) {
            Duration setUp = Duration.ofMillis(Math.round(1e3 * Math.max(0, wallSeconds - first.seconds())));
            Settings second = own.withTrajectories((long) needed);
            timed = attempt(entrant, finite ? second : second.withTimeout(STOPWATCH.plus(setUp)))
                    .result()
                    .filter(run -> run.stop() == Stop.COMPLETED
                            || run.trajectories().orElse(0)
                                    >= first.trajectories().getAsLong())
                    .orElse(first);
        }
        return finite
                ? timed.seconds()
                : timed.seconds() * needed / (double) timed.trajectories().orElse(1);
    }

    /** Without its file a model has no {@code run:} section, whose options would mix with those suggested. */
    private Attempt attempt(Entrant entrant, Settings own) {
        return Attempt.of(
                cancelled,
                terminal::note,
                monitor -> entrant.own() ? unravel.run(file, own, monitor) : unravel.run(file.model(), own, monitor));
    }
}
