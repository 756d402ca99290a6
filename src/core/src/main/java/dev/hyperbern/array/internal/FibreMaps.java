package dev.hyperbern.array.internal;

import dev.hyperbern.error.internal.Resources;
import dev.hyperbern.kernel.internal.Fibres;
import dev.hyperbern.kernel.internal.Workers;
import dev.hyperbern.number.internal.Field;
import dev.hyperbern.number.internal.Fields;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** Applies an algorithm on vectors to every fibre of an axis, in any field. */
public final class FibreMaps {
    private FibreMaps() {}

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
}
