package dev.hyperbern.formula.internal;

import dev.hyperbern.budget.internal.Stop;
import dev.hyperbern.error.StopReason;

/** A denominator could not be kept from zero, so nothing is known of the formula. */
public final class UnprovedDenominator extends RuntimeException {
    private final StopReason kind;

    UnprovedDenominator(StopReason kind, String text) {
        super(text, null, false, false);
        this.kind = kind;
    }

    public Stop stop() {
        return new Stop(kind, String.valueOf(getMessage()));
    }
}
