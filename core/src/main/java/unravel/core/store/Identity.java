package unravel.core.store;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import unravel.api.Model;
import unravel.api.message.Message;
import unravel.api.message.Setting;
import unravel.core.engine.Engine;
import unravel.core.engine.Job;
import unravel.core.store.format.Json;
import unravel.core.store.format.Legend;

/**
 * What a run is, as opposed to how far it has come.
 *
 * @param choice what {@code auto} chose and why, or an empty string
 * @param kind the name of its {@link Estimator}
 * @param layout the first trajectory of blocks 1, 2, 4, 8, …: it shows whether a release cuts a run into the same blocks
 */
public record Identity(
        Recipe recipe,
        String choice,
        Fingerprint fingerprint,
        Legend legend,
        String kind,
        List<String> members,
        List<Long> layout) {
    private static final int LAYOUT_BLOCKS = 1 << 16;
    private static final long LAYOUT_TRAJECTORIES = 1L << 50;

    /**
     * That of a job on its engine.
     *
     * @param compared whether it will be compared with another, and so needs the model's fingerprint
     */
    public static Identity of(Recipe recipe, String choice, Job job, Engine engine, boolean compared) {
        Model model = job.problem().asStated().model();
        return new Identity(
                recipe,
                choice,
                compared ? Fingerprint.of(model, job.method().options()) : Fingerprint.NONE,
                new Legend(model, job.problem().asStated().probes()),
                engine.estimator().name(),
                engine.members(),
                layoutOf(engine));
    }

    private static List<Long> layoutOf(Engine engine) {
        List<Long> layout = new ArrayList<>();
        for (int block = 1; block <= LAYOUT_BLOCKS && engine.firstIndex(block) < LAYOUT_TRAJECTORIES; block *= 2) {
            layout.add(engine.firstIndex(block));
        }
        return layout;
    }

    public static Identity read(Json json) {
        return new Identity(
                Recipe.read(json.object("recipe")),
                json.text("choice"),
                Fingerprint.read(json.object("fingerprint")),
                new Legend(json.object("frame")),
                json.text("kind"),
                json.texts("members"),
                Arrays.stream(json.numbers("layout"))
                        .mapToObj(index -> (long) index)
                        .toList());
    }

    public Json.Tree toJson() {
        return Json.tree()
                .with("choice", choice)
                .with("fingerprint", fingerprint.toJson())
                .with("frame", legend.toJson())
                .with("kind", kind)
                .with("layout", layout)
                .with("members", members)
                .with("recipe", recipe.toJson());
    }

    /** The size of a block, if that was chosen for this run: its rank. */
    public OptionalInt rank() {
        return recipe.plan().isEmpty()
                ? OptionalInt.empty()
                : OptionalInt.of(layout.get(0).intValue());
    }

    /** Something in which the two differ, so that their trajectories do not belong in one average. */
    public Optional<Message> difference(Identity other) {
        return recipe.difference(other.recipe)
                .or(() -> Recipe.differs(
                        Setting.RANK, rank().orElse(0), other.rank().orElse(0)))
                .or(() -> fingerprint.difference(other.fingerprint).map(Message::of))
                .or(() -> legend.observables().equals(other.legend.observables())
                                && legend.topLevels().equals(other.legend.topLevels())
                        ? Optional.empty()
                        : Optional.of(Message.of("the model's observables")))
                .or(() -> Recipe.differs("the engine", kind, other.kind))
                .or(() -> Recipe.differs("the states of the finite ensemble", members, other.members));
    }
}
