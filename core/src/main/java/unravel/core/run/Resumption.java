package unravel.core.run;

import java.util.Optional;
import unravel.api.InvalidInputException;
import unravel.core.Unravel;
import unravel.core.statistics.Sampler;
import unravel.core.store.Identity;
import unravel.core.store.Part;
import unravel.core.store.Recipe;
import unravel.core.store.State;

/** Makes sure that a run continues the one that was saved, and no other. */
final class Resumption {
    private Resumption() {}

    static void verify(State saved, Identity now, Plan plan, Sampler sampler, Watch watch) {
        Identity earlier = saved.identity();
        Part part = saved.parts().get(0);
        requireSame(
                Recipe.differs("--seed", part.seed(), plan.seed)
                        .or(() -> Recipe.differs("--shard", part.shard(), plan.shard()))
                        .or(() -> earlier.difference(now)),
                plan);
        if (!earlier.layout().equals(now.layout())) {
            throw refusal(
                    plan,
                    "Unravel " + saved.version()
                            + " cut it into other blocks than this program does. Resume it with that release, or run another seed into another folder and merge the two");
        }
        long started = saved.rest().trajectories;
        boolean ensembles = sampler.kind() == Sampler.Kind.REVERSE && part.nextBlock() > 0;
        long least = ensembles
                ? sampler.firstIndex(part.nextBlock() - 1) + 1
                : sampler.firstIndex(part.nextBlock()) + started;
        if (plan.trajectories() < least) {
            throw refusal(
                    plan,
                    "it has gone past -n " + plan.trajectories() + " already. Give -n "
                            + Math.max(least, part.trajectories()) + " or more");
        }
        watch.note("resuming from " + part.trajectories() + " saved trajectories");
        if (!saved.version().equals(Unravel.version())) {
            watch.note("they come from Unravel " + saved.version()
                    + ", so the last digits may differ from those of an unbroken run");
        }
    }

    static void requireSame(Optional<String> difference, Plan plan) {
        if (difference.isPresent()) {
            throw refusal(
                    plan,
                    "the saved run and this one differ in " + difference.get()
                            + ". Give the same model and settings, or choose another --out");
        }
    }

    private static InvalidInputException refusal(Plan plan, String reason) {
        return new InvalidInputException(
                "cannot resume " + plan.settings.output().orElseThrow() + ": " + reason);
    }
}
