package dev.hyperbern.search.internal;

import dev.hyperbern.number.Interval;
import dev.hyperbern.search.Proof;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;

/** What a {@link Proof} holds. */
record Verdict(Status status, Interval margin, Optional<Map<String, BigFraction>> point, long boxes, String reason)
        implements Proof {}
