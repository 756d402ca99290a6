package dev.hyperbern.kernel.internal.device;

/**
 * The kernels that a device module supplies. Each takes an input buffer, an output buffer, the program's constants
 * and its launch's parameters, which are listed here in order. "At" is an offset into the constants.
 */
public enum Kernel {
    /**
     * Columns, width, input rows, output rows, at, weights, axes, then rows and columns of each axis's matrix. A
     * work-group applies several small matrices to {@code width} columns in local memory, and writes them transposed.
     */
    MULTIPLY_SMALL,

    /** Columns, side, input rows, output rows, at. One large matrix, in square tiles; the result is transposed. */
    MULTIPLY_LARGE,

    /** Columns, rows. The pass of an axis that is left alone. */
    TRANSPOSE,

    /** Count, groups. Each group writes its min, that index, its max and that index; the first index is -1 after NaN. */
    REDUCE,

    /** Count, width, length, taps, lead. The direct sums on a tile of columns. */
    CONVOLVE_DOUBLES,

    /** Count, width, length, taps, lead, prime. Each tap is a pair of ints: itself and Shoup's quotient. */
    CONVOLVE_RESIDUES,

    /**
     * Count, step, shift, at. One step of the FFT on {@code count} entries, whose imaginary parts follow the real
     * ones. The half-blocks, or for {@link #SCALE} the rows, have 2^shift entries, and their factors start at "at".
     */
    FOURIER_STEP,

    /** Count, step, shift, at, prime. The same for the number-theoretic transform. */
    RESIDUE_STEP;

    public static final int FORWARD = 0;
    public static final int SCALE = 1;
    public static final int BACKWARD = 2;

    /** The doubles in each of a work-group's two tiles, and in its copy of the matrices: 28 KiB in all. */
    public static final int TILE = 1536;

    public static final int WEIGHTS = 512;
    public static final int LARGEST_GROUP = 256;

    /** The side of a transposed tile. */
    public static final int SIDE = 32;

    /** The most parameters of a launch. */
    public static final int PARAMETERS = 32;
}
