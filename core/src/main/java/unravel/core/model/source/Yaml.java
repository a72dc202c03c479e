package unravel.core.model.source;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A YAML value with its place. Every scalar is kept as text: what it means depends on its key. */
public sealed interface Yaml extends Written {

    /** A scalar. An absent value is empty text. */
    record Text(Place place, String value) implements Yaml {}

    record Sequence(Place place, List<Yaml> items) implements Yaml {}

    record Entry(Text key, Yaml value) {}

    /** Entries by key, in the order written. */
    record Mapping(Place place, Map<String, Entry> entries) implements Yaml {
        /**
         * These entries, with those of a merge key {@code <<} in its place. A key that is written out wins over a merged
         * one, and an earlier merged mapping over a later one.
         */
        static Mapping of(Place place, List<Entry> written) {
            Map<String, Entry> own = new LinkedHashMap<>();
            Map<String, Entry> all = new LinkedHashMap<>();
            for (Entry entry : written) {
                Text key = entry.key;
                if (key.value.equals("<<")) {
                    for (Yaml merged : entry.value instanceof Sequence list ? list.items : List.of(entry.value)) {
                        merged.mapping("what '<<' merges", "<<: *common")
                                .entries
                                .forEach(all::putIfAbsent);
                    }
                    continue;
                }
                Entry first = own.putIfAbsent(key.value, entry);
                if (first != null) {
                    throw key.place.error("the key " + Spelling.quoted(key.value) + " is given twice, first at "
                            + first.key.place + ". Remove one; each item of a list starts with '- '");
                }
                all.put(key.value, entry);
            }
            return new Mapping(place, all);
        }

        /** The value of a key; null if it is absent or has no value. */
        public @Nullable Yaml get(String key) {
            Entry entry = entries.get(key);
            return entry == null || entry.value.isEmpty() ? null : entry.value;
        }

        /** The value of a key that must be there. */
        public Yaml require(String key, String owner, String example) {
            Yaml value = get(key);
            if (value == null) {
                Entry empty = entries.get(key);
                throw (empty == null ? place : empty.key.place)
                        .error(owner + " needs '" + key + "'. Add it, as in '" + key + ": " + example + "'");
            }
            return value;
        }

        /** Refuses any other key, and any of these that is written without a value unless it may be empty. */
        public Mapping only(List<String> keys, String owner, String... mayBeEmpty) {
            for (Entry entry : entries.values()) {
                String key = entry.key.value;
                if (!keys.contains(key)) {
                    String remedy = key.indexOf(':') > 0
                            ? "Put a space after the colon"
                            : Spelling.suggest(key, keys, "Its keys are " + String.join(", ", keys));
                    throw entry.key.place.error(owner + " has no key " + Spelling.quoted(key) + ". " + remedy);
                }
            }
            for (Entry entry : entries.values()) {
                if (entry.value.isEmpty() && !List.of(mayBeEmpty).contains(entry.key.value)) {
                    throw entry.key.place.error("'" + entry.key.value + "' has no value. Give one, or remove the key");
                }
            }
            return this;
        }
    }

    default boolean isEmpty() {
        return this instanceof Text text && text.value.isBlank();
    }

    /** This value as keys and values; {@code example} shows what was expected. */
    default Mapping mapping(String what, String example) {
        if (this instanceof Mapping mapping) {
            return mapping;
        }
        throw error(what + " must be keys with values, as in '" + example + "', but is " + described());
    }

    /** This value as one piece of text. */
    default Text text(String what) {
        if (this instanceof Text text) {
            return text;
        }
        throw error(what + " must be a single value, but is " + described());
    }

    /** This value as one of these words, in any case. The hint follows a refusal, unless a word is near. */
    default String word(String what, List<String> words, String hint) {
        String word = text(what).value.strip().toLowerCase(Locale.ROOT);
        if (!words.contains(word)) {
            throw error(what + " must be one of " + String.join(", ", words) + ", but is " + described() + ". "
                    + Spelling.suggest(word, words, hint));
        }
        return word;
    }

    /** What this is, for a message. */
    default String described() {
        if (this instanceof Text text) {
            return isEmpty() ? "empty" : Spelling.quoted(text.value);
        }
        return this instanceof Sequence ? "a list" : "a set of keys with values";
    }
}
