package unravel.cli.python;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.util.Objects;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** The protocol alone. The tests of the Python package cover what is said through it. */
@Timeout(60)
class ServerTest {
    private static final String MODEL = """
            dims: 2
            hamiltonian: drive*sx
            define: {drive: 0, g: 1}
            channels: [{operator: sm, rate: g}]
            initial: ket(1)
            times: [0, 1]
            """;

    private final Pipe pipe = Pipe.open();
    private final Server server = new Server(Channels.newOutputStream(pipe.sink()));
    private final DataInputStream replies = new DataInputStream(Channels.newInputStream(pipe.source()));

    ServerTest() throws IOException {}

    @AfterEach
    void stop() throws IOException {
        replies.close();
        server.stop();
        pipe.sink().close();
    }

    @Test
    void aRequestIsAnsweredWhileAnotherRunsAndThatOneCanBeCancelled() throws IOException {
        send(request("run", "endless").add("set/drive", "1").add("with/trajectories", "1000000000000"));
        await("endless", "progress");

        send(request("exact", "short").add("with/states", "True"));
        byte[] last =
                Objects.requireNonNull(await("short", "answer").bytesUnder("").get("states"));
        assertThat(ByteBuffer.wrap(last).order(ByteOrder.LITTLE_ENDIAN).getDouble(6 * Double.BYTES))
                .isCloseTo(Math.exp(-1), within(1e-8));

        send(Packet.of("cancel").add("id", "endless"));
        assertThat(await("endless", "answer").text("json")).contains("interrupted");
    }

    @Test
    void aRefusalIsWordedForPython() throws IOException {
        send(request("run", "negative").add("set/g", "-1").add("with/strategy", "mcwf"));
        assertThat(await("negative", "refused").text("message"))
                .contains("negative='weight'")
                .doesNotContain("--");
    }

    private static Packet request(String kind, String id) {
        return Packet.of(kind).add("id", id).add("name", "decay.yaml").add("text", MODEL);
    }

    private void send(Packet packet) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        packet.write(new DataOutputStream(bytes));
        server.serve(new ByteArrayInputStream(bytes.toByteArray()));
    }

    /** The next packet of this kind. Only progress may come before it. */
    private Packet await(String id, String kind) throws IOException {
        while (true) {
            Packet packet = Packet.read(replies);
            if (packet.text("id").equals(id) && packet.text("kind").equals(kind)) {
                return packet;
            }
            assertThat(packet.text("kind"))
                    .as(packet.find("message").orElse(""))
                    .isEqualTo("progress");
        }
    }
}
