package unravel.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** A headless Chromium with one tab, driven through its DevTools protocol. It records what the page logs and fetches. */
final class Browser implements AutoCloseable {
    private static final int PATIENCE_SECONDS = 120;
    private static final List<String> FLAGS = List.of(
            "--headless",
            "--disable-gpu",
            "--disable-quic",
            "--no-first-run",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
            "--disable-dev-shm-usage",
            "--host-resolver-rules=MAP * ~NOTFOUND",
            "--window-size=1280,900",
            "--remote-debugging-port=0");

    /** Exceptions, console messages and the browser's own complaints, since the page was opened. */
    final List<String> complaints = new ArrayList<>();

    /** The addresses asked for since the page was opened, its own included. */
    final List<String> requests = new ArrayList<>();

    private final BlockingQueue<String> messages = new LinkedBlockingQueue<>();
    private final Process process;
    private WebSocket socket;
    private String session = "";
    private int lastId;
    private boolean loaded;

    private Browser(Process process) {
        this.process = process;
    }

    /** The program that the property unravel.chromium names, or else one on the PATH. */
    static Optional<Path> find() {
        String given = System.getProperty("unravel.chromium");
        Stream<Path> candidates = given != null
                ? Stream.of(Path.of(given))
                : Arrays.stream(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
                        .flatMap(folder -> Stream.of("chromium", "chromium-browser", "google-chrome")
                                .map(name -> Path.of(folder, name)));
        return candidates.filter(Files::isExecutable).findFirst();
    }

    static Browser start(Path program, Path profile) throws Exception {
        List<String> command = new ArrayList<>(List.of(program.toString(), "--user-data-dir=" + profile));
        command.addAll(FLAGS);
        if ("root".equals(System.getProperty("user.name"))) {
            command.add("--no-sandbox");
        }
        Path log = profile.resolve("output.txt");
        Browser browser = new Browser(new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start());
        try {
            browser.connect(profile.resolve("DevToolsActivePort"), log);
            return browser;
        } catch (Exception e) {
            browser.close();
            throw e;
        }
    }

    private void connect(Path portFile, Path log) throws Exception {
        for (int wait = 0;
                !Files.exists(portFile) || Files.readAllLines(portFile).size() < 2;
                wait++) {
            if (wait > 20 * PATIENCE_SECONDS || process.waitFor(50, TimeUnit.MILLISECONDS)) {
                throw new IllegalStateException("Chromium did not start: " + Files.readString(log));
            }
        }
        List<String> address = Files.readAllLines(portFile);
        StringBuilder message = new StringBuilder();
        socket = HttpClient.newHttpClient()
                .newWebSocketBuilder()
                .buildAsync(URI.create("ws://127.0.0.1:" + address.get(0) + address.get(1)), new WebSocket.Listener() {
                    @Override
                    public CompletionStage<?> onText(WebSocket from, CharSequence part, boolean last) {
                        message.append(part);
                        if (last) {
                            messages.add(message.toString());
                            message.setLength(0);
                        }
                        return WebSocket.Listener.super.onText(from, part, last);
                    }
                })
                .get(PATIENCE_SECONDS, TimeUnit.SECONDS);
        String target = field(call("Target.createTarget", "'url':'about:blank'"), "targetId");
        String attached = call("Target.attachToTarget", "'flatten':true,'targetId':%s", target);
        session = ",\"sessionId\":\"" + field(attached, "sessionId") + "\"";
        for (String domain : List.of("Page", "Runtime", "Log", "Network")) {
            call(domain + ".enable", "");
        }
    }

    void open(Path page) throws InterruptedException {
        evaluate("0");
        complaints.clear();
        requests.clear();
        loaded = false;
        call("Page.navigate", "'url':%s", page.toUri().toString());
        if (!loaded) {
            await(message -> loaded);
        }
    }

    /** The value of a JavaScript expression, or of its promise, as text. */
    String evaluate(String expression) throws InterruptedException {
        String reply = call(
                "Runtime.evaluate",
                "'awaitPromise':true,'expression':%s",
                "(async () => String(await (" + expression + ")))()");
        if (!field(reply, "exceptionId").isEmpty()) {
            throw new AssertionError(field(reply, "description"));
        }
        return field(reply, "value");
    }

    /** Sends a command and waits for the reply. In {@code parameters}, ' stands for " and %s for a quoted string. */
    private String call(String method, String parameters, String... strings) throws InterruptedException {
        Object[] quoted = Arrays.stream(strings)
                .map(text -> '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"')
                .toArray();
        String start = "{\"id\":" + ++lastId + ",";
        socket.sendText(
                        start + "\"method\":\"" + method + "\",\"params\":{"
                                + String.format(parameters.replace('\'', '"'), quoted) + "}" + session + "}",
                        true)
                .join();
        return await(message -> message.startsWith(start));
    }

    private String await(Predicate<String> wanted) throws InterruptedException {
        while (true) {
            String message =
                    Objects.requireNonNull(messages.poll(PATIENCE_SECONDS, TimeUnit.SECONDS), "Chromium is silent");
            switch (field(message, "method")) {
                case "Runtime.exceptionThrown", "Runtime.consoleAPICalled", "Log.entryAdded" -> complaints.add(message);
                case "Network.requestWillBeSent" -> requests.add(field(message, "url"));
                case "Page.loadEventFired" -> loaded = true;
                default -> {}
            }
            if (wanted.test(message)) {
                return message;
            }
        }
    }

    /** The first value of that name at any depth, or an empty string. */
    private static String field(String json, String name) {
        try (JsonParser in = new JsonFactory().createParser(json)) {
            while (in.nextToken() != null) {
                if (in.currentToken() == JsonToken.FIELD_NAME
                        && in.currentName().equals(name)) {
                    in.nextToken();
                    return in.getText();
                }
            }
            return "";
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Ends every process of the browser, so that none writes to the profile while it is being deleted. */
    @Override
    public void close() {
        List<ProcessHandle> all = Stream.concat(process.descendants(), Stream.of(process.toHandle()))
                .toList();
        process.destroy();
        process.onExit().completeOnTimeout(process, 10, TimeUnit.SECONDS).join();
        all.forEach(ProcessHandle::destroyForcibly);
    }
}
