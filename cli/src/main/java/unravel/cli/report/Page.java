package unravel.cli.report;

import com.google.common.hash.Hashing;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Joins the template, the style sheet, the scripts and the data into one page. */
final class Page {
    /** They share one scope, and only the last does anything when it is loaded. */
    private static final List<String> SCRIPTS = List.of(
            "dom",
            "chart",
            "curves",
            "maps",
            "run",
            "dynamics",
            "spectra",
            "steady",
            "scan",
            "geometry",
            "bloch",
            "domain",
            "snapshot",
            "main");

    private static final List<String> LICENCES = List.of("NOTICE", "LICENSE", "LICENSE-d3");
    private static final Pattern SLOT = Pattern.compile("\\{\\{(\\w+)}}");

    private Page() {}

    static String of(String json) {
        String library = resource("echarts/echarts.min.js");
        String program = SCRIPTS.stream()
                .map(name -> resource(name + ".js"))
                .collect(Collectors.joining("\n", "'use strict';\n", ""));
        String licences =
                LICENCES.stream().map(name -> resource("echarts/" + name)).collect(Collectors.joining("\n"));
        Map<String, String> slots = Map.of(
                "hashes",
                hash(library) + " " + hash(program),
                "style",
                resource("report.css"),
                "licences",
                licences.replace("&", "&amp;").replace("<", "&lt;"),
                // With no "<", no text can end the script element or open a comment.
                "data",
                json.replace("<", "\\u003c"),
                "library",
                library,
                "program",
                program);
        // One pass over the template, so that users' text is never searched for slots.
        return SLOT.matcher(resource("page.html"))
                .replaceAll(slot -> Matcher.quoteReplacement(Objects.requireNonNull(slots.get(slot.group(1)))));
    }

    /** With the line ends that a browser makes of it, which are those that it hashes. */
    private static String resource(String name) {
        try (InputStream in = Page.class.getResourceAsStream(name)) {
            byte[] bytes =
                    Objects.requireNonNull(in, () -> "the build lacks " + name).readAllBytes();
            return new String(bytes, StandardCharsets.UTF_8).replace("\r\n", "\n");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The page's content security policy lets only the scripts with these hashes run. */
    private static String hash(String script) {
        byte[] digest =
                Hashing.sha256().hashString(script, StandardCharsets.UTF_8).asBytes();
        return "'sha256-" + Base64.getEncoder().encodeToString(digest) + "'";
    }
}
