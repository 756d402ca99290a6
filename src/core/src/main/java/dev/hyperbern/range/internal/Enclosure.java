package dev.hyperbern.range.internal;

import dev.hyperbern.number.Interval;
import dev.hyperbern.number.RationalInterval;
import dev.hyperbern.range.RangeReport;
import dev.hyperbern.range.Strategy;
import java.math.BigInteger;
import java.util.List;
import java.util.Optional;

/** What a {@link RangeReport} holds. */
record Enclosure(
        Interval range,
        Optional<RationalInterval> exact,
        double widening,
        List<Integer> lowerIndex,
        List<Integer> upperIndex,
        BigInteger coefficients,
        Strategy strategy,
        String backend)
        implements RangeReport {}
