package dev.hyperbern.search.internal;

import dev.hyperbern.number.Interval;
import dev.hyperbern.search.Optimum;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;

/** What an {@link Optimum} holds. */
record FoundOptimum(
        Status status,
        Interval bounds,
        Optional<Map<String, BigFraction>> point,
        boolean isVerified,
        long boxes,
        String reason)
        implements Optimum {}
