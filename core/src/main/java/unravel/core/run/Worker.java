package unravel.core.run;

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
import unravel.core.Unravel;
import unravel.core.engine.Engines;
import unravel.core.result.Frame;
import unravel.core.result.Json;
import unravel.core.statistics.Sampler;
import unravel.core.statistics.Tally;
import unravel.core.store.Envelope;
import unravel.core.store.Fingerprint;
import unravel.core.store.Identity;
import unravel.core.store.Recipe;

/** The far end of {@link RemoteBlocks}: answers requests for blocks of one model. Thread-safe. */
public final class Worker implements UnaryOperator<byte[]> {
    static final String REFUSED = "refused";
    static final String SECONDS = "seconds";
    static final String INVALID = "invalid";

    private record Ready(Recipe recipe, BlockRunner runner) {}

    private final Methods methods;
    private final Source source;
    private @Nullable Ready last;

    public Worker(Methods methods, Source source) {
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
            if (!request.text("version").equals(Unravel.version())) {
                throw new InvalidInputException(
                        "a worker has Unravel " + Unravel.version() + ", but the run has " + request.text("version"));
            }
            List<Block> blocks = request.objects("blocks").stream()
                    .map(block -> new Block(block.whole("index"), block.whole("count"), false))
                    .toList();
            runner(Identity.read(request.object("identity")))
                    .run(blocks, Thread.currentThread()::isInterrupted, tallies::add);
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
            Methods.Prepared prepared = methods.restore(source, recipe, "");
            Engines engines = new Engines(source.model(), recipe.accuracy());
            Sampler sampler = engines.sampler(prepared.method(), recipe.seed(), recipe.firstRun(), recipe.states());
            Identity own = new Identity(
                    recipe,
                    "",
                    Fingerprint.of(source.model(), prepared.method().options()),
                    new Frame(source.model(), engines.probes()),
                    sampler.kind(),
                    sampler.members(),
                    Identity.layoutOf(sampler));
            Optional<Message> difference =
                    wanted.difference(own).or(() -> Recipe.differs("the blocks", wanted.layout(), own.layout()));
            if (difference.isPresent()) {
                throw difference.get().after("a worker and the run differ in ").invalidInput();
            }
            last = new Ready(recipe, BlockRunner.local(prepared.provider(), sampler));
        }
        return last.runner;
    }
}
