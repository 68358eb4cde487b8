package org.sonde.internal.math;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import org.jspecify.annotations.Nullable;

/** What this JVM and its processor can do for {@link Kernel}. */
public final class Processor {
    /** Whether {@link Math#fma} is one instruction. Otherwise it takes a thousand times as long. */
    static final boolean FUSES = option("UseFMA").equals("true");

    private static final String MODULE = "jdk.incubator.vector";

    /** The Vector API takes half a second to load and compile, so plain loops work about as long first. */
    private static final long WARM_UP_TERMS = 1L << 33;

    /** Threads may lose each other's additions, which only delays a change that alters no result. */
    private static long termsSeen;

    private static final class Loaded {
        static final @Nullable Tile TILE = load();
    }

    private Processor() {}

    /** The numbers in a vector that large products use; 0 if they take the plain loops. */
    public static int lanes() {
        Tile tile = vectorTile();
        return tile == null ? 0 : tile.columns() / 2;
    }

    static @Nullable Tile vectorTile() {
        return Loaded.TILE;
    }

    /** The tile for a product of so many terms in all, if there is one and it is worth loading by now. */
    static @Nullable Tile tileFor(long terms) {
        if (termsSeen < WARM_UP_TERMS) {
            termsSeen += terms;
        }
        return termsSeen < WARM_UP_TERMS ? null : vectorTile();
    }

    private static @Nullable Tile load() {
        // Without the optimising compiler every vector is an object, and 200 times slower than a plain loop.
        if (!FUSES
                || !option("TieredStopAtLevel").equals("4")
                || !option("UseCompiler").equals("true")) {
            return null;
        }
        try {
            if (ModuleLayer.boot().findModule(MODULE).isEmpty()) {
                // --add-modules would print a warning at every start. This is open only under config/jvm.options.
                Class.forName("jdk.internal.module.Modules")
                        .getMethod("loadModule", String.class)
                        .invoke(null, MODULE);
            }
            Tile tile = Class.forName(Tile.class.getPackageName() + ".VectorTile")
                    .asSubclass(Tile.class)
                    .getDeclaredConstructor()
                    .newInstance();
            return tile.columns() >= 4 ? tile : null;
        } catch (ReflectiveOperationException | LinkageError absent) {
            return null;
        }
    }

    /** Empty on a JVM that does not tell. */
    private static String option(String name) {
        try {
            var options = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
            return options == null ? "" : options.getVMOption(name).getValue();
        } catch (IllegalArgumentException | LinkageError unknown) {
            return "";
        }
    }
}
