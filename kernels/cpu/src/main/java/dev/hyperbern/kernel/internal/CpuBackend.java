package dev.hyperbern.kernel.internal;

import dev.hyperbern.kernel.internal.convolution.Butterflies;
import dev.hyperbern.kernel.internal.convolution.CpuConvolutions;

/** A back end on the CPU, which can also take work too small or irregular to send to a device. */
public interface CpuBackend extends Backend {
    Lanes lanes();

    Butterflies butterflies();

    @Override
    default void convolve(Convolution convolution, double[] taps, double[] in, double[] out, Workers workers) {
        new CpuConvolutions(this, butterflies()).convolve(convolution, taps, in, out, workers);
    }

    @Override
    default void convolve(Convolution convolution, int[] taps, int prime, int[] in, int[] out, Workers workers) {
        new CpuConvolutions(this, butterflies()).convolve(convolution, taps, prime, in, out, workers);
    }
}
