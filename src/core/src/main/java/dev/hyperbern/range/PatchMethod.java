package dev.hyperbern.range;

/** A way to compute a Bernstein patch. All three are from Ray and Nataraj; the last two are slow baselines. */
public enum PatchMethod {
    /** One matrix product for each axis. */
    MATRIX,

    /** A shift to the unit box, then a table of forward differences. */
    GARLOFF,

    /** A shift to the unit box, then the defining sum for each coefficient. */
    CONVENTIONAL
}
