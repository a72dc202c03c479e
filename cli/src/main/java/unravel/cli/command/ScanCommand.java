package unravel.cli.command;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import unravel.api.InvalidInputException;
import unravel.api.strategy.Option;
import unravel.cli.study.Attempt;
import unravel.cli.study.Axis;
import unravel.cli.study.Scan;
import unravel.cli.terminal.Format;
import unravel.cli.terminal.ProgressBar;
import unravel.cli.view.ScanView;
import unravel.cli.view.SteadyScanView;
import unravel.core.InstalledStrategy;
import unravel.core.Settings;
import unravel.core.Unravel;
import unravel.core.model.ModelFile;

/** {@code unravel scan}. */
public final class ScanCommand implements Command {
    private static final Flag<Values.Assignment> VARY = Flag.of(
                    "--vary",
                    "NAME=FROM..TO:POINTS",
                    "A name in 'define' or an option of the strategy, with its range or a list A,B,C. Once or twice.",
                    Values::assignment)
            .repeated();

    private static final Flag<Boolean> STEADY =
            Flag.toggle("--steady", "Find the steady state at each point, in place of a run.");

    @Override
    public Usage usage() {
        Flag<?> timeout = Flags.TIMEOUT.described("The time that each point may take.");
        return new Usage(
                "scan",
                "Run the model along a line or over a grid of parameters.",
                Optional.of(Operand.MODEL),
                Flags.list(Flags.SAMPLING, List.of(VARY, STEADY, timeout, Flags.OUT, Flags.OVERWRITE)),
                List.of(
                        "scan examples/eternal.yaml --strategy fixed-basis --vary share=0..1:11",
                        "scan examples/coherence-revival.yaml --vary kappa=1,2,4 --out kappa",
                        "scan examples/mollow.yaml --steady --vary drive=0..5:11"));
    }

    @Override
    public void run(Invocation call) {
        Format format = call.format();
        Unravel unravel = call.unravel();
        if (call.has(STEADY)) {
            steady(call, unravel, format);
            return;
        }
        ModelFile file = call.modelFile();
        InstalledStrategy strategy = Invocation.strategy(
                unravel, call.get(Flags.STRATEGY).or(file.run()::strategy).orElse("auto"));
        List<Axis> axes = axes(call, file, strategy.options());
        Settings settings = call.seededSettings(file);
        Scan scan = new Scan(unravel, file, settings, axes);
        try (StudyOutput output = new StudyOutput(call, file, OutputFolder.SCAN, OutputFolder.SCAN_TABLE)) {
            call.interruption.watch();
            List<Scan.Point> points;
            try (ProgressBar bar = new ProgressBar(call.terminal, "points")) {
                points = scan.run(call.interruption::requested, bar, call.terminal::note);
            }
            if (points.stream().allMatch(point -> point.outcome().status() == Attempt.Status.INVALID)) {
                throw new InvalidInputException(points.get(0).outcome().message());
            }
            ScanView view = new ScanView(file, strategy.id(), settings, axes, points);
            output.publish(
                    view.as(format), Map.of(OutputFolder.SCAN, view.json(), OutputFolder.SCAN_TABLE, view.csv()));
            call.terminal.note(view.summary());
        }
    }

    private static void steady(Invocation call, Unravel unravel, Format format) {
        for (Flag<?> flag : Flags.SAMPLING) {
            if (call.has(flag) && !flag.equals(Flags.THREADS)) {
                throw new InvalidInputException("--steady samples nothing, so it takes no " + flag.name());
            }
        }
        ModelFile file = call.unbuiltFile();
        ModelFile late = call.vigil.built(file.atLongTimes(), call.get(Flags.TIMEOUT));
        for (String name : call.assignments(VARY).keySet()) {
            if (!file.defines().contains(name)) {
                throw new InvalidInputException(
                        "--vary: '" + name + "' is not a name in the model's define " + file.defines());
            }
        }
        List<Axis> axes = axes(call, late, List.of());
        try (StudyOutput output = new StudyOutput(call, file, OutputFolder.SCAN, OutputFolder.SCAN_TABLE);
                ProgressBar bar = new ProgressBar(call.terminal, "points")) {
            call.interruption.watch();
            List<Scan.SteadyPoint> points = new Scan(unravel, late, call.settings(), axes)
                    .steady(call.interruption::requested, bar, call.terminal::note);
            if (points.stream().allMatch(point -> point.status() == Attempt.Status.INVALID)) {
                throw new InvalidInputException(points.get(0).message());
            }
            SteadyScanView view = new SteadyScanView(file, axes, points);
            output.publish(
                    view.as(format), Map.of(OutputFolder.SCAN, view.json(), OutputFolder.SCAN_TABLE, view.csv()));
            call.terminal.note(view.summary() + (late.equals(file) ? "" : ", with tcl2 at its long-time limit"));
        }
    }

    private static List<Axis> axes(Invocation call, ModelFile file, List<Option> options) {
        Map<String, String> ranges = call.assignments(VARY);
        if (ranges.isEmpty() || ranges.size() > 2) {
            throw new InvalidInputException(
                    "scan takes --vary NAME=FROM..TO:POINTS once or twice, but got it " + ranges.size() + " times");
        }
        List<Axis> axes = new ArrayList<>();
        ranges.forEach((name, range) -> {
            Axis axis = Axis.parse(name, range, file, options);
            Flag<Values.Assignment> fixing = axis.isOption() ? Flags.OPTION : Flags.SET;
            if (call.assignments(fixing).containsKey(axis.target())) {
                throw new InvalidInputException("--vary and " + fixing.name() + " both name '" + name + "'. Keep one");
            }
            axes.add(axis);
        });
        return axes;
    }
}
