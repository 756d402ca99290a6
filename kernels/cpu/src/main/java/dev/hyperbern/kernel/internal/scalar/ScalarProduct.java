package dev.hyperbern.kernel.internal.scalar;

import dev.hyperbern.kernel.internal.Workers;

/** The reference for a symmetric product, and the step that both back ends end with. */
public final class ScalarProduct {
    /** The side of the squares that are mirrored at a time, so that both stay in the first cache. */
    private static final int TILE = 16;

    private ScalarProduct() {}

    public static void multiply(int order, double[] a, double[] b, double[] out, Workers workers) {
        workers.forEach(order, unit -> {
            int row = (int) unit;
            double[] sums = new double[order];
            for (int k = 0; k < order; k++) {
                double weight = a[k * order + row];
                for (int column = row; column < order; column++) {
                    sums[column] += weight * b[k * order + column];
                }
            }
            System.arraycopy(sums, row, out, row * order + row, order - row);
        });
        mirror(order, out);
    }

    /** Copies the upper triangle to the lower. */
    public static void mirror(int order, double[] matrix) {
        for (int left = 0; left < order; left += TILE) {
            for (int row = left + 1; row < order; row++) {
                int right = Math.min(left + TILE, row);
                for (int column = left; column < right; column++) {
                    matrix[row * order + column] = matrix[column * order + row];
                }
            }
        }
    }
}
