package unravel.core.strategy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import unravel.api.InvalidInputException;
import unravel.api.Model;
import unravel.api.message.Message;
import unravel.api.message.Setting;
import unravel.api.message.Task;
import unravel.api.strategy.NegativeRates;
import unravel.api.strategy.Option;
import unravel.api.strategy.Options;
import unravel.api.strategy.Strategy;
import unravel.core.InstalledStrategy;
import unravel.core.store.format.AtomicFile;
import unravel.core.store.format.Draft;

/** The installed strategies. One that is broken is left out and named in {@link #problems}; of two with one id, the first stays. */
public final class Catalog {
    public static final String AUTO = "auto";

    private static final Set<String> RESERVED = Set.of(AUTO, Draft.EXACT);
    private static final int MAX_FAILURES = 20;

    private final Map<String, Provider> providers = new LinkedHashMap<>();
    private final List<String> problems = new ArrayList<>();

    /** The entry for {@code auto}, which is the engine's own. */
    private record Auto(String id, String summary, List<Option> options, NegativeRates negativeRates, String source)
            implements InstalledStrategy {
        @Override
        public List<Options> suggestions(Model model) {
            return List.of(Options.NONE);
        }
    }

    /** @throws InvalidInputException if a folder cannot be listed */
    public Catalog(List<Path> folders) {
        Consumer<Throwable> failures = failure -> report("the module path or class path", failure);
        for (ServiceLoader.Provider<Strategy> found :
                found(ServiceLoader.load(Strategy.class), type -> true, failures)) {
            add(found, Provider.sourceOf(found.type()), false);
        }
        List<PluginJar> jars = open(folders);
        List<PluginJar> libraries = jars.stream().filter(jar -> !jar.isPlugin()).toList();
        jars.stream().filter(PluginJar::isPlugin).forEach(jar -> load(jar, libraries));
        if (libraries.size() == jars.size()) {
            libraries.forEach(
                    jar -> problems.add(jar.name() + ": it provides no strategy. Name the class in META-INF/services/"
                            + Strategy.class.getName() + ", or in module-info.java"));
        }
    }

    public List<Provider> providers() {
        return List.copyOf(providers.values());
    }

    /** {@code auto}, then the providers. */
    public List<InstalledStrategy> installed() {
        Auto auto = new Auto(
                AUTO,
                "Chooses among the installed strategies, and says which and why",
                List.of(),
                NegativeRates.FAIL,
                Provider.sourceOf(Catalog.class));
        return Stream.<InstalledStrategy>concat(Stream.of(auto), providers.values().stream())
                .toList();
    }

    public List<String> problems() {
        return List.copyOf(problems);
    }

    public Provider get(String id) {
        Provider provider = providers.get(id);
        if (provider == null) {
            String known = installed().stream().map(InstalledStrategy::id).collect(Collectors.joining(", "));
            Message unknown = Message.of("there is no strategy '{}'. Installed are: {}", id, known);
            throw (problems.isEmpty()
                            ? unknown
                            : unknown.remedy("Some plugins did not load; see {}", Task.LIST_STRATEGIES))
                    .invalidInput();
        }
        return provider;
    }

    /** The providers that pass a test, going on past those that fail to load. */
    static List<ServiceLoader.Provider<Strategy>> found(
            ServiceLoader<Strategy> loader, Predicate<Class<?>> wanted, Consumer<Throwable> failures) {
        List<ServiceLoader.Provider<Strategy>> found = new ArrayList<>();
        Iterator<ServiceLoader.Provider<Strategy>> all = loader.stream().iterator();
        for (int failed = 0; failed < MAX_FAILURES; failed++) {
            try {
                while (all.hasNext()) {
                    Optional.of(all.next())
                            .filter(provider -> wanted.test(provider.type()))
                            .ifPresent(found::add);
                }
                break;
            } catch (ServiceConfigurationError | LinkageError failure) {
                failures.accept(failure);
            }
        }
        return found;
    }

    private List<PluginJar> open(List<Path> folders) {
        Set<Path> seen = new HashSet<>();
        List<PluginJar> jars = new ArrayList<>();
        for (Path file :
                folders.stream().flatMap(folder -> jarsIn(folder).stream()).toList()) {
            try {
                if (seen.add(file.toRealPath())) {
                    jars.add(PluginJar.open(file));
                }
            } catch (IOException | RuntimeException failure) {
                problems.add(file.getFileName() + ": it cannot be read as a jar (" + failure.getMessage()
                        + "), and is left out");
            }
        }
        return jars;
    }

    private static List<Path> jarsIn(Path folder) {
        if (!Files.isDirectory(folder)) {
            throw Message.of(
                            "{} needs a folder of jars, but {} {}",
                            Setting.PLUGINS,
                            folder,
                            Files.exists(folder) ? "is a file" : "does not exist")
                    .invalidInput();
        }
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> String.valueOf(file.getFileName()).matches("(?i)[^.].*\\.jar"))
                    .sorted()
                    .toList();
        } catch (IOException failure) {
            throw new InvalidInputException(
                    "cannot list the plugins in " + folder + ": " + AtomicFile.reason(failure), failure);
        }
    }

    private void load(PluginJar jar, List<PluginJar> libraries) {
        int before = problems.size();
        try {
            List<Supplier<Strategy>> found = jar.providers(libraries, failure -> report(jar.name(), failure));
            found.forEach(provider -> add(provider, jar.name(), true));
            if (found.isEmpty() && problems.size() == before) {
                problems.add(jar.name() + ": it provides no strategy that is not installed already");
            }
        } catch (IOException | RuntimeException | LinkageError failure) {
            report(jar.name(), failure);
        }
    }

    private void add(Supplier<Strategy> found, String source, boolean dropped) {
        try {
            Provider provider = Provider.of(found.get(), source, dropped);
            String id = provider.id();
            Provider rival = providers.get(id);
            if (!id.matches("[a-z0-9][a-z0-9-]*")) {
                problems.add(source + ": the id '" + id
                        + "' must be lower-case letters, digits and hyphens, so that strategy is left out");
            } else if (rival != null || RESERVED.contains(id)) {
                problems.add(source + ": the id '" + id + "' is taken by "
                        + (rival == null ? "Unravel itself" : rival.source()) + ", so that strategy is left out");
            } else {
                providers.put(id, provider);
            }
        } catch (RuntimeException
                | ServiceConfigurationError
                | LinkageError
                | AssertionError
                | StackOverflowError failure) {
            report(source, failure);
        }
    }

    private void report(String source, Throwable failure) {
        Throwable root = failure;
        while (root.getCause() != null) {
            root = root.getCause();
        }
        problems.add(source + ": a strategy failed to load, and is left out: "
                + (root.equals(failure) || failure.getMessage() == null ? root : failure.getMessage() + ": " + root));
    }
}
