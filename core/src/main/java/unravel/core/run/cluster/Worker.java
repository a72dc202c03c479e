package unravel.core.run.cluster;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import unravel.api.CannotUnravelException;
import unravel.api.InvalidInputException;
import unravel.api.message.Message;
import unravel.core.engine.Engine;
import unravel.core.engine.Engines;
import unravel.core.engine.Job;
import unravel.core.engine.Meter;
import unravel.core.engine.Problem;
import unravel.core.run.schedule.BlockRunner;
import unravel.core.statistics.Tally;
import unravel.core.store.Envelope;
import unravel.core.store.Identity;
import unravel.core.store.Recipe;
import unravel.core.store.Release;
import unravel.core.store.format.Json;
import unravel.core.strategy.Methods;
import unravel.core.strategy.Prepared;
import unravel.core.strategy.Source;

/** The far end of {@link RemoteBlocks}: answers requests for blocks of one model. Thread-safe. */
public final class Worker implements UnaryOperator<byte[]> {
    static final String REFUSED = "refused";
    static final String SECONDS = "seconds";
    static final String INVALID = "invalid";

    private record Ready(Recipe recipe, BlockRunner runner) {}

    private final Methods methods;
    private final Engines engines;
    private final Source source;
    private @Nullable Ready last;

    public Worker(Methods methods, Engines engines, Source source) {
        this.engines = engines;
        this.methods = methods;
        this.source = source;
    }

    /** A refusal is part of the reply, so that a cluster does not take it for a lost task and send it again. */
    @Override
    public byte[] apply(byte[] message) {
        Map<String, @Nullable Object> reply = Json.document();
        long start = System.nanoTime();
        List<Tally> tallies = new ArrayList<>();
        try {
            Json request = Envelope.unpack(message, "a request to the cluster").header();
            if (!request.text("version").equals(Release.VERSION)) {
                throw new InvalidInputException(
                        "a worker has Unravel " + Release.VERSION + ", but the run has " + request.text("version"));
            }
            List<Engine.Block> blocks = request.objects("blocks").stream()
                    .map(block -> new Engine.Block(block.whole("index"), block.whole("count")))
                    .toList();
            runner(Identity.read(request.object("identity"))).run(blocks, Meter.unlimited(), tallies::add);
        } catch (CannotUnravelException refusal) {
            reply.put(REFUSED, MessageJson.of(Message.of(refusal)));
        } catch (InvalidInputException invalid) {
            reply.put(INVALID, MessageJson.of(Message.of(invalid)));
        } catch (InterruptedException cancelled) {
            Thread.currentThread().interrupt();
            throw new CancellationException();
        }
        reply.put(SECONDS, (System.nanoTime() - start) / 1e9);
        return Envelope.pack(reply, tallies);
    }

    private synchronized BlockRunner runner(Identity wanted) {
        Recipe recipe = wanted.recipe();
        if (last == null || !last.recipe.equals(recipe)) {
            Prepared prepared = methods.restore(source, recipe, "");
            Problem problem = new Problem(source.model(), recipe.accuracy());
            Job job = new Job(problem, prepared.method(), recipe.seed(), recipe.firstRun(), recipe.states());
            Engine engine = prepared.guard(() -> engines.create(job));
            Identity own = Identity.of(recipe, "", job, engine, true);
            Optional<Message> difference =
                    wanted.difference(own).or(() -> Recipe.differs("the blocks", wanted.layout(), own.layout()));
            if (difference.isPresent()) {
                throw difference.get().after("a worker and the run differ in ").invalidInput();
            }
            last = new Ready(recipe, BlockRunner.local(prepared, engine));
        }
        return last.runner;
    }
}
