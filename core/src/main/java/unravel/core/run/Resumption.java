package unravel.core.run;

import java.util.Optional;
import unravel.api.InvalidInputException;
import unravel.api.message.Message;
import unravel.api.message.Setting;
import unravel.core.engine.Engine;
import unravel.core.run.schedule.RunPlan;
import unravel.core.run.schedule.Watch;
import unravel.core.store.Identity;
import unravel.core.store.Part;
import unravel.core.store.Recipe;
import unravel.core.store.Release;
import unravel.core.store.RunState;

/** Makes sure that a run continues the one that was saved, and no other. */
final class Resumption {
    private Resumption() {}

    static void verify(RunState saved, Identity now, RunPlan plan, Engine engine, Watch watch) {
        Identity earlier = saved.identity();
        Part part = saved.parts().get(0);
        requireSame(
                Recipe.differs(Setting.SEED, part.seed(), plan.seed)
                        .or(() -> Recipe.differs(Setting.SHARD, part.shard(), plan.shard()))
                        .or(() -> earlier.difference(now)),
                plan);
        if (!earlier.layout().equals(now.layout())) {
            throw refusal(
                    plan,
                    Message.of("Unravel {} cut it into other blocks than this program does", saved.version())
                            .remedy(
                                    "Resume it with that release, or run another seed into another folder and merge the two"));
        }
        long started = saved.rest().trajectories;
        boolean ensembles = engine.estimator().wholeBlocks().isPresent() && part.nextBlock() > 0;
        long least =
                ensembles ? engine.firstIndex(part.nextBlock() - 1) + 1 : engine.firstIndex(part.nextBlock()) + started;
        if (plan.trajectories() < least) {
            throw refusal(
                    plan,
                    Message.of("it has gone past {} already", Setting.TRAJECTORIES.is(plan.trajectories()))
                            .remedy("Give {} or more", Setting.TRAJECTORIES.is(Math.max(least, part.trajectories()))));
        }
        watch.note("resuming from " + part.trajectories() + " saved trajectories");
        if (!saved.version().equals(Release.VERSION)) {
            watch.note("they come from Unravel " + saved.version()
                    + ", so the last digits may differ from those of an unbroken run");
        }
    }

    static void requireSame(Optional<Message> difference, RunPlan plan) {
        if (difference.isPresent()) {
            throw refusal(
                    plan,
                    Message.of("the saved run and this one differ in {}", difference.get())
                            .remedy("Give the same model and settings, or choose another {}", Setting.OUTPUT));
        }
    }

    private static InvalidInputException refusal(RunPlan plan, Message reason) {
        return reason.after("cannot resume {}: ", plan.settings.output().orElseThrow())
                .invalidInput();
    }
}
