package dev.hyperbern.pruned.internal;

/** What is known of the least coefficient of one part. Its bounds are true even while a search goes on. */
interface PartSolver {
    /** At most the least coefficient, but for {@link #error}. */
    double lower();

    /** The coefficient at {@link #index}, but for {@link #error}. */
    double value();

    /** The best index so far, as positions among the live rows. */
    int[] index();

    double error();
}
