package unravel.core.model;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import unravel.api.message.Message;
import unravel.api.message.Setting;
import unravel.core.model.source.Limits;
import unravel.core.model.source.Place;
import unravel.core.model.source.Spelling;
import unravel.core.model.source.TextDecoder;
import unravel.core.model.source.Written;
import unravel.core.model.source.Yaml;
import unravel.core.model.source.YamlReader;
import unravel.core.model.syntax.Expression;
import unravel.core.model.syntax.Signature;
import unravel.core.model.syntax.Vocabulary;

/** The sections of a model file, with their keys checked and their expressions parsed. Nothing is evaluated here. */
final class Document {
    /** One item of {@code channels}, which {@code ranges} may repeat. */
    record ChannelEntry(
            Place place,
            @Nullable String name,
            Expression operator,
            @Nullable Expression with,
            @Nullable Expression rate,
            List<Expression.Range> ranges)
            implements Written {}

    private static final List<String> KEYS = List.of(
            "name dims define hamiltonian channels baths initial times observables run period counters correlations frequencies"
                    .split(" "));

    final String text;
    final String name;
    final String title;
    final Yaml dims;
    final Yaml times;
    final @Nullable Expression hamiltonian;
    final List<ChannelEntry> channels = new ArrayList<>();
    final List<BathEntry> baths = new ArrayList<>();
    final Expression initial;
    final Map<String, Expression> observables = new LinkedHashMap<>();
    final Yaml.Mapping run;
    final QuantityEntries quantities;
    private final Map<String, Expression> definitions = new LinkedHashMap<>();

    Document(String source, String name) {
        if (source.length() > Limits.MODEL_BYTES) {
            throw Place.named(name)
                    .error("a model may have at most " + (Limits.MODEL_BYTES >> 20)
                            + " MB. Keep large arrays in files, and load() them");
        }
        this.text = TextDecoder.cleaned(source);
        this.name = name;
        Yaml.Mapping root = YamlReader.read(name, text).mapping("a model", "dims: 2");
        requireNoQutipKeys(root);
        root.only(
                KEYS,
                "a model",
                "name",
                "define",
                "hamiltonian",
                "channels",
                "baths",
                "observables",
                "run",
                "counters",
                "correlations");
        Yaml written = root.get("name");
        title = written == null ? "" : written.text("the name").value().strip();
        for (Yaml.Entry entry : section(root, "define", "gamma: 0.5").entries().values()) {
            Signature signature = Signature.of(entry.key());
            if (definitions.put(signature.name(), signature.defining(expression(entry))) != null) {
                throw entry.key().error(Spelling.quoted(signature.name()) + " is defined twice. Rename one");
            }
        }
        hamiltonian = Expression.optional(root, "hamiltonian");
        readChannels(root);
        items(root, "baths", "bath", "coupling").forEach(item -> baths.add(new BathEntry(item)));
        for (Yaml.Entry entry : section(root, "observables", "z: sz").entries().values()) {
            requireLabel(entry.key(), "an observable");
            observables.put(entry.key().value(), expression(entry));
        }
        quantities = new QuantityEntries(root);
        run = RunDefaults.checked(section(root, "run", "strategy: mcwf"));
        dims = root.require("dims", "a model", "2");
        initial = Expression.of(root.require("initial", "a model", "ket(0)"));
        times = root.require("times", "a model", "{from: 0, to: 1, points: 101}");
    }

    /** The definitions in order, with the overridden ones replaced where they stand. */
    Map<String, Expression> definitions(Map<String, String> overrides) {
        Map<String, Expression> all = new LinkedHashMap<>(definitions);
        for (Map.Entry<String, String> override : overrides.entrySet()) {
            String written = override.getKey();
            int bracket = written.indexOf('(');
            String key = bracket < 0 ? written : written.substring(0, bracket).strip();
            String shown = Spelling.shortened(key);
            Expression earlier = definitions.get(key);
            if (earlier == null) {
                String names = definitions.isEmpty()
                        ? "It has no 'define' section"
                        : "It defines " + Spelling.listed(definitions.keySet());
                throw Place.named(Message.of("{}", Setting.DEFINITION.is(shown)))
                        .error(name + " does not define " + Spelling.quoted(key) + ". "
                                + Spelling.suggest(key, definitions.keySet(), names));
            }
            Place place = Place.named(
                    Message.of("{}", Setting.DEFINITION.is(shown + "=" + Spelling.shortened(override.getValue()))));
            Signature signature = Signature.of(new Yaml.Text(place, written));
            all.put(key, signature.replacing(earlier, Expression.of(new Yaml.Text(place, override.getValue()))));
        }
        return all;
    }

    private static List<Yaml> items(Yaml.Mapping root, String key, String item, String firstKey) {
        Yaml list = root.get(key);
        if (list == null) {
            return List.of();
        }
        if (!(list instanceof Yaml.Sequence sequence)) {
            throw list.error("'" + key + "' must be a list, but is " + list.described() + ". Start each " + item
                    + " with '- " + firstKey + ": '");
        }
        return sequence.items();
    }

    private void readChannels(Yaml.Mapping root) {
        for (Yaml item : items(root, "channels", "channel", "operator")) {
            Yaml.Mapping channel = item.mapping("a channel", "- operator: sm")
                    .only(List.of("operator", "with", "rate", "for", "name"), "a channel");
            channels.add(new ChannelEntry(
                    item.place(),
                    sourceName(channel),
                    Expression.of(channel.require("operator", "a channel", "sm")),
                    Expression.optional(channel, "with"),
                    Expression.optional(channel, "rate"),
                    Expression.ranges(channel.get("for"))));
        }
    }

    /** The names that channels and baths were given. */
    Set<String> sourceNames() {
        Stream<@Nullable String> all = Stream.concat(
                channels.stream().map(ChannelEntry::name), baths.stream().map(bath -> bath.name));
        return all.filter(Objects::nonNull).collect(Collectors.toCollection(LinkedHashSet::new));
    }

    /** The name of a channel or a bath. It stands in expressions, so it must be a name of that language. */
    static @Nullable String sourceName(Yaml.Mapping entry) {
        Yaml value = entry.get("name");
        if (value == null) {
            return null;
        }
        String name = Spelling.canonical(value.text("a name").value().strip());
        if (!name.matches("[\\p{L}_][\\p{L}\\p{N}_]*")) {
            throw value.error(
                    "a name is made of letters, digits and _, so that flow() and a counter can use it, but this is "
                            + Spelling.quoted(name));
        }
        Vocabulary.requireFree(name, value.place());
        return name;
    }

    static Yaml.Mapping section(Yaml.Mapping root, String key, String example) {
        Yaml value = root.get(key);
        return value == null ? new Yaml.Mapping(root.place(), Map.of()) : value.mapping("'" + key + "'", example);
    }

    static Expression expression(Yaml.Entry entry) {
        if (entry.value().isEmpty()) {
            throw entry.key().error(Spelling.quoted(entry.key().value()) + " has no value. Give it an expression");
        }
        return Expression.of(entry.value());
    }

    static void requireLabel(Yaml.Text key, String what) {
        if (key.isEmpty() || key.value().chars().anyMatch(Character::isISOControl)) {
            throw key.error(what + " needs a name of one line, but this is " + key.described());
        }
    }

    private static void requireNoQutipKeys(Yaml.Mapping root) {
        for (Yaml.Entry entry : root.entries().values()) {
            String ours = switch (entry.key().value()) {
                case "H" -> "hamiltonian";
                case "c_ops" -> "channels";
                case "a_ops" -> "baths";
                case "e_ops" -> "observables";
                case "psi0", "rho0" -> "initial";
                case "tlist" -> "times";
                case "args" -> "define";
                default -> "";
            };
            if (!ours.isEmpty()) {
                throw entry.key()
                        .error("a model has no key '" + entry.key().value() + "'. Did you mean '" + ours + "'?");
            }
        }
    }
}
