package unravel.core.blas;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReader;
import java.lang.module.ModuleReference;
import java.net.URI;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.bytedeco.javacpp.Loader;

/**
 * Shows JavaCPP the native libraries on the module path. Each platform's jar is a module that nothing requires, since it
 * may be absent, so the JVM leaves it unresolved and its content unseen. On the class path there is nothing to do.
 */
final class NativeJars {
    private NativeJars() {}

    /** Unpacks this platform's libraries into JavaCPP's cache. Call it before any other use of JavaCPP. */
    static void reveal() {
        String modulePath = System.getProperty("jdk.module.path");
        if (modulePath == null) {
            return;
        }
        ModuleFinder finder = ModuleFinder.of(
                Stream.of(modulePath.split(File.pathSeparator)).map(Path::of).toArray(Path[]::new));
        String platform = Loader.Detector.getPlatform();
        Set<String> folders = new LinkedHashSet<>();
        for (String library : List.of("javacpp", "openblas")) {
            String module = "org.bytedeco." + library + "." + platform.replace('-', '.');
            if (ModuleLayer.boot().findModule(module).isEmpty()) {
                finder.find(module).ifPresent(jar -> folders.addAll(unpack(jar, platform)));
            }
        }
        if (!folders.isEmpty()) {
            Loader.loadProperties().setProperty("platform.preloadpath", String.join(File.pathSeparator, folders));
        }
    }

    private static Set<String> unpack(ModuleReference jar, String platform) {
        Set<String> folders = new LinkedHashSet<>();
        try (ModuleReader reader = jar.open();
                Stream<String> entries = reader.list()) {
            for (String entry : entries.filter(name -> name.matches("org/bytedeco/\\w+/" + platform + "/[^/]+"))
                    .toList()) {
                URI place = reader.find(entry).orElseThrow();
                File file = Loader.cacheResource(place.toURL());
                folders.add(file.getParent());
                if (file.getName().startsWith("libopenblas.")) {
                    // The binding without LAPACK is linked to the same library by another name.
                    String alias = file.getName().replace("openblas", "openblas_nolapack");
                    Loader.cacheResource(URI.create(place + "#" + alias).toURL());
                }
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        return folders;
    }
}
