package dev.hyperbern.search;

import dev.hyperbern.number.Interval;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * The result of a search.
 *
 * @param status how it ended
 * @param bounds contains the optimum, and the exact value at the point. The minimum of an infeasible problem is
 *     positive infinity, and its maximum negative infinity. Where the point cannot be brought onto the equalities, as at a singular one, its end of the bounds holds only for the equalities relaxed by their tolerance.
 * @param point the best point found: inside the box, satisfying inequalities exactly and equalities to their
 *     tolerance
 * @param boxes how many boxes were bounded
 * @param reason which limit stopped the search, or empty
 */
public record Optimum(
        Status status, Interval bounds, Optional<Map<String, BigFraction>> point, long boxes, String reason) {
    /** How a search ended. */
    public enum Status {
        /** The bounds are within the tolerance. */
        OPTIMAL,

        /** No point of the box satisfies the constraints. */
        INFEASIBLE,

        /** The bounds are true, but further apart than was asked. */
        LIMIT
    }
}
