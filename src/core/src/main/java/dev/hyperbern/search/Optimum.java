package dev.hyperbern.search;

import dev.hyperbern.number.Interval;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;

/** The result of a search. */
public interface Optimum {
    /** How it ended. */
    Status status();

    /**
     * Contains the optimum, and the exact value at the point. The minimum of an infeasible problem is positive
     * infinity, and its maximum negative infinity. If no exact solution of the equalities can be proved to lie beside
     * the point, as where they are singular or an inequality is tight too, the point's end of the bounds holds only for
     * the equalities relaxed by their tolerance.
     */
    Interval bounds();

    /** The best point found: inside the box, satisfying inequalities exactly and equalities to their tolerance. */
    Optional<Map<String, BigFraction>> point();

    /** How many boxes were bounded. */
    long boxes();

    /** Which limit stopped the search, or empty. */
    String reason();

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
