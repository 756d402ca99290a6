package dev.hyperbern.kernel.internal;

/** One sweep over memory, which transforms a group of adjacent axes. */
public interface Stage {
    int outputSize();

    double flops();

    /** Whether {@link #apply} may be given one array as both input and output. */
    boolean worksInPlace();

    void apply(double[] in, double[] out, Workers workers);
}
