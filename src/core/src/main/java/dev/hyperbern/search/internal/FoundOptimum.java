package dev.hyperbern.search.internal;

import dev.hyperbern.budget.internal.Stop;
import dev.hyperbern.error.StopReason;
import dev.hyperbern.number.Interval;
import dev.hyperbern.search.Optimum;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.numbers.fraction.BigFraction;

/** What an {@link Optimum} holds. */
public record FoundOptimum(
        Status status,
        Interval bounds,
        Optional<Map<String, BigFraction>> point,
        boolean isVerified,
        boolean isPointExact,
        long boxes,
        Optional<Stop> stop,
        String backend)
        implements Optimum {
    @Override
    public String reason() {
        return stop.map(Stop::text).orElse("");
    }

    @Override
    public Optional<StopReason> stopReason() {
        return stop.map(Stop::cause);
    }
}
