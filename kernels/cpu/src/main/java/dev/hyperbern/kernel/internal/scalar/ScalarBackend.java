package dev.hyperbern.kernel.internal.scalar;

import dev.hyperbern.kernel.internal.Backend;
import dev.hyperbern.kernel.internal.BatchPlan;
import dev.hyperbern.kernel.internal.CpuBackend;
import dev.hyperbern.kernel.internal.Lanes;
import dev.hyperbern.kernel.internal.Matrix;
import dev.hyperbern.kernel.internal.Plan;
import dev.hyperbern.kernel.internal.Shapes;
import dev.hyperbern.kernel.internal.Workers;
import dev.hyperbern.kernel.internal.convolution.Butterflies;
import java.util.List;

/** Plain loops that any JVM runs. */
public final class ScalarBackend implements CpuBackend {
    /** The reference, which runs the Matrix method as published. */
    public static final ScalarBackend INSTANCE = new ScalarBackend(false, false);

    /** The same, but with large hypermatrices done in tiles. */
    public static final ScalarBackend TILED = new ScalarBackend(true, false);

    private static final ScalarBackend SKIPPING = new ScalarBackend(true, true);

    /** Below this many operations, the hypermatrix fits the cache and has too few fibres for long loops. */
    private static final double WORTH_TILING = 5e5;

    /** The arrays as large as the hypermatrix that {@link MatrixMethod} may hold at once. */
    private static final int REFERENCE_WORK_ARRAYS = 3;

    private final boolean tiled;
    private final boolean skipping;

    private ScalarBackend(boolean tiled, boolean skipping) {
        this.tiled = tiled;
        this.skipping = skipping;
    }

    @Override
    public Backend skipping() {
        return tiled ? SKIPPING : this;
    }

    @Override
    public String name() {
        return "scalar";
    }

    @Override
    public String device() {
        return "CPU, plain Java";
    }

    @Override
    public Plan plan(List<Matrix> maps) {
        List<Matrix> significant = Shapes.significant(maps);
        return tiled && Shapes.flops(significant) >= WORTH_TILING && TiledMethod.suits(significant)
                ? new TiledMethod(significant, skipping)
                : new MatrixMethod(significant);
    }

    @Override
    public BatchPlan batch(List<Matrix> maps) {
        return new ScalarBatch(maps);
    }

    @Override
    public Lanes lanes() {
        return ScalarLanes.INSTANCE;
    }

    @Override
    public int workArrays() {
        return tiled ? 1 : REFERENCE_WORK_ARRAYS;
    }

    @Override
    public Butterflies butterflies() {
        return ScalarButterflies.INSTANCE;
    }

    @Override
    public void symmetricProduct(int order, double[] a, double[] b, double[] out, Workers workers) {
        ScalarProduct.multiply(order, a, b, out, workers);
    }
}
