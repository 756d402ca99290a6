package dev.hyperbern.range.internal;

import dev.hyperbern.array.internal.Indices;
import dev.hyperbern.kernel.internal.Extremes;
import dev.hyperbern.kernel.internal.Matrix;
import java.util.List;

/** The least and greatest computed coefficient of a patch, each with its index on every axis. */
record Located(double min, int[] minIndex, double max, int[] maxIndex) {
    static Located of(Extremes extremes, List<Matrix> maps) {
        int[] shape = Indices.rowsOf(maps);
        return new Located(
                extremes.min(),
                Indices.unflatten(shape, extremes.minIndex()),
                extremes.max(),
                Indices.unflatten(shape, extremes.maxIndex()));
    }

    Located merge(Located other) {
        Located low = other.min < min ? other : this;
        Located high = other.max > max ? other : this;
        return new Located(low.min, low.minIndex, high.max, high.maxIndex);
    }
}
