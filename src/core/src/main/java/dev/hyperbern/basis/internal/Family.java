package dev.hyperbern.basis.internal;

import org.apache.commons.numbers.fraction.BigFraction;

/**
 * Polynomials with P_0 = 1 and a three-term recurrence. That is all a family must say: every conversion to or from
 * it is derived from the recurrence.
 */
public non-sealed interface Family extends BasisKind {
    /** P_(k+1) = (slope x + offset) P_k - previous P_(k-1). */
    record Step(BigFraction slope, BigFraction offset, BigFraction previous) {}

    Step step(int k);

    /** A family whose standard interval is [-1, 1]. The others have none. */
    interface OnInterval extends Family {}
}
