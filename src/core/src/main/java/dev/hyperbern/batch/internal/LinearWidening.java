package dev.hyperbern.batch.internal;

import dev.hyperbern.array.internal.ErrorBound;
import dev.hyperbern.kernel.internal.Matrix;
import java.util.List;

/**
 * {@link ErrorBound#ofDense} as a line in the largest coefficient's size, so that a polynomial's own widening costs one
 * product and one sum. It also covers its own rounding, and that of adding it to an extreme. docs/proofs/bounds.md has the
 * proof.
 *
 * @param largestSize up to this size nothing can overflow, not even the sum of two coefficients of the patch
 */
record LinearWidening(double slope, double floor, double largestSize) {
    /** One rounding for adding the widening, and one for the rest of that sum's error and the rounding of {@link #at}. */
    private static final double OWN_ROUNDINGS = 2;

    static LinearWidening of(List<Matrix> maps) {
        double roundings = ErrorBound.roundings(maps) + OWN_ROUNDINGS;
        ErrorBound unit = ErrorBound.ofDense(1, maps);
        double underflow = ErrorBound.ofDense(Double.MIN_NORMAL, maps).after(roundings);
        // A floor that is a normal double also keeps the processor off its slow path for subnormals.
        return new LinearWidening(
                unit.after(roundings), 2 * (underflow + Double.MIN_NORMAL), Double.MAX_VALUE / 4 / unit.growth());
    }

    /** The widening of a polynomial whose largest coefficient has this size; infinite if that is too large, or NaN. */
    double at(double size) {
        return size <= largestSize ? slope * size + floor : Double.POSITIVE_INFINITY;
    }
}
