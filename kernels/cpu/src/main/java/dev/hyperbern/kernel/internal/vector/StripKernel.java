package dev.hyperbern.kernel.internal.vector;

/** Multiplies a few rows of a matrix by a strip of columns. The implementations are generated at build time. */
abstract class StripKernel {
    /** The fewest columns that a kernel takes. */
    static final int COLUMNS = 2 * Species.LANES;

    /**
     * Sets {@code out[outAt + i * outStride + c] = sum_j W[i][j] * in[inAt + j * inStride + c]} for each column c,
     * and does so {@code count} times, moving on by the two steps. The weights W are column-major. Input and output
     * must not overlap, because a ragged end is covered by computing some columns twice.
     */
    abstract void multiply(
            double[] weights,
            double[] in,
            int inAt,
            int inStride,
            int inStep,
            double[] out,
            int outAt,
            int outStride,
            int outStep,
            int columns,
            int count);
}
