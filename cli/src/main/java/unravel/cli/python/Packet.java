package unravel.cli.python;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * One message: a mark, the number of fields, then the name and the value of each, with their lengths in front. The
 * reader in Python skips to the mark, and joins the values of a name that is repeated.
 */
final class Packet {
    private static final byte[] MARK = "\0unravel\n".getBytes(UTF_8);

    private final List<Map.Entry<String, byte[]>> fields = new ArrayList<>();

    static Packet of(String kind) {
        return new Packet().add("kind", kind);
    }

    /** @throws java.io.EOFException at the end of the stream */
    static Packet read(DataInputStream in) throws IOException {
        if (!Arrays.equals(take(in, MARK.length), MARK)) {
            throw new IOException("the input is not from the Python package");
        }
        Packet packet = new Packet();
        for (int left = in.readInt(); left > 0; left--) {
            packet.add(new String(take(in, in.readInt()), UTF_8), take(in, in.readInt()));
        }
        return packet;
    }

    void write(DataOutputStream out) throws IOException {
        out.write(MARK);
        out.writeInt(fields.size());
        for (Map.Entry<String, byte[]> field : fields) {
            for (byte[] part : List.of(field.getKey().getBytes(UTF_8), field.getValue())) {
                out.writeInt(part.length);
                out.write(part);
            }
        }
        out.flush();
    }

    Packet add(String name, byte[] value) {
        fields.add(Map.entry(name, value));
        return this;
    }

    Packet add(String name, String text) {
        return add(name, text.getBytes(UTF_8));
    }

    /** As little-endian doubles. */
    Packet add(String name, double[] numbers) {
        ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * numbers.length).order(ByteOrder.LITTLE_ENDIAN);
        bytes.asDoubleBuffer().put(numbers);
        return add(name, bytes.array());
    }

    /** Each line is ended by a zero byte. */
    Packet addLines(String name, List<String> lines) {
        lines.forEach(line -> add(name, line.replace('\0', ' ') + '\0'));
        return this;
    }

    Optional<String> find(String name) {
        return fields.stream()
                .filter(field -> field.getKey().equals(name))
                .findFirst()
                .map(field -> new String(field.getValue(), UTF_8));
    }

    String text(String name) {
        return find(name).orElseThrow(() -> new IllegalArgumentException("the request lacks " + name));
    }

    /** The values whose names start with this prefix, by the rest of the name. */
    Map<String, byte[]> bytesUnder(String prefix) {
        return under(prefix, value -> value);
    }

    Map<String, String> textsUnder(String prefix) {
        return under(prefix, value -> new String(value, UTF_8));
    }

    private <T> Map<String, T> under(String prefix, Function<byte[], T> read) {
        Map<String, T> found = new LinkedHashMap<>();
        for (Map.Entry<String, byte[]> field : fields) {
            if (field.getKey().startsWith(prefix)) {
                found.put(field.getKey().substring(prefix.length()), read.apply(field.getValue()));
            }
        }
        return found;
    }

    private static byte[] take(DataInputStream in, int count) throws IOException {
        byte[] bytes = new byte[count];
        in.readFully(bytes);
        return bytes;
    }
}
