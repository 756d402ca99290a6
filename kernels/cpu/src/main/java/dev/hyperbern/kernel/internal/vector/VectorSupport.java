package dev.hyperbern.kernel.internal.vector;

import com.sun.management.HotSpotDiagnosticMXBean;
import dev.hyperbern.kernel.BackendException;
import dev.hyperbern.kernel.internal.CpuBackend;
import java.lang.management.ManagementFactory;
import java.util.Optional;

/** Decides once whether the vector back end can run, without touching the incubator module before it knows. */
public final class VectorSupport {
    private static final String MODULE = "jdk.incubator.vector";

    private VectorSupport() {}

    /**
     * The vector back end.
     *
     * @throws BackendException if this JVM lacks the Vector API
     */
    public static CpuBackend backend() {
        if (!Loaded.PRESENT) {
            throw new BackendException(
                    "the module " + MODULE + " is not loaded; start the JVM with --add-modules " + MODULE);
        }
        return VectorBackend.INSTANCE;
    }

    /** Why vectors would be unavailable or slower than scalar code here, if they would. */
    public static Optional<String> obstacle() {
        try {
            backend();
        } catch (BackendException e) {
            return Optional.ofNullable(e.getMessage());
        }
        if (!flag("TieredStopAtLevel").equals("4") || !flag("UseCompiler").equals("true")) {
            return Optional.of("this JVM does not run HotSpot's C2 compiler, which the Vector API needs to be fast");
        }
        return Species.DOUBLES.vectorBitSize() < 128 ? Optional.of("this CPU has no SIMD unit") : Optional.empty();
    }

    /** The value of a HotSpot option, or nothing on another JVM. */
    static String flag(String name) {
        try {
            var options = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
            return options == null ? "" : options.getVMOption(name).getValue();
        } catch (IllegalArgumentException | LinkageError e) {
            return "";
        }
    }

    private static final class Loaded {
        static final boolean PRESENT = ModuleLayer.boot().findModule(MODULE).isPresent() || loadLate();

        /**
         * Naming the module on the command line slows every start and prints a warning. The command's jar exports
         * the JDK's loader to us instead, so only the runs that need vectors pay. Elsewhere this is refused.
         */
        private static boolean loadLate() {
            try {
                Class.forName("jdk.internal.module.Modules")
                        .getMethod("loadModule", String.class)
                        .invoke(null, MODULE);
                return true;
            } catch (ReflectiveOperationException e) {
                return false;
            }
        }
    }
}
