package unravel.core.model.source;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.CollectionStartEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.parser.ParserImpl;
import org.snakeyaml.engine.v2.scanner.StreamReader;

/** Builds a {@link Yaml} tree from the parser's events, and refuses repeated keys, deep nesting and runaway aliases. */
public final class YamlReader {
    private record Anchored(Yaml value, long size, int height) {}

    private final String name;
    private final String text;
    private final ParserImpl parser;
    private final Map<String, Anchored> anchors = new HashMap<>();
    private long values;
    private int deepest;

    // The parser counts code points. The last one converted makes the next conversion short.
    private int codePoint;
    private int index;

    private YamlReader(String name, String text) {
        this.name = name;
        this.text = text;
        LoadSettings settings = LoadSettings.builder()
                .setCodePointLimit(Integer.MAX_VALUE)
                .setBufferSize(text.length() + 2)
                .build();
        this.parser = new ParserImpl(settings, new StreamReader(settings, YamlMask.masked(text)));
    }

    /** The one document in this text. */
    public static Yaml read(String name, String text) {
        for (int k = 0; k < text.length(); k += Character.charCount(text.codePointAt(k))) {
            if (!StreamReader.isPrintable(text.codePointAt(k))) {
                throw Place.inFile(name, text, k)
                        .error("a model must be plain text, but here is the control character with the code "
                                + text.codePointAt(k) + ". Remove it, or save the file as UTF-8 text");
            }
        }
        YamlReader reader = new YamlReader(name, text);
        try {
            return reader.document();
        } catch (MarkedYamlEngineException e) {
            int at = reader.index(e.getProblemMark());
            int from = e.getContextMark().isPresent() ? reader.index(e.getContextMark()) : at;
            throw YamlAdvice.explain(name, text, from, at, String.valueOf(e.getProblem()));
        } catch (YamlEngineException | IllegalArgumentException e) {
            throw Place.inFile(name, text, reader.index)
                    .error("what follows is not valid YAML: " + Spelling.shortened(String.valueOf(e.getMessage())));
        }
    }

    private Yaml document() {
        Yaml root = new Yaml.Text(Place.inFile(name, text, 0), "");
        parser.next();
        while (parser.next().getEventId() == Event.ID.DocumentStart) {
            Yaml next = value(0);
            if (!root.isEmpty() && !next.isEmpty()) {
                throw next.error("a file holds one model, but a second document starts here. Remove the '---'");
            }
            root = next.isEmpty() ? root : next;
            parser.next();
        }
        return root;
    }

    private Yaml value(int depth) {
        Event event = parser.next();
        Place place = Place.inFile(name, text, index(event.getStartMark()));
        if (event instanceof AliasEvent alias) {
            Anchored target = anchors.get(alias.getAlias().getValue());
            if (target == null) {
                throw place.error(
                        "the alias " + Spelling.quoted("*" + alias.getAlias().getValue())
                                + " must name an anchor that ends above it. If this is a product, put its first factor here");
            }
            count(place, target.size, depth + target.height);
            return target.value;
        }
        long before = values;
        int outer = deepest;
        deepest = 0;
        count(place, 1, depth);
        Yaml value;
        if (event instanceof ScalarEvent scalar) {
            value = scalar(place, scalar);
        } else if (event.getEventId() == Event.ID.SequenceStart) {
            value = sequence(place, depth);
        } else {
            value = mapping(place, ((CollectionStartEvent) event).isFlow(), depth);
        }
        Anchored anchored = new Anchored(value, values - before, deepest - depth);
        ((NodeEvent) event).getAnchor().ifPresent(anchor -> anchors.put(anchor.getValue(), anchored));
        deepest = Math.max(outer, deepest);
        return value;
    }

    private Yaml scalar(Place place, ScalarEvent event) {
        String value = YamlMask.unmasked(event.getValue());
        int unreadable = value.indexOf(TextDecoder.UNREADABLE);
        if (unreadable >= 0) {
            throw place.within(value, unreadable).error(TextDecoder.NOT_UNICODE);
        }
        // A long text counts as many values, so that aliases cannot multiply it without bound.
        count(place, value.length() / 8, 0);
        return new Yaml.Text(place, event.isPlain() && (value.equals("null") || value.equals("~")) ? "" : value);
    }

    private Yaml sequence(Place place, int depth) {
        List<Yaml> items = new ArrayList<>();
        while (!parser.checkEvent(Event.ID.SequenceEnd)) {
            items.add(value(depth + 1));
        }
        parser.next();
        return new Yaml.Sequence(place, items);
    }

    private Yaml mapping(Place place, boolean flow, int depth) {
        List<Yaml.Entry> written = new ArrayList<>();
        while (!parser.checkEvent(Event.ID.MappingEnd)) {
            Yaml.Text key = value(depth + 1).text("a key");
            Yaml value = value(depth + 1);
            Yaml.Entry last = written.isEmpty() ? null : written.get(written.size() - 1);
            if (flow
                    && value.isEmpty()
                    && last != null
                    && last.value() instanceof Yaml.Text before
                    && isRange(key)
                    && isRange(before)) {
                // YAML cuts {for: j = 0..2, l = 0..j} at the comma, and takes the rest for a key without a value.
                Yaml.Text whole = new Yaml.Text(before.place(), before.value() + ", " + key.value());
                written.set(written.size() - 1, new Yaml.Entry(last.key(), whole));
            } else {
                written.add(new Yaml.Entry(new Yaml.Text(key.place(), Spelling.canonical(key.value())), value));
            }
        }
        parser.next();
        return Yaml.Mapping.of(place, written);
    }

    private static boolean isRange(Yaml.Text text) {
        return text.value().indexOf('=') > 0 && text.value().contains("..");
    }

    private void count(Place place, long more, int depth) {
        values += more;
        deepest = Math.max(deepest, depth);
        if (depth > Limits.NESTING) {
            throw place.error("lists and keys may be nested at most " + Limits.NESTING + " deep. Flatten them");
        }
        if (values > Limits.YAML_VALUES) {
            throw place.error("a model may hold at most " + Limits.YAML_VALUES
                    + " values, with every alias written out. Keep large arrays in files, and load() them");
        }
    }

    private int index(Optional<Mark> mark) {
        int target = mark.isPresent() ? mark.get().getIndex() : codePoint;
        index = text.offsetByCodePoints(index, target - codePoint);
        codePoint = target;
        return index;
    }
}
