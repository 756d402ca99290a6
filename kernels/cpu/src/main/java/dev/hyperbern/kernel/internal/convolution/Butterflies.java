package dev.hyperbern.kernel.internal.convolution;

/**
 * The inner loops of the transforms. A stage works on consecutive blocks of {@code 2 * half} entries, and block b
 * has the twiddle factor {@code roots[firstRoot + b]}. Forwards, the halves x and y become x + w y and x - w y.
 * Backwards they become x + y and (x - y) / w, which is twice the inverse.
 *
 * <p>Residues lie in [0, p). Constant factors modulo p are in the form of {@link Residues#prepare}.
 */
public interface Butterflies {
    /** The fewest columns that a tile of doubles should have; a tile of residues has twice as many. */
    int width();

    /** The products per entry up to which sums of doubles beat the FFT, as measured by the crossover benchmark. */
    int directDoubles();

    /** The same for residues and the number-theoretic transform. */
    int directResidues();

    /** Complex roots are pairs of real and imaginary parts, and have modulus 1. */
    void forward(double[] re, double[] im, int at, int half, int blocks, double[] roots, int firstRoot);

    void backward(double[] re, double[] im, int at, int half, int blocks, double[] roots, int firstRoot);

    /** A stage and the next, which a back end may do in one visit to the data. */
    default void forwardTwice(double[] re, double[] im, int at, int half, int blocks, double[] roots, int firstRoot) {
        forward(re, im, at, half, blocks, roots, firstRoot);
        forward(re, im, at, half / 2, 2 * blocks, roots, 2 * firstRoot);
    }

    default void backwardTwice(double[] re, double[] im, int at, int half, int blocks, double[] roots, int firstRoot) {
        backward(re, im, at, half / 2, 2 * blocks, roots, 2 * firstRoot);
        backward(re, im, at, half, blocks, roots, firstRoot);
    }

    /** Multiplies each of the rows by its own complex factor. */
    void scaleRows(double[] re, double[] im, int firstRow, int rows, int width, double[] factorsRe, double[] factorsIm);

    void forward(int[] data, int at, int half, int blocks, long[] roots, int firstRoot, int modulus);

    void backward(int[] data, int at, int half, int blocks, long[] inverseRoots, int firstRoot, int modulus);

    /** Multiplies each of the rows by its own factor, a plain residue. */
    void scaleRows(int[] data, int firstRow, int rows, int width, int[] factors, int modulus);

    /** Adds {@code factor * in[inAt + i]} to {@code out[outAt + i]}. */
    void addScaled(long factor, int[] in, int inAt, int[] out, int outAt, int count, int modulus);
}
