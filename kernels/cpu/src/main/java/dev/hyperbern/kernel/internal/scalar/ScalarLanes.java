package dev.hyperbern.kernel.internal.scalar;

import dev.hyperbern.kernel.internal.Lanes;

/** The reference for {@link Lanes}. The vector kernels use its loops for their ragged ends. */
public class ScalarLanes implements Lanes {
    public static final ScalarLanes INSTANCE = new ScalarLanes();

    protected ScalarLanes() {}

    @Override
    public void dot(
            double[] a,
            int aAt,
            int aStride,
            double[] b,
            int bAt,
            int bStride,
            int terms,
            double[] out,
            int outAt,
            int lanes) {
        for (int lane = 0; lane < lanes; lane++) {
            double sum = 0;
            for (int k = 0; k < terms; k++) {
                sum += a[aAt + k * aStride + lane] * b[bAt + k * bStride + lane];
            }
            out[outAt + lane] = sum;
        }
    }

    @Override
    public void columnMinima(double sign, double[] table, int rows, int columns, double[] out) {
        for (int column = 0; column < columns; column++) {
            out[column] = least(sign, table, column, rows, columns);
        }
    }

    protected static double least(double sign, double[] table, int at, int count, int stride) {
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < count; i++) {
            double value = sign * table[at + i * stride];
            least = value < least ? value : least;
        }
        return least;
    }

    @Override
    public void addScaled(double factor, double[] in, int inAt, double[] out, int outAt, int count) {
        for (int i = 0; i < count; i++) {
            out[outAt + i] += factor * in[inAt + i];
        }
    }

    @Override
    public void addGathered(double[] in, int inAt, int[] offsets, double[] out, int outAt) {
        addGathered(in, inAt, offsets, out, outAt, 0);
    }

    protected static void addGathered(double[] in, int inAt, int[] offsets, double[] out, int outAt, int from) {
        for (int i = from; i < offsets.length; i++) {
            out[outAt + i] += in[inAt + offsets[i]];
        }
    }
}
