package dev.hyperbern.array.internal;

import dev.hyperbern.array.DoubleHypermatrix;
import dev.hyperbern.error.internal.Resources;
import dev.hyperbern.kernel.internal.Engine;
import dev.hyperbern.kernel.internal.Matrix;
import dev.hyperbern.kernel.internal.Shapes;
import java.util.List;

/** Sends one map per axis to the back end that suits the job. */
public final class LinearMaps {
    private LinearMaps() {}

    public static DoubleHypermatrix apply(DoubleHypermatrix array, List<Matrix> maps, Engine engine) {
        double size = Shapes.largestSize(maps);
        Resources.requireMemory("the result", size, 8 * size, "");
        double[] out = new double[Shapes.outputSize(maps)];
        engine.backend(Shapes.flops(maps), 8.0 * array.size() + 8.0 * out.length)
                .plan(maps)
                .apply(array.data(), out, engine.workers());
        return DoubleHypermatrix.wrap(Indices.rowsOf(maps), out);
    }
}
