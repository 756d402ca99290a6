package dev.hyperbern.range.internal;

import dev.hyperbern.array.internal.Indices;
import dev.hyperbern.kernel.internal.Extremes;
import dev.hyperbern.kernel.internal.Matrix;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/** The least and greatest computed coefficient of a patch, each with its index on every axis. */
record Located(double min, int[] minIndex, double max, int[] maxIndex) implements Serializable {
    static Located of(Extremes extremes, List<Matrix> maps) {
        int[] shape = Indices.rowsOf(maps);
        int[] minIndex = Indices.unflatten(shape, extremes.minIndex());
        int[] maxIndex = Indices.unflatten(shape, extremes.maxIndex());
        return new Located(extremes.min(), minIndex, extremes.max(), maxIndex);
    }

    Located merge(Located other) {
        Located low = other.min < min ? other : this;
        Located high = other.max > max ? other : this;
        return new Located(low.min, low.minIndex, high.max, high.maxIndex);
    }

    /** A merge whose result does not depend on the order: a tie goes to the earlier index, and NaN to both ends. */
    Located mergeInAnyOrder(Located other) {
        if (Double.isNaN(min) || Double.isNaN(other.min)) {
            return Double.isNaN(min) ? this : other;
        }
        Located low =
                other.min < min || (other.min == min && Arrays.compare(other.minIndex, minIndex) < 0) ? other : this;
        Located high =
                other.max > max || (other.max == max && Arrays.compare(other.maxIndex, maxIndex) < 0) ? other : this;
        return new Located(low.min, low.minIndex, high.max, high.maxIndex);
    }
}
