package unravel.core.run.cluster;

import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import unravel.api.InvalidInputException;
import unravel.core.Cluster;
import unravel.core.engine.Engine;
import unravel.core.engine.Meter;
import unravel.core.run.schedule.BlockRunner;
import unravel.core.statistics.Tally;
import unravel.core.store.Envelope;
import unravel.core.store.Identity;
import unravel.core.store.Recipe;
import unravel.core.store.Release;
import unravel.core.store.format.Json;

/** Sends blocks to a {@link Cluster}, in batches that grow until the cost of a request no longer matters. */
public final class RemoteBlocks implements BlockRunner {
    private static final double BATCH_SECONDS = 1;
    private static final long REPLY_BYTES = 16 << 20;
    private static final int LARGEST_BATCH = 4096;

    private final Cluster cluster;
    private final Identity identity;
    private final int largest;
    private final AtomicInteger batch = new AtomicInteger(1);

    public RemoteBlocks(Cluster cluster, Identity identity, long tallyBytes) {
        Recipe recipe = identity.recipe();
        if (recipe.suggestion() == Recipe.NAMED && recipe.options().containsValue(Recipe.OPAQUE)) {
            throw new InvalidInputException(
                    "a cluster needs the options as text or numbers, since Java objects cannot be sent to it");
        }
        this.cluster = cluster;
        this.identity = identity;
        largest = (int) Math.max(1, Math.min(LARGEST_BATCH, REPLY_BYTES / tallyBytes));
    }

    @Override
    public int batch() {
        return batch.get();
    }

    @Override
    public void run(List<Engine.Block> blocks, Meter meter, Consumer<Tally> done) throws InterruptedException {
        Map<String, @Nullable Object> request = Json.document();
        request.put("version", Release.VERSION);
        request.put("identity", identity.toJson());
        request.put(
                "blocks",
                blocks.stream()
                        .map(block -> Map.of("index", block.index(), "count", block.count()))
                        .toList());
        Envelope reply = Envelope.unpack(cluster.execute(Envelope.pack(request, List.of())), "a reply of the cluster");
        Json header = reply.header();
        if (header.number(Worker.SECONDS, 0) < BATCH_SECONDS) {
            batch.accumulateAndGet(Math.min(largest, 2 * blocks.size()), Math::max);
        }
        reply.tallies().forEach(done);
        if (header.has(Worker.REFUSED)) {
            throw MessageJson.read(header.object(Worker.REFUSED)).cannotUnravel();
        }
        if (header.has(Worker.INVALID)) {
            throw MessageJson.read(header.object(Worker.INVALID)).invalidInput();
        }
    }
}
