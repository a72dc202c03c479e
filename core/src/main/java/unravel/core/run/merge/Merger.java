package unravel.core.run.merge;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import unravel.api.InvalidInputException;
import unravel.api.message.Message;
import unravel.api.message.Setting;
import unravel.core.Monitor;
import unravel.core.Result;
import unravel.core.Settings;
import unravel.core.Stop;
import unravel.core.engine.Engines;
import unravel.core.engine.Estimator;
import unravel.core.engine.Trajectories;
import unravel.core.run.Companions;
import unravel.core.run.Diagnosis;
import unravel.core.run.Runner;
import unravel.core.run.Summary;
import unravel.core.run.schedule.Watch;
import unravel.core.statistics.Tally;
import unravel.core.store.Identity;
import unravel.core.store.ModelCopy;
import unravel.core.store.Part;
import unravel.core.store.Release;
import unravel.core.store.RunFolder;
import unravel.core.store.RunState;

/** Joins shards and independent runs. It refuses whatever would not be one average of distinct trajectories. */
public final class Merger {
    private static final int LISTED = 30;
    private static final Comparator<Part> ORDER = Comparator.comparingLong(Part::seed)
            .thenComparingInt(part -> part.shard().index());

    /** A part without its tallies, which are read again when they are summed: there may be thousands. */
    private record Found(Path folder, Part part, List<Long> layout) {}

    private Merger() {}

    public static Result merge(Engines engines, List<Path> folders, Settings settings, Monitor monitor) {
        if (folders.isEmpty()) {
            throw new InvalidInputException("merge needs at least one folder");
        }
        try (Watch watch = new Watch(monitor)) {
            List<Found> inputs = survey(folders);
            Map<Long, List<Found>> bySeed = inputs.stream()
                    .collect(Collectors.groupingBy(found -> found.part.seed(), TreeMap::new, Collectors.toList()));
            bySeed.values().forEach(Merger::requireDistinct);
            if (!settings.partial()) {
                requireCommonSeed(bySeed.values());
            }
            bySeed.values().forEach(shards -> requireComplete(shards, settings.partial(), watch));
            try (RunFolder folder = Runner.open(settings, false)) {
                return join(
                        engines, inputs.stream().map(Found::folder).distinct().toList(), watch, folder);
            }
        }
    }

    /** The inputs in the order of seed and shard, so that the order of the arguments changes no bit. */
    private static List<Found> survey(List<Path> folders) {
        Identity first = RunFolder.readState(folders.get(0)).identity();
        List<Found> inputs = new ArrayList<>();
        for (Path folder : folders) {
            RunState state = RunFolder.readState(folder);
            Optional<Message> difference = first.difference(state.identity());
            if (difference.isPresent()) {
                throw refusal(
                        folders.get(0),
                        folder,
                        Message.of(
                                "they differ in {}. Only runs of one model with the same settings can be merged",
                                difference.get()));
            }
            if (first.kind().equals(Trajectories.REVERSE.name())
                    && !first.layout().equals(state.identity().layout())) {
                throw refusal(
                        folders.get(0),
                        folder,
                        Message.of("their ensembles of reverse jumps differ in size, and so in bias and scatter")
                                .remedy("Start both with the same {}", Setting.TRAJECTORIES));
            }
            state.parts()
                    .forEach(part ->
                            inputs.add(new Found(folder, part, state.identity().layout())));
        }
        inputs.sort(Comparator.comparing(Found::part, ORDER));
        return inputs;
    }

    private static void requireDistinct(List<Found> shards) {
        Found first = shards.get(0);
        Map<Integer, Found> seen = new HashMap<>();
        for (Found shard : shards) {
            Part part = shard.part;
            if (part.shard().count() != first.part.shard().count() || !shard.layout.equals(first.layout)) {
                throw refusal(
                        first.folder,
                        shard.folder,
                        Message.of("they split the run of seed " + part.seed() + " in different ways (shards "
                                + first.part.shard() + " and " + part.shard()
                                + "), so trajectories could count twice"));
            }
            Found twin = seen.put(part.shard().index(), shard);
            if (twin != null) {
                throw refusal(
                        twin.folder,
                        shard.folder,
                        Message.of(
                                "both hold " + (part.shard().count() == 1 ? "the run" : "shard " + part.shard())
                                        + " of seed "
                                        + part.seed()
                                        + ", so trajectories would count twice. Leave one out; independent runs need different seeds"));
            }
        }
    }

    /** Shards that were each given their own seed would otherwise be reported as many runs with shards missing. */
    private static void requireCommonSeed(Collection<List<Found>> bySeed) {
        List<Found> strays = bySeed.stream()
                .filter(shards -> shards.size() < shards.get(0).part.shard().count())
                .flatMap(List::stream)
                .toList();
        long seeds = strays.stream().map(shard -> shard.part.seed()).distinct().count();
        if (seeds > 1
                && strays.stream().map(shard -> shard.part.shard()).distinct().count() == strays.size()) {
            throw Message.of(
                            "cannot merge: these shards have {} different seeds, so shards are missing from the run of each. The shards of one run all need the same {}",
                            seeds,
                            Setting.SEED)
                    .remedy("Their trajectories are independent all the same, and {} merges them", Setting.PARTIAL)
                    .invalidInput();
        }
    }

    private static void requireComplete(List<Found> shards, boolean partial, Watch watch) {
        Part first = shards.get(0).part;
        int count = first.shard().count();
        Set<Integer> present =
                shards.stream().map(shard -> shard.part.shard().index()).collect(Collectors.toSet());
        List<Integer> missing = IntStream.range(0, count)
                .filter(index -> !present.contains(index))
                .boxed()
                .toList();
        List<Message> gaps = new ArrayList<>();
        if (!missing.isEmpty()) {
            gaps.add(Message.of((missing.size() == 1 ? "shard " : "shards ") + list(missing) + " of " + count
                    + (missing.size() == 1 ? " is" : " are") + " missing from the run of seed " + first.seed()));
        }
        List<Long> sizes =
                shards.stream().map(shard -> shard.part.planned()).distinct().toList();
        if (sizes.size() > 1) {
            gaps.add(Message.of(
                    "the shards of seed {} were run with different {} ({})",
                    first.seed(),
                    Setting.TRAJECTORIES,
                    list(sizes)));
        }
        if (!gaps.isEmpty() && !partial) {
            throw gaps.stream()
                    .reduce((one, other) -> Message.of("{}, and {}", one, other))
                    .orElseThrow()
                    .after("cannot merge: ")
                    .remedy("Complete the run, or add {} to merge what there is", Setting.PARTIAL)
                    .invalidInput();
        }
        gaps.forEach(watch::warn);
        List<Path> unfinished = shards.stream()
                .filter(shard -> shard.part.stop() == Stop.TIMEOUT || shard.part.stop() == Stop.INTERRUPTED)
                .map(Found::folder)
                .distinct()
                .toList();
        if (!unfinished.isEmpty()) {
            watch.warn(Message.of(
                    "not finished: {}. The merge has the trajectories that were saved; {} adds the rest",
                    list(unfinished),
                    Setting.RESUME));
        }
    }

    private static Result join(Engines engines, List<Path> inputs, Watch watch, @Nullable RunFolder folder) {
        Path lead = inputs.get(0);
        RunState first = RunFolder.readState(lead);
        Tally total = first.whole().blank();
        List<Part> parts = new ArrayList<>();
        Companions companions = Companions.NONE;
        double seconds = 0;
        for (Path input : inputs) {
            RunState state = RunFolder.readState(input);
            total.merge(state.total());
            parts.addAll(state.parts());
            seconds += state.seconds();
            companions = companions.or(Companions.read(input));
            state.caveats().forEach(watch::caveat);
        }
        parts.sort(ORDER);
        RunState merged = parts.size() == 1
                ? first
                : new RunState(
                        Release.VERSION, first.identity(), 0, parts, watch.caveats(), seconds, total, total.blank());
        Estimator estimator = engines.estimator(first.identity().kind());
        Diagnosis.of(total, first.identity(), estimator).forEach(watch::warn);
        Result result = watch.finish(Summary.of(merged, total, estimator, companions), List.of());
        if (folder != null) {
            boolean states = first.identity().recipe().states();
            folder.finish(merged, result, states, ModelCopy.read(lead).orElse(null));
        }
        return result;
    }

    private static String list(List<?> items) {
        return items.stream().limit(LISTED).map(String::valueOf).collect(Collectors.joining(", "))
                + (items.size() > LISTED ? " and " + (items.size() - LISTED) + " more" : "");
    }

    private static InvalidInputException refusal(Path one, Path other, Message reason) {
        return reason.after("cannot merge {} and {}: ", one, other).invalidInput();
    }
}
