package dev.hyperbern.formula.internal;

import dev.hyperbern.budget.internal.Stop;
import dev.hyperbern.error.StopReason;

/** A denominator could not be kept from zero, so nothing is known of the formula. */
final class Obstacle extends RuntimeException {
    private final StopReason kind;

    Obstacle(StopReason kind, String text) {
        super(text, null, false, false);
        this.kind = kind;
    }

    Stop stop() {
        return new Stop(kind, String.valueOf(getMessage()));
    }
}
