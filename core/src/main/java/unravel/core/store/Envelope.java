package unravel.core.store;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CheckedOutputStream;
import unravel.api.InvalidInputException;
import unravel.core.statistics.Tally;
import unravel.core.store.format.Json;

/**
 * A JSON header and some tallies, bit for bit: the form of {@code state.bin}, and of the messages to and from a cluster.
 * All is big-endian: a magic word, the header's length and text, the number of tallies, each tally, and a CRC-32.
 */
public record Envelope(Json header, List<Tally> tallies) {
    private static final long MAGIC = 0x554e524156454c0aL; // "UNRAVEL\n"

    public static void write(Map<String, ?> header, List<Tally> tallies, OutputStream stream) throws IOException {
        StringWriter text = new StringWriter();
        Json.Tree whole = Json.tree();
        whole.putAll(header);
        // Only tallies that format 1 had no way to hold add to its header.
        tallies.stream()
                .limit(1)
                .filter(tally -> tally.isRatio() || tally.diagnostics[0].length > 0)
                .forEach(tally -> whole.with("diagnostics", tally.diagnostics[0].length)
                        .with("ratio", tally.isRatio())
                        .with("rare_draws", tally.isRatio()));
        Json.write(whole, text);
        byte[] bytes = text.toString().getBytes(StandardCharsets.UTF_8);
        CheckedOutputStream checked = new CheckedOutputStream(stream, new CRC32());
        DataOutputStream out = new DataOutputStream(checked);
        out.writeLong(MAGIC);
        out.writeInt(bytes.length);
        out.write(bytes);
        out.writeInt(tallies.size());
        for (Tally tally : tallies) {
            out.writeInt(tally.mean.length);
            out.writeInt(tally.mean[0].length);
            out.writeInt(tally.occupations[0].length);
            out.writeInt(tally.stateDimension());
            out.writeLong(tally.trajectories);
            out.writeLong(tally.samples);
            for (double[] row : rows(tally, true)) {
                ByteBuffer buffer = ByteBuffer.allocate(Double.BYTES * row.length);
                buffer.asDoubleBuffer().put(row);
                out.write(buffer.array());
            }
        }
        out.writeInt((int) checked.getChecksum().getValue());
    }

    public static byte[] pack(Map<String, ?> header, List<Tally> tallies) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            write(header, tallies, bytes);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return bytes.toByteArray();
    }

    public static Envelope unpack(byte[] bytes, String source) {
        ByteBuffer in = ByteBuffer.wrap(bytes);
        int end = bytes.length - Integer.BYTES;
        CRC32 checksum = new CRC32();
        checksum.update(bytes, 0, Math.max(0, end));
        if (end < 16 || in.getLong() != MAGIC || in.getInt(end) != (int) checksum.getValue()) {
            throw new InvalidInputException(source + " is damaged: its checksum does not match");
        }
        byte[] text = new byte[in.getInt()];
        in.get(text);
        Json header = Json.parse(text, source);
        List<Tally> tallies = new ArrayList<>();
        for (int left = in.getInt(); left > 0; left--) {
            Tally tally = new Tally(in.getInt(), in.getInt(), in.getInt(), in.getInt(), header.flag("ratio"), (int)
                    header.number("diagnostics", 0));
            tally.trajectories = in.getLong();
            tally.samples = in.getLong();
            for (double[] row : rows(tally, header.flag("rare_draws"))) {
                in.asDoubleBuffer().get(row);
                in.position(in.position() + Double.BYTES * row.length);
            }
            tallies.add(tally);
        }
        return new Envelope(header, tallies);
    }

    /** The size of a tally's numbers. */
    public static long bytes(Tally tally) {
        return Double.BYTES
                * rows(tally, true).stream().mapToLong(row -> row.length).sum();
    }

    /** Release 1.1.0 kept no record of rare draws. */
    private static List<double[]> rows(Tally tally, boolean rareDraws) {
        double[][] totals = {tally.jumps, tally.weights, tally.squaredWeights, tally.largestWeight};
        List<double[][]> all = List.of(
                tally.mean, tally.scatter, totals, tally.occupations, tally.states, tally.cross, tally.diagnostics);
        return Stream.concat(
                        all.stream().flatMap(Arrays::stream), Arrays.stream(rareDraws ? tally.rare : new double[0][]))
                .toList();
    }
}
