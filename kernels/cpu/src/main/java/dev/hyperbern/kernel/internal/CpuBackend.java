package dev.hyperbern.kernel.internal;

import dev.hyperbern.kernel.internal.convolution.Butterflies;
import dev.hyperbern.kernel.internal.convolution.CpuConvolutions;

/** A back end on the CPU, which can also take work too small or irregular to send to a device. */
public interface CpuBackend extends Backend {
    Lanes lanes();

    Butterflies butterflies();

    /**
     * Writes the transpose of a times b, which the caller knows to be symmetric, to another array. All are square and
     * held by rows. Each entry on or above the diagonal is a dot product, as in a {@link Plan}; the rest are copies.
     */
    void symmetricProduct(int order, double[] a, double[] b, double[] out, Workers workers);

    @Override
    default void convolve(Convolution convolution, double[] taps, double[] in, double[] out, Workers workers) {
        new CpuConvolutions(this, butterflies()).convolve(convolution, taps, in, out, workers);
    }

    @Override
    default void convolve(Convolution convolution, int[] taps, int prime, int[] in, int[] out, Workers workers) {
        new CpuConvolutions(this, butterflies()).convolve(convolution, taps, prime, in, out, workers);
    }
}
