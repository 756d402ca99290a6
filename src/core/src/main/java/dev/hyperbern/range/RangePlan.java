package dev.hyperbern.range;

import java.math.BigInteger;

/** What a bound would do, estimated without running it. */
public interface RangePlan {
    /** The route. */
    Strategy strategy();

    /** The number of coefficients in the patch. */
    BigInteger coefficients();

    /** The floating-point operations. */
    double flops();

    /** The working memory. */
    double bytes();

    /** A rough running time. */
    double seconds();

    /** The route's layout, for people. */
    String description();
}
