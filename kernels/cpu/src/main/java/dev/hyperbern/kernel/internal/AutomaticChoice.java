package dev.hyperbern.kernel.internal;

import dev.hyperbern.kernel.internal.scalar.ScalarBackend;
import dev.hyperbern.kernel.internal.vector.VectorSupport;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;

/** What the back end {@code auto} means for a given job. */
final class AutomaticChoice {
    /**
     * The Vector API crawls until C2 has compiled it, which takes about as long as this many operations of scalar
     * code. So scalar code runs until the jobs so far, with the present one, would have paid for the wait.
     */
    private static final double WARM_UP_FLOPS = 3e8;

    /** A job's own overheads count for this much, so that a long run of tiny jobs switches too. */
    private static final double FLOPS_PER_CALL = 1e4;

    /** Large matrix products run so well in tiles of plain loops that it takes this many times more to pay. */
    private static final double TILED_DISCOUNT = 50;

    /** The operations of a matrix product that come at the full price, as a small one's do. */
    private static final double UNTILED_FLOPS = 1e6;

    /** Static because compiled code belongs to the JVM: what one engine has warmed up is warm for every other. */
    private static final AtomicLong FLOPS_SO_FAR = new AtomicLong();

    private AutomaticChoice() {}

    static CpuBackend forMatrices(double flops) {
        return cpu(Math.min(flops, UNTILED_FLOPS + flops / TILED_DISCOUNT));
    }

    static CpuBackend cpu(double flops) {
        long charge = (long) Math.min(flops + FLOPS_PER_CALL, WARM_UP_FLOPS);
        boolean warm = FLOPS_SO_FAR.get() >= WARM_UP_FLOPS || FLOPS_SO_FAR.addAndGet(charge) >= WARM_UP_FLOPS;
        return warm ? Fastest.CPU : ScalarBackend.TILED;
    }

    /** For work that is to be repeated so often that warming up pays. */
    static CpuBackend fastest() {
        return Fastest.CPU;
    }

    private static final class Fastest {
        static final CpuBackend CPU = choose();

        private static CpuBackend choose() {
            Optional<String> obstacle = VectorSupport.obstacle();
            if (obstacle.isEmpty()) {
                return VectorSupport.backend();
            }
            System.getLogger("dev.hyperbern")
                    .log(System.Logger.Level.WARNING, "Hyperbern is using scalar code: " + obstacle.get());
            return ScalarBackend.TILED;
        }
    }
}
