package dev.hyperbern.range;

import dev.hyperbern.number.Interval;
import dev.hyperbern.number.RationalInterval;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;

/**
 * A guaranteed enclosure of a polynomial's range, and how it was found.
 *
 * @param range contains every value of the polynomial on the box
 * @param exact the least and greatest Bernstein coefficient, if they were computed in rationals
 * @param widening what was added at each end for rounding
 * @param lowerIndex where in the patch the least coefficient lies, up to ties within rounding
 * @param upperIndex where the greatest lies
 * @param coefficients the number of coefficients in the patch
 * @param strategy the route taken
 * @param backend the back end that ran it
 */
public record RangeReport(
        Interval range,
        Optional<RationalInterval> exact,
        double widening,
        List<Integer> lowerIndex,
        List<Integer> upperIndex,
        BigInteger coefficients,
        Strategy strategy,
        String backend) {}
