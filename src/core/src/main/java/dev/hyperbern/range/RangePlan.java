package dev.hyperbern.range;

import java.math.BigInteger;

/**
 * What a bound would do, estimated without running it.
 *
 * @param strategy the route
 * @param coefficients the number of coefficients in the patch
 * @param flops the floating-point operations
 * @param bytes the working memory
 * @param seconds a rough running time
 * @param description the route's layout, for people
 */
public record RangePlan(
        Strategy strategy, BigInteger coefficients, double flops, double bytes, double seconds, String description) {}
