package dev.hyperbern.array.internal;

import dev.hyperbern.array.DoubleHypermatrix;
import dev.hyperbern.error.InputException;
import dev.hyperbern.kernel.internal.scalar.ScalarLanes;
import java.util.Arrays;

/** The greatest absolute value of an array, found in the pass that checks that all its entries are finite. */
public final class Magnitudes {
    private static final int CHUNK = 1 << 12;

    private Magnitudes() {}

    /** At least the greatest difference of two arrays' entries; NaN if one is. */
    public static double distance(double[] a, double[] b) {
        double distance = 0;
        for (int i = 0; i < a.length; i++) {
            distance = a[i] == b[i] ? distance : Math.max(distance, Math.nextUp(Math.abs(a[i] - b[i])));
        }
        return distance;
    }

    /** Infinite or NaN if an entry is. */
    public static double largest(DoubleHypermatrix array) {
        return ScalarLanes.INSTANCE.largest(array.data(), 0, array.size());
    }

    /**
     * The greatest absolute value of an input.
     *
     * @throws InputException if an entry is not finite
     */
    public static double largestFinite(DoubleHypermatrix array) {
        return largestFinite(DoubleSource.of(array.shape(), array.data()));
    }

    public static double largestFinite(DoubleSource source) {
        long size = Indices.exactCount(source.shape());
        double onHeap = source.isOnHeap() ? ScalarLanes.INSTANCE.largest(source.toArray(), 0, (int) size) : Double.NaN;
        if (Double.isFinite(onHeap)) {
            return onHeap;
        }
        double[] chunk = new double[(int) Math.min(size, CHUNK)];
        double largest = 0;
        for (long from = 0; from < size; from += CHUNK) {
            int count = (int) Math.min(CHUNK, size - from);
            source.read(from, chunk, 0, count);
            largest = Math.max(largest, ScalarLanes.INSTANCE.largest(chunk, 0, count));
            for (int i = 0; !Double.isFinite(largest); i++) {
                if (!Double.isFinite(chunk[i])) {
                    throw new InputException(source.origin() + "the entry at "
                            + Arrays.toString(Indices.unflatten(source.shape(), from + i)) + " is " + chunk[i]
                            + ", not a finite number");
                }
            }
        }
        return largest;
    }
}
