package dev.hyperbern.kernel.internal.vector;

import dev.hyperbern.kernel.internal.Matrix;
import java.util.Arrays;

/** A matrix cut into bands of rows that each fit the registers, with the zeros at either end left out. */
final class PackedMatrix {
    /** The columns that a large matrix takes at a time, so that they stay in L1 for all its bands. */
    private static final int STRIP = 4 * StripKernel.COLUMNS;

    /** With more rows than the cache has ways, a power-of-two stride would evict them; so they are copied. */
    private static final int COPY_ABOVE = 12;

    private record Band(int firstRow, int firstColumn, double[] weights, StripKernel kernel) {}

    private final Matrix matrix;
    private final int rows;
    private final int depth;
    private final Band[] bands;

    private PackedMatrix(Matrix matrix) {
        this.matrix = matrix;
        rows = matrix.rows();
        depth = matrix.columns();
        if (rows == depth && rows >= 2 && rows <= RegisterKernels.LARGEST_SQUARE) {
            StripKernel kernel = RegisterKernels.square(rows, isOnes(0, rows, 0));
            bands = new Band[] {new Band(0, 0, weights(0, rows, 0, depth), kernel)};
        } else {
            bands = new Band[Math.ceilDiv(rows, RegisterKernels.TALLEST_TILE)];
            Arrays.setAll(bands, b -> band(b * rows / bands.length, (b + 1) * rows / bands.length));
        }
    }

    static PackedMatrix of(Matrix matrix) {
        return matrix.packed(PackedMatrix.class, PackedMatrix::new);
    }

    private Band band(int top, int bottom) {
        int left = 0;
        int right = depth;
        while (right > 1 && isAll(0, top, bottom, right - 1)) {
            right--;
        }
        while (left < right - 1 && isAll(0, top, bottom, left)) {
            left++;
        }
        StripKernel kernel = RegisterKernels.tile(bottom - top, isOnes(top, bottom, left));
        return new Band(top, left, weights(top, bottom, left, right), kernel);
    }

    private boolean isOnes(int top, int bottom, int column) {
        return isAll(1, top, bottom, column);
    }

    private boolean isAll(double value, int top, int bottom, int column) {
        for (int row = top; row < bottom; row++) {
            if (matrix.get(row, column) != value) {
                return false;
            }
        }
        return true;
    }

    private double[] weights(int top, int bottom, int left, int right) {
        int height = bottom - top;
        double[] weights = new double[height * (right - left)];
        Arrays.setAll(weights, k -> matrix.get(top + k % height, left + k / height));
        return weights;
    }

    /** The doubles of scratch space that {@link #multiply} needs. */
    int scratchSize() {
        return depth > COPY_ABOVE ? 2 * STRIP * depth : 0;
    }

    /** Multiplies {@code count} consecutive blocks, each of which has one row per column of this matrix. */
    void multiply(
            double[] in,
            int inAt,
            int inStride,
            double[] out,
            int outAt,
            int outStride,
            int columns,
            int count,
            double[] scratch) {
        int inStep = depth * inStride;
        int outStep = rows * outStride;
        if (columns >= StripKernel.COLUMNS && (bands.length == 1 || inStride < 2 * STRIP)) {
            multiplyBands(in, inAt, inStride, out, outAt, outStride, columns, count);
            return;
        }
        for (int block = 0; block < count; block++) {
            int from = inAt + block * inStep;
            int to = outAt + block * outStep;
            if (columns < StripKernel.COLUMNS) {
                multiplyNarrow(in, from, inStride, out, to, outStride, columns);
            } else {
                multiplyStrips(in, from, inStride, out, to, outStride, columns, scratch);
            }
        }
    }

    private void multiplyStrips(
            double[] in, int inAt, int inStride, double[] out, int outAt, int outStride, int columns, double[] copy) {
        int strip = depth > COPY_ABOVE ? STRIP : 4 * STRIP;
        for (int column = 0, width; column < columns; column += width) {
            width = columns - column < 2 * strip ? columns - column : strip;
            if (depth > COPY_ABOVE) {
                for (int j = 0; j < depth; j++) {
                    System.arraycopy(in, inAt + j * inStride + column, copy, j * width, width);
                }
                multiplyBands(copy, 0, width, out, outAt + column, outStride, width, 1);
            } else {
                multiplyBands(in, inAt + column, inStride, out, outAt + column, outStride, width, 1);
            }
        }
    }

    private void multiplyBands(
            double[] in, int inAt, int inStride, double[] out, int outAt, int outStride, int columns, int count) {
        for (Band band : bands) {
            band.kernel.multiply(
                    band.weights,
                    in,
                    inAt + band.firstColumn * inStride,
                    inStride,
                    depth * inStride,
                    out,
                    outAt + band.firstRow * outStride,
                    outStride,
                    rows * outStride,
                    columns,
                    count);
        }
    }

    private void multiplyNarrow(
            double[] in, int inAt, int inStride, double[] out, int outAt, int outStride, int columns) {
        for (int i = 0; i < rows; i++) {
            for (int column = 0; column < columns; column++) {
                double sum = 0;
                for (int j = 0; j < depth; j++) {
                    sum += matrix.get(i, j) * in[inAt + j * inStride + column];
                }
                out[outAt + i * outStride + column] = sum;
            }
        }
    }
}
