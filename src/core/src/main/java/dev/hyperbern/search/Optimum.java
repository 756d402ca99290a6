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
     * infinity, and its maximum negative infinity. With equalities, see {@link #isVerified}.
     */
    Interval bounds();

    /** The best point found: inside the box, satisfying inequalities exactly and equalities to their tolerance. */
    Optional<Map<String, BigFraction>> point();

    /**
     * Whether both ends of the bounds are proved for the exact constraints. It is false only if the point meets the
     * equalities just to their tolerance, and no exact solution could be proved to lie beside it, as where they are
     * singular. The point's end of the bounds is then only the value there, and may be far better than the optimum.
     */
    boolean isVerified();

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
