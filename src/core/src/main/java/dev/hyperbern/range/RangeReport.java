package dev.hyperbern.range;

import dev.hyperbern.number.Interval;
import dev.hyperbern.number.RationalInterval;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;

/** A guaranteed enclosure of a polynomial's range, and how it was found. */
public interface RangeReport {
    /** Contains every value of the polynomial on the box. */
    Interval range();

    /** The least and greatest Bernstein coefficient, if they were computed in rationals. */
    Optional<RationalInterval> exact();

    /** What was added at each end for rounding. */
    double widening();

    /** Where in the patch the least coefficient lies, up to ties within rounding. */
    List<Integer> lowerIndex();

    /** Where the greatest lies. */
    List<Integer> upperIndex();

    /** The number of coefficients in the patch. */
    BigInteger coefficients();

    /** The route taken. */
    Strategy strategy();

    /** The back end that ran it. */
    String backend();
}
