package dev.hyperbern.array.internal;

import dev.hyperbern.array.DoubleHypermatrix;
import dev.hyperbern.error.InputException;
import dev.hyperbern.error.internal.Resources;
import dev.hyperbern.kernel.internal.Engine;
import dev.hyperbern.kernel.internal.Fibres;
import dev.hyperbern.kernel.internal.Matrix;
import dev.hyperbern.kernel.internal.Shapes;
import dev.hyperbern.kernel.internal.Workers;
import dev.hyperbern.number.internal.Field;
import dev.hyperbern.number.internal.Fields;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** Applies linear maps along the axes of an array: as matrices, or as algorithms on each fibre in any field. */
public final class LinearMaps {
    private LinearMaps() {}

    /** Sends one matrix per axis to the back end that suits the job. */
    public static void apply(DoubleHypermatrix array, List<Matrix> maps, double[] out, Engine engine) {
        engine.backend(Shapes.flops(maps), 8.0 * array.size() + 8.0 * out.length)
                .plan(maps)
                .apply(array.data(), out, engine.workers());
    }

    /** The entries after each fibre is replaced by its image, of the given length. The map may change its argument. */
    public static <T> List<T> apply(
            Field<T> field, List<T> entries, Fibres fibres, int length, UnaryOperator<List<T>> map, Workers workers) {
        int inner = fibres.inner();
        double size = (double) fibres.count() * length;
        Resources.requireMemory(
                "the result", size, size * (field.equals(Fields.RATIONALS) ? ExactArray.BYTES_PER_ENTRY : 32));
        List<T> result = field.vector((int) size, i -> entries.getFirst());
        workers.forFlops(size * fibres.length() * ExactArray.FLOPS_PER_PRODUCT).forEach(fibres.count(), unit -> {
            int block = (int) unit / inner;
            int column = (int) unit % inner;
            List<T> image = map.apply(field.vector(
                    fibres.length(), k -> entries.get((block * fibres.length() + k) * inner + column)));
            for (int k = 0; k < length; k++) {
                result.set((block * length + k) * inner + column, image.get(k));
            }
        });
        return result;
    }

    /** Runs an algorithm that overwrites a vector of doubles on every fibre. */
    public static void overwrite(double[] entries, Fibres fibres, Consumer<double[]> map, Workers workers) {
        workers.forEach(fibres.count(), () -> new double[fibres.length()], (fibre, unit) -> {
            fibres.gather(entries, (int) unit, 1, fibre, 1);
            map.accept(fibre);
            fibres.scatter(fibre, 1, entries, (int) unit, 1);
        });
    }

    /** Checks a caller's array for a result of the same shape as the input. */
    public static void requireTarget(DoubleHypermatrix input, DoubleHypermatrix result) {
        if (!Arrays.equals(input.shape(), result.shape()) || input.data() == result.data()) {
            throw new InputException("the result must be another array of shape " + Arrays.toString(input.shape()));
        }
    }
}
