package dev.hyperbern.array.internal;

import dev.hyperbern.kernel.internal.Matrix;
import dev.hyperbern.kernel.internal.Workers;
import dev.hyperbern.number.internal.Rounding;
import java.util.Arrays;
import java.util.List;

/**
 * The proven bound on the rounding error of applying correctly rounded matrices to correctly rounded coefficients,
 * in any order of summation, fused or not. docs/proofs/bounds.md has the proof. Everything here is rounded upwards.
 *
 * @param magnitude at least {@code sum_J |a[J]| prod_r |M_r[i_r][j_r]|}, for every index I
 * @param growth at least the sum over the terms of the factor by which later passes can enlarge an underflow
 * @param peak at least the size of every intermediate value
 */
public record ErrorBound(double magnitude, double growth, double peak) {
    /** The roundings that a term meets: one for itself, and on each axis one for the entry and m for the sum. */
    public static double roundings(List<Matrix> maps) {
        double count = 1;
        for (Matrix map : maps) {
            count += map.isIdentity() ? 0 : map.columns() + 1;
        }
        return count;
    }

    /** For each column, a bound on the exact entries. Its floor makes an underflowed entry's error a relative one. */
    public static double[] columnBounds(Matrix map) {
        double[] bounds = new double[map.columns()];
        for (int j = 0; j < bounds.length; j++) {
            bounds[j] = majorant(map.largestIn(j));
        }
        return bounds;
    }

    /** At least the size of any number that rounds to this one, and at least the smallest normal double. */
    public static double majorant(double rounded) {
        return Math.max(Math.nextUp(Math.abs(rounded)), Double.MIN_NORMAL);
    }

    /** From the largest coefficient and the matrices' norms alone, without a pass over the data. */
    public static ErrorBound ofDense(double largest, List<Matrix> maps) {
        Norms norms = new Norms(maps);
        return new ErrorBound(norms.magnitude(largest), norms.growth(largest), norms.peak(largest));
    }

    /** What {@link #ofDense} needs of the matrices, for use on many arrays. */
    public static final class Norms {
        private final double[] norms;
        private final double gain;
        private final double roundings;

        public Norms(List<Matrix> maps) {
            norms = new double[maps.size()];
            double product = 1;
            for (int axis = 0; axis < norms.length; axis++) {
                norms[axis] = norm(maps.get(axis));
                product = Rounding.multiplyUp(product, Math.max(1, norms[axis]));
            }
            gain = product;
            roundings = roundings(maps);
        }

        /** The bound on the error of the Matrix method, as {@link #after} gives it. This allocates nothing. */
        public double widening(double largest) {
            return after(magnitude(largest), growth(largest), peak(largest), roundings);
        }

        private double magnitude(double largest) {
            double magnitude = largest == 0 ? 0 : majorant(largest);
            for (double norm : norms) {
                magnitude = Rounding.multiplyUp(magnitude, norm);
            }
            return magnitude;
        }

        private double growth(double largest) {
            return largest == 0 ? 0 : gain;
        }

        private double peak(double largest) {
            return Rounding.multiplyUp(gain, Math.max(1, largest));
        }
    }

    /** A bound that weighs each coefficient by its own size, at the price of a pass over them. */
    public static ErrorBound ofEntries(DoubleSource source, double largest, List<Matrix> maps, Workers workers) {
        ErrorBound quick = ofDense(largest, maps);
        if (maps.isEmpty()) {
            return quick;
        }
        double[][] weights = new double[maps.size()][];
        Arrays.setAll(weights, axis -> maps.get(axis).isIdentity() ? new double[0] : columnBounds(maps.get(axis)));
        double[] fibre = new double[maps.getLast().columns()];
        double weighted = new Contraction(source, maps, weights, fibre, workers).sum(0, 0);
        return new ErrorBound(Math.min(quick.magnitude, weighted), quick.growth, quick.peak);
    }

    /** Sums the coefficients' sizes times their columns' bounds. Axes that are left alone take the greatest instead. */
    private record Contraction(
            DoubleSource source, List<Matrix> maps, double[][] weights, double[] fibre, Workers workers) {
        double sum(int axis, long block) {
            int length = maps.get(axis).columns();
            boolean last = axis == maps.size() - 1;
            if (last) {
                source.read(block * length, fibre, 0, length);
            } else {
                workers.advance(0);
            }
            double sum = 0;
            for (int j = 0; j < length; j++) {
                double size = last ? Math.abs(fibre[j]) + Double.MIN_NORMAL : sum(axis + 1, block * length + j);
                sum = weights[axis].length == 0 ? Math.max(sum, size) : sum + weights[axis][j] * size;
            }
            // The added term covers products that underflowed.
            return inflate(sum + Double.MIN_NORMAL, 2.0 * length + 4);
        }
    }

    private static double norm(Matrix map) {
        return map.isIdentity()
                ? 1
                : inflate(map.largestRowSum() + map.columns() * Double.MIN_NORMAL, map.columns() + 2);
    }

    /** At least the exact value of a sum of non-negative products that went through this many roundings. */
    public static double inflate(double computed, double roundings) {
        return Rounding.multiplyUp(computed, Math.nextUp(1 + Rounding.gamma(2 * roundings)));
    }

    /** The bound on the error of every result, or infinity if something could overflow. */
    public double after(double roundings) {
        return after(magnitude, growth, peak, roundings);
    }

    private static double after(double magnitude, double growth, double peak, double roundings) {
        if (!(peak < 0.99 * Double.MAX_VALUE)) {
            return Double.POSITIVE_INFINITY;
        }
        return Rounding.addUp(
                Rounding.multiplyUp(Rounding.gamma(roundings), magnitude),
                Rounding.multiplyUp(growth, roundings * Double.MIN_VALUE));
    }
}
