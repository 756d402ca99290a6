package dev.hyperbern.search.internal;

import dev.hyperbern.number.Interval;
import dev.hyperbern.number.internal.Rounding;

/**
 * One function's Bernstein patch on a box, as an offset plus one small patch for each bucket. The arrays are never
 * changed, so a split shares those that do not mention its variable.
 *
 * @param offset encloses an exact constant that is kept out of the arrays, and so out of their rounding errors
 * @param error at least the distance of any coefficient from the exact sum of its entries and the constant
 * @param size at least the sum of the buckets' largest entries; subdivision only averages, so it stays valid
 */
record PatchSum(double[][] buckets, Interval offset, double error, double size) {
    /** Sums and differences of entries must not overflow. */
    private static final double LARGEST = 1e300;

    static PatchSum of(double[][] buckets, Interval offset, double error) {
        double size = 0;
        for (double[] bucket : buckets) {
            double largest = 0;
            for (double entry : bucket) {
                largest = Math.max(largest, Math.abs(entry));
            }
            size = Rounding.addUp(size, largest);
        }
        return size < LARGEST && error < LARGEST
                ? new PatchSum(buckets, offset, error, size)
                : new PatchSum(new double[buckets.length][0], offset, Double.POSITIVE_INFINITY, 0);
    }

    /** The error after this many more roundings of every entry. */
    double errorAfter(int roundings) {
        double underflow = size == 0 ? 0 : Double.MIN_NORMAL;
        return Rounding.addUp(error, Rounding.addUp(Rounding.multiplyUp(Rounding.gamma(roundings), size), underflow));
    }

    /** The error of a computed extreme, whose entries have been summed over the buckets. */
    double totalError() {
        return errorAfter(buckets.length - 1);
    }

    /** A true lower bound, from the computed least coefficient. */
    double lower(double least) {
        return Rounding.addDown(offset.lower(), Rounding.addDown(least, -totalError()));
    }

    double upper(double greatest) {
        return Rounding.addUp(offset.upper(), Rounding.addUp(greatest, totalError()));
    }
}
