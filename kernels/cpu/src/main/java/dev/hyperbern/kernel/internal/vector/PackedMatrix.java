package dev.hyperbern.kernel.internal.vector;

import dev.hyperbern.kernel.internal.Matrix;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;

/** A matrix cut into bands of rows that each fit the registers, with the zeros at either end left out. */
final class PackedMatrix {
    /** The columns that a large matrix takes at a time, so that they stay in cache for all its bands. */
    private static final int STRIP = 16 * StripKernel.COLUMNS;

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
        if (!matrix.factors().isEmpty()) {
            double[] weights = matrix.factors().stream()
                    .flatMapToDouble(factor -> Arrays.stream(weights(factor, 0, factor.rows(), 0, factor.columns())))
                    .toArray();
            bands = new Band[] {
                new Band(
                        0,
                        0,
                        weights,
                        RegisterKernels.pair(matrix.factors().getFirst().rows()))
            };
        } else if (rows == depth && rows >= 2 && rows <= RegisterKernels.LARGEST_SQUARE) {
            StripKernel kernel = RegisterKernels.square(rows, matrix.startsWithOnes());
            bands = new Band[] {new Band(0, 0, weights(matrix, 0, rows, 0, depth), kernel)};
        } else {
            bands = new Band[Math.ceilDiv(rows, RegisterKernels.TALLEST_TILE)];
            Arrays.setAll(bands, b -> band(b * rows / bands.length, (b + 1) * rows / bands.length));
        }
    }

    static PackedMatrix of(Matrix matrix) {
        return matrix.packed(PackedMatrix.class, PackedMatrix::new);
    }

    /** The maps, with each pair of short axes that a kernel can do at once joined into one. */
    static List<Matrix> joinShortAxes(List<Matrix> maps) {
        Deque<Matrix> joined = new ArrayDeque<>();
        for (int end = maps.size(), taken; end > 0; end -= taken) {
            taken = end > 1 && isPair(maps.subList(end - 2, end)) ? 2 : 1;
            joined.addFirst(taken == 2 ? Matrix.kronecker(maps.get(end - 2), maps.get(end - 1)) : maps.get(end - 1));
        }
        return List.copyOf(joined);
    }

    private static boolean isPair(List<Matrix> maps) {
        int length = maps.getFirst().rows();
        return (length == 2 || length == 3)
                && maps.stream().allMatch(map -> map.rows() == length && map.columns() == length)
                && maps.stream().allMatch(Matrix::startsWithOnes);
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
        return new Band(top, left, weights(matrix, top, bottom, left, right), kernel);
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

    private static double[] weights(Matrix matrix, int top, int bottom, int left, int right) {
        int height = bottom - top;
        double[] weights = new double[height * (right - left)];
        Arrays.setAll(weights, k -> matrix.get(top + k % height, left + k / height));
        return weights;
    }

    /** The doubles of scratch space that {@link #multiply} needs. */
    int scratchSize() {
        return Math.max(depth > COPY_ABOVE ? 2 * STRIP * depth : 0, (depth + rows) * StripKernel.COLUMNS);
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
        if (columns >= StripKernel.COLUMNS && (bands.length == 1 || inStride < STRIP / 2)) {
            multiplyBands(in, inAt, inStride, out, outAt, outStride, columns, count);
            return;
        }
        for (int block = 0; block < count; block++) {
            int from = inAt + block * inStep;
            int to = outAt + block * outStep;
            if (columns < StripKernel.COLUMNS) {
                multiplyNarrow(in, from, inStride, out, to, outStride, columns, scratch);
            } else {
                multiplyStrips(in, from, inStride, out, to, outStride, columns, scratch);
            }
        }
    }

    private void multiplyStrips(
            double[] in, int inAt, int inStride, double[] out, int outAt, int outStride, int columns, double[] copy) {

        for (int column = 0, width; column < columns; column += width) {
            width = columns - column < 2 * STRIP ? columns - column : STRIP;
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

    /** Too few columns for a kernel are padded with whatever the scratch space holds. */
    private void multiplyNarrow(
            double[] in, int inAt, int inStride, double[] out, int outAt, int outStride, int columns, double[] padded) {
        int width = StripKernel.COLUMNS;
        for (int j = 0; j < depth; j++) {
            System.arraycopy(in, inAt + j * inStride, padded, j * width, columns);
        }
        multiplyBands(padded, 0, width, padded, depth * width, width, width, 1);
        for (int i = 0; i < rows; i++) {
            System.arraycopy(padded, (depth + i) * width, out, outAt + i * outStride, columns);
        }
    }
}
