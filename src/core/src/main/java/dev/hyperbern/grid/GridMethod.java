package dev.hyperbern.grid;

/** How to evaluate or interpolate on a grid. */
public enum GridMethod {
    /** Convolutions at geometric nodes for residues, and to interpolate rationals; otherwise matrices. */
    AUTO,

    /** The collocation matrix, or the bidiagonal factors of its inverse. Accurate in doubles. */
    MATRIX,

    /** Kapusta and Smarzewski's O(N log N) algorithms, for geometric nodes. Unstable in doubles. */
    CONVOLUTION
}
