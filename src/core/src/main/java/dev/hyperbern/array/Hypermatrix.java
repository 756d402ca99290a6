package dev.hyperbern.array;

/** An array with any number of axes, stored flat with the last index fastest. The library never changes one. */
public sealed interface Hypermatrix permits DoubleHypermatrix, RationalHypermatrix, ModularHypermatrix {
    /** The length of each axis. */
    int[] shape();

    /** The number of entries. */
    int size();

    /** The entries rounded to the nearest doubles; this very array if it holds doubles. */
    DoubleHypermatrix toDoubles();

    /** The entries' exact values; this very array if it holds rationals. Entries that are not finite are refused. */
    RationalHypermatrix toRationals();
}
