package unravel.core.strategy;

import java.io.IOException;
import java.io.InputStream;
import java.lang.module.Configuration;
import java.lang.module.FindException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.jspecify.annotations.Nullable;
import unravel.api.strategy.Strategy;

/**
 * A jar in a plugin folder. A module gets a layer of its own, and a plain jar a class loader of its own, so that no plugin
 * can break another. The jars that provide no strategy are libraries, which every plugin sees.
 *
 * @param module its descriptor, if it has one
 * @param listsServices whether it names strategies in META-INF/services
 */
record PluginJar(Path path, @Nullable ModuleDescriptor module, boolean listsServices) {
    static PluginJar open(Path path) throws IOException {
        try (JarFile jar = new JarFile(path.toFile(), true, JarFile.OPEN_READ, Runtime.version())) {
            boolean lists = jar.getEntry("META-INF/services/" + Strategy.class.getName()) != null;
            JarEntry info = jar.getJarEntry("module-info.class");
            if (info == null) {
                return new PluginJar(path, null, lists);
            }
            try (InputStream in = jar.getInputStream(info)) {
                return new PluginJar(path, ModuleDescriptor.read(in), lists);
            }
        }
    }

    String name() {
        return String.valueOf(path.getFileName());
    }

    boolean isPlugin() {
        return listsServices || !declared().isEmpty();
    }

    /** A way to make each of its strategies. */
    List<Supplier<Strategy>> providers(List<PluginJar> libraries, Consumer<Throwable> failures) throws IOException {
        ModuleLayer parent = Strategy.class.getModule().getLayer();
        if (module != null && parent != null && !declared().isEmpty()) {
            ModuleLayer layer = layer(parent, module.name(), libraries);
            return List.copyOf(Catalog.found(
                    ServiceLoader.load(layer, Strategy.class),
                    type -> type.getModule().getLayer() == layer,
                    failures));
        }
        List<URL> urls = new ArrayList<>(List.of(path.toUri().toURL()));
        for (PluginJar library : libraries) {
            urls.add(library.path.toUri().toURL());
        }
        ClassLoader loader = new URLClassLoader(name(), urls.toArray(URL[]::new), Strategy.class.getClassLoader());
        if (listsServices) {
            return List.copyOf(Catalog.found(
                    ServiceLoader.load(Strategy.class, loader), type -> type.getClassLoader() == loader, failures));
        }
        // A module in a program on the class path, where ServiceLoader does not read descriptors.
        return declared().stream()
                .<Supplier<Strategy>>map(name -> () -> construct(name, loader))
                .toList();
    }

    private ModuleLayer layer(ModuleLayer parent, String root, List<PluginJar> libraries) {
        ModuleFinder[] finders = libraries.stream()
                .map(library -> ModuleFinder.of(library.path))
                .filter(PluginJar::isModule)
                .toArray(ModuleFinder[]::new);
        Configuration graph =
                parent.configuration().resolve(ModuleFinder.of(path), ModuleFinder.compose(finders), Set.of(root));
        return parent.defineModulesWithOneLoader(graph, Strategy.class.getClassLoader());
    }

    private static boolean isModule(ModuleFinder finder) {
        try {
            return !finder.findAll().isEmpty();
        } catch (FindException unfit) {
            return false;
        }
    }

    private List<String> declared() {
        return module == null
                ? List.of()
                : module.provides().stream()
                        .filter(provides -> provides.service().equals(Strategy.class.getName()))
                        .flatMap(provides -> provides.providers().stream())
                        .toList();
    }

    private static Strategy construct(String name, ClassLoader loader) {
        try {
            return Class.forName(name, true, loader)
                    .asSubclass(Strategy.class)
                    .getConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException failure) {
            throw new IllegalStateException(name + " could not be made", failure);
        }
    }
}
