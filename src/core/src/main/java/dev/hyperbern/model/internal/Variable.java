package dev.hyperbern.model.internal;

import dev.hyperbern.error.InputException;
import dev.hyperbern.number.Interval;
import dev.hyperbern.number.RationalInterval;
import dev.hyperbern.number.internal.Intervals;
import java.util.Optional;

/** An unknown of a model, with its interval if it has one. */
public record Variable(String name, Optional<RationalInterval> span) {
    /** Refuses a variable that has none. */
    public RationalInterval interval() {
        return span.orElseThrow(() -> InputException.unbounded(name));
    }

    public Interval enclosure() {
        return span.map(RationalInterval::outward).orElse(Intervals.EVERYTHING);
    }

    public Variable on(RationalInterval other) {
        return new Variable(name, Optional.of(other));
    }
}
