package unravel.core.store;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import unravel.core.statistics.Tally;
import unravel.core.store.format.AtomicFile;
import unravel.core.store.format.Json;

/**
 * All that is needed to resume or merge a run: the content of {@code state.bin}.
 *
 * @param targetError 0 if there is none
 * @param parts one, unless this is a merge
 * @param caveats the warnings that cannot be read from the tallies, and that a merge must repeat
 * @param whole the sum of the whole blocks
 * @param rest the start of the next block, where {@code -n} ends within one. An extension runs that block again
 */
public record RunState(
        String version,
        Identity identity,
        double targetError,
        List<Part> parts,
        List<String> caveats,
        double seconds,
        Tally whole,
        Tally rest) {
    static RunState read(Path file) {
        Envelope envelope = Envelope.unpack(AtomicFile.read(file), file.toString());
        Json json = envelope.header();
        return new RunState(
                json.text("version"),
                Identity.read(json.object("identity")),
                json.number("target_error", 0),
                json.objects("parts").stream().map(Part::read).toList(),
                json.texts("caveats"),
                json.number("seconds", 0),
                envelope.tallies().get(0),
                envelope.tallies().get(1));
    }

    void write(Path file) throws IOException {
        Json.Tree json = Json.document()
                .with("version", version)
                .with("identity", identity.toJson())
                .with("target_error", targetError)
                .with("parts", parts.stream().map(Part::toJson).toList())
                .with("caveats", caveats)
                .with("seconds", seconds);
        AtomicFile.write(file, out -> Envelope.write(json, List.of(whole, rest), out));
    }

    /** A new tally of all the trajectories. */
    public Tally total() {
        return whole.plus(rest);
    }
}
