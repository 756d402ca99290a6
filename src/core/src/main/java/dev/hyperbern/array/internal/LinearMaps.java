package dev.hyperbern.array.internal;

import dev.hyperbern.array.DoubleHypermatrix;
import dev.hyperbern.error.InputException;
import dev.hyperbern.kernel.internal.Engine;
import dev.hyperbern.kernel.internal.Matrix;
import dev.hyperbern.kernel.internal.Shapes;
import java.util.Arrays;
import java.util.List;

/** Sends one map per axis to the back end that suits the job. */
public final class LinearMaps {
    private LinearMaps() {}

    public static void apply(DoubleHypermatrix array, List<Matrix> maps, double[] out, Engine engine) {
        engine.backend(Shapes.flops(maps), 8.0 * array.size() + 8.0 * out.length)
                .plan(maps)
                .apply(array.data(), out, engine.workers());
    }

    /** Checks a caller's array for a result of the same shape as the input. */
    public static void requireTarget(DoubleHypermatrix input, DoubleHypermatrix result) {
        if (!Arrays.equals(input.shape(), result.shape()) || input.data() == result.data()) {
            throw new InputException("the result must be another array of shape " + Arrays.toString(input.shape()));
        }
    }
}
