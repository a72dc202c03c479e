package unravel.numerics.kernel;

import org.jspecify.annotations.Nullable;
import unravel.numerics.Tuning;

/**
 * Chooses the {@link Kernel}. Loading and compiling the Vector API takes some tenths of a second, so a process begins in
 * plain Java, and changes over once it has done enough work. No number depends on when that is.
 */
public final class Kernels {
    public static final Kernel PLAIN = new PlainKernel();

    private static final String MODULE = "jdk.incubator.vector";

    private static volatile @Nullable Kernel settled;

    /** Threads race to count, which only delays the change. */
    private static long done;

    private Kernels() {}

    private static final class Loaded {
        static final Kernel KERNEL = load();
    }

    /** The kernel for about so many multiplications. */
    public static Kernel forWork(long work) {
        Kernel known = settled;
        if (known != null) {
            return known;
        }
        done += work;
        return done < Tuning.VECTOR_WORK ? PLAIN : fastest();
    }

    /** Whether the Vector API was wanted, and is not to be had. */
    public static boolean staysPlain() {
        return PLAIN.equals(settled);
    }

    /** The one with the Vector API, or {@link #PLAIN} on a JVM that lacks that or does not let us load it. */
    public static Kernel fastest() {
        settled = Loaded.KERNEL;
        return Loaded.KERNEL;
    }

    /** A JVM that is started with the module prints a warning, and one that loads it later does not. */
    private static Kernel load() {
        String compiler = System.getProperty("java.vm.info", "");
        if (!Boolean.parseBoolean(System.getProperty("unravel.vectors", "true"))
                || !compiler.contains("mixed")
                || compiler.contains("emulated-client")) {
            return PLAIN;
        }
        try {
            Module vectors = ModuleLayer.boot().findModule(MODULE).orElse(null);
            if (vectors == null) {
                vectors = (Module) Class.forName("jdk.internal.module.Modules")
                        .getMethod("loadModule", String.class)
                        .invoke(null, MODULE);
            }
            Kernels.class.getModule().addReads(vectors);
            return Class.forName(Kernels.class.getPackageName() + ".VectorKernel")
                    .asSubclass(Kernel.class)
                    .getDeclaredConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException | LinkageError unavailable) {
            return PLAIN;
        }
    }
}
