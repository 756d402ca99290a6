package dev.hyperbern.array;

/** An array with any number of axes, stored flat with the last index fastest. The library never changes one. */
public sealed interface Hypermatrix permits DoubleHypermatrix, RationalHypermatrix, ModularHypermatrix {
    /** The length of each axis. */
    int[] shape();

    /** The number of entries. */
    int size();

    /** The entries rounded to the nearest doubles. */
    DoubleHypermatrix toDoubles();

    /** The entries' exact values. */
    RationalHypermatrix toRationals();
}
