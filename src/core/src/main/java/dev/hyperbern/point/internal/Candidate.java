package dev.hyperbern.point.internal;

import dev.hyperbern.number.Interval;
import dev.hyperbern.number.internal.Rationals;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * A point that satisfies the inequalities exactly, and the equalities at least to their tolerance.
 *
 * @param value the objective's exact value there
 * @param bounds contains that value; if the point is verified, an exactly feasible point has at most the upper end
 * @param isVerified whether the point is exactly feasible, or one that is has been proved to lie beside it
 */
public record Candidate(BigFraction[] point, BigFraction value, Interval bounds, boolean isVerified) {
    boolean beats(BigFraction other) {
        return Rationals.compare(value, other) <= 0;
    }
}
