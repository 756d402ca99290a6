package dev.hyperbern.grid;

/** The partial convolutions of a fibre a, of length n, with a kernel b. Entries that a kernel lacks are zero. */
public enum ConvolutionMode {
    /** {@code c[i] = sum_k a[k] b[i-k]}: the truncated product of series, which despite its name is not cyclic. */
    WRAPPED,

    /** {@code c[j] = sum_k a[k] b[n-1+j-k]}, for a kernel of length 2n - 1. */
    EXTENDED,

    /** {@code c[j] = sum_k a[j+k] b[k]}. */
    REVERSED,

    /** Deconvolution: the c whose wrapped convolution with b is a. It needs {@code b[0] != 0}. */
    INVERSE
}
