package unravel.cli.python;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;

/** Answers each request on a thread of its own, until the input ends. It is no command, and only Python starts it. */
public final class Server {
    private static final long SECONDS_TO_STOP = 1;
    private static final long SECONDS_TO_SAVE = 20;
    private static final long IDLE_HEAP_BYTES = 1L << 30;

    private final DataOutputStream out;
    private final Jobs jobs = new Jobs();
    private final Map<String, Call> calls = new ConcurrentHashMap<>();
    private final ExecutorService threads = Executors.newCachedThreadPool();

    Server(OutputStream out) {
        this.out = new DataOutputStream(new BufferedOutputStream(out, 1 << 16));
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Its work is to halt.
    public static void main(String[] unused) throws IOException {
        Locale.setDefault(Locale.ROOT);
        // A plugin must neither write among the answers nor read the requests.
        System.setOut(System.err);
        System.setIn(InputStream.nullInputStream());
        Server server = new Server(new FileOutputStream(FileDescriptor.out));
        // The input stays open if Python dies after a fork that its own library did not make.
        ProcessHandle.current().parent().ifPresent(python -> python.onExit().thenRun(server::exit));
        try {
            server.serve(new FileInputStream(FileDescriptor.in));
        } catch (IOException | RuntimeException | Error fault) {
            System.err.println(Failures.explain(fault));
        } finally {
            server.exit();
        }
    }

    void serve(InputStream requests) throws IOException {
        DataInputStream in = new DataInputStream(new BufferedInputStream(requests, 1 << 16));
        try {
            while (true) {
                accept(Packet.read(in));
            }
        } catch (EOFException ended) {
            // Python has gone.
        }
    }

    /** Cancels all calls, and waits a little for them: longer if one has a folder to save. */
    void stop() {
        calls.values().forEach(Call::cancel);
        threads.shutdown();
        try {
            boolean saving = calls.values().stream().anyMatch(Call::saves);
            threads.awaitTermination(saving ? SECONDS_TO_SAVE : SECONDS_TO_STOP, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void exit() {
        stop();
        Runtime.getRuntime().halt(0);
    }

    private void accept(Packet packet) {
        String id = packet.text("id");
        if (packet.text("kind").equals("cancel")) {
            Optional.ofNullable(calls.get(id)).ifPresent(Call::cancel);
            return;
        }
        Call call = new Call(new Request(packet), reply -> send(reply.add("id", id)));
        calls.put(id, call);
        threads.execute(() -> {
            call.answer(jobs);
            calls.remove(id);
            // A notebook keeps the process for days, so a large run gives its memory back.
            if (calls.isEmpty() && Runtime.getRuntime().totalMemory() > IDLE_HEAP_BYTES) {
                System.gc();
            }
        });
    }

    private synchronized void send(Packet packet) {
        try {
            packet.write(out);
        } catch (IOException gone) {
            calls.values().forEach(Call::cancel);
        }
    }
}
