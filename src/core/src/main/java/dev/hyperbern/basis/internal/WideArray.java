package dev.hyperbern.basis.internal;

import dev.hyperbern.array.DoubleHypermatrix;
import dev.hyperbern.array.internal.Indices;
import dev.hyperbern.error.internal.Resources;
import dev.hyperbern.kernel.internal.Fibres;
import dev.hyperbern.kernel.internal.Workers;
import dev.hyperbern.number.internal.Wide;
import java.util.Arrays;
import java.util.Collections;
import org.apache.commons.numbers.core.DD;

/**
 * An array in 32 digits with no limit of range, for long axes whose matrices leave the range of doubles.
 *
 * <p>A pass adds to each entry's error the sum, over its fibre, of the entries' errors times their columns' largest
 * sizes. Errors start at a whole unit in the last place or more, of which the input's rounding needs only half, and
 * they stay above 2^-53 of the entries. The other half covers the matrices' 2^-70 and the roundings in 32 digits.
 */
record WideArray(int[] shape, Wide[] values, Wide[] errors) {
    /** A rough size on the heap of a value and its error. */
    private static final double BYTES_PER_ENTRY = 130;

    static WideArray of(DoubleHypermatrix array, double[] errors) {
        Resources.requireMemory("the array in extended range", array.size(), BYTES_PER_ENTRY * array.size());
        return new WideArray(
                array.shape(),
                Arrays.stream(array.data()).mapToObj(Wide::of).toArray(Wide[]::new),
                Arrays.stream(errors).mapToObj(Wide::of).toArray(Wide[]::new));
    }

    WideArray apply(int axis, LongChange map, Workers workers) {
        Fibres fibres = Indices.fibres(shape, axis);
        int rows = map.change().rows();
        int inner = fibres.inner();
        double size = (double) fibres.count() * rows;
        Resources.requireMemory("the result in extended range", size, BYTES_PER_ENTRY * size);
        Wide[] sums = Collections.nCopies((int) size, Wide.ZERO).toArray(new Wide[0]);
        Wide[] fibreErrors = Collections.nCopies(fibres.count(), Wide.ZERO).toArray(new Wide[0]);
        map.forEachColumn(workers, (column, k) -> {
            // A fraction is below 1, so this power of two is above every entry.
            long exponent =
                    Arrays.stream(column).mapToLong(Wide::exponent).max().orElseThrow();
            Wide largest = new Wide(DD.ONE, exponent);
            for (int fibre = 0; fibre < fibreErrors.length; fibre++) {
                int from = (fibre / inner * fibres.length() + k) * inner + fibre % inner;
                fibreErrors[fibre] = fibreErrors[fibre].add(largest.multiply(errors[from]));
                for (int i = 0; i < column.length; i++) {
                    int to = (fibre / inner * rows + i) * inner + fibre % inner;
                    sums[to] = sums[to].add(column[i].multiply(values[from]));
                }
            }
        });
        Wide[] spread = new Wide[sums.length];
        Arrays.setAll(spread, i -> fibreErrors[i / inner / rows * inner + i % inner]);
        return new WideArray(Indices.with(shape, axis, rows), sums, spread);
    }
}
