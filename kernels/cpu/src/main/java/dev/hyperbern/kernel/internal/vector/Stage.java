package dev.hyperbern.kernel.internal.vector;

import dev.hyperbern.kernel.internal.Workers;

/** One sweep over memory, which transforms a group of adjacent axes. */
interface Stage {
    int outputSize();

    double flops();

    /** Whether {@link #apply} may be given one array as both input and output. */
    boolean worksInPlace();

    void apply(double[] in, double[] out, Workers workers);
}
