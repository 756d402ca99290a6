package dev.hyperbern.kernel.internal.vector;

import dev.hyperbern.kernel.internal.Backend;
import dev.hyperbern.kernel.internal.BatchPlan;
import dev.hyperbern.kernel.internal.CpuBackend;
import dev.hyperbern.kernel.internal.Lanes;
import dev.hyperbern.kernel.internal.Matrix;
import dev.hyperbern.kernel.internal.Plan;
import dev.hyperbern.kernel.internal.Workers;
import dev.hyperbern.kernel.internal.convolution.Butterflies;
import java.lang.ref.WeakReference;
import java.util.List;

/** SIMD lanes across columns, several axes per visit to a cache-sized tile, on all threads. */
final class VectorBackend implements CpuBackend {
    static final CpuBackend INSTANCE = new VectorBackend(false);
    private static final CpuBackend SKIPPING = new VectorBackend(true);

    private final Butterflies butterflies = new VectorButterflies();

    private final boolean skipping;

    private record Prepared(List<Matrix> maps, Plan plan) {}

    /** A caller with new data often has the same matrices, and a plan is immutable. */
    private volatile WeakReference<Prepared> latest = new WeakReference<>(null);

    private VectorBackend(boolean skipping) {
        this.skipping = skipping;
    }

    @Override
    public Backend skipping() {
        return SKIPPING;
    }

    @Override
    public String name() {
        return "vector";
    }

    @Override
    public String device() {
        return "CPU, " + Species.DOUBLES.vectorBitSize() + "-bit vectors, " + (Species.FUSED ? "FMA" : "unfused");
    }

    @Override
    public Plan plan(List<Matrix> maps) {
        Prepared known = latest.get();
        if (known == null || !known.maps.equals(maps)) {
            known = new Prepared(List.copyOf(maps), new BlockedPlan(maps, skipping));
            latest = new WeakReference<>(known);
        }
        return known.plan;
    }

    @Override
    public BatchPlan batch(List<Matrix> maps) {
        return new VectorBatch(maps);
    }

    @Override
    public Lanes lanes() {
        return VectorLanes.SHARED;
    }

    @Override
    public Butterflies butterflies() {
        return butterflies;
    }

    @Override
    public void symmetricProduct(int order, double[] a, double[] b, double[] out, Workers workers) {
        VectorProduct.multiply(order, a, b, out, workers);
    }
}
