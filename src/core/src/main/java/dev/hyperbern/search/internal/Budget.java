package dev.hyperbern.search.internal;

import dev.hyperbern.search.SearchOptions;
import java.time.Duration;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The limits of one search. */
final class Budget {
    private final long started = System.nanoTime();
    private final @Nullable Duration timeLimit;
    private final long maxBoxes;
    private final BooleanSupplier cancelled;

    Budget(SearchOptions options, long defaultBoxes, BooleanSupplier cancelled) {
        timeLimit = options.timeLimit().orElse(null);
        maxBoxes = options.maxBoxes().orElse(timeLimit == null ? defaultBoxes : Long.MAX_VALUE);
        this.cancelled = cancelled;
    }

    long boxesLeft(long used) {
        return maxBoxes - used;
    }

    /** The limit that has been met, or an empty string. */
    String exhausted(long boxes) {
        if (cancelled.getAsBoolean()) {
            return "it was interrupted";
        }
        if (timeLimit != null && Duration.ofNanos(System.nanoTime() - started).compareTo(timeLimit) >= 0) {
            return "the time limit was reached";
        }
        return boxesLeft(boxes) < 2 ? "the limit of " + maxBoxes + " boxes was reached" : "";
    }
}
