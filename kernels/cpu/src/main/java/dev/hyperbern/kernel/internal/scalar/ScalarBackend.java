package dev.hyperbern.kernel.internal.scalar;

import dev.hyperbern.kernel.internal.CpuBackend;
import dev.hyperbern.kernel.internal.Lanes;
import dev.hyperbern.kernel.internal.Matrix;
import dev.hyperbern.kernel.internal.Plan;
import dev.hyperbern.kernel.internal.Shapes;
import dev.hyperbern.kernel.internal.convolution.Butterflies;
import java.util.List;

/** The reference back end: plain loops that any JVM runs. */
public final class ScalarBackend implements CpuBackend {
    public static final ScalarBackend INSTANCE = new ScalarBackend();

    private ScalarBackend() {}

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
        return new MatrixMethod(Shapes.significant(maps));
    }

    @Override
    public Lanes lanes() {
        return ScalarLanes.INSTANCE;
    }

    @Override
    public int workArrays() {
        return 3;
    }

    @Override
    public Butterflies butterflies() {
        return ScalarButterflies.INSTANCE;
    }
}
