package dev.hyperbern.search.internal;

import dev.hyperbern.kernel.internal.Workers;
import dev.hyperbern.search.SearchOptions;
import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The limits of one search. */
final class Budget {
    private static final long GRACE_NANOS = 500_000_000;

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

    /** For one long step, such as building a matrix: it is abandoned once it has overrun a limit noticeably. */
    Workers watch() {
        return new Workers(1, share -> {
            if (System.nanoTime() - started > GRACE_NANOS && isOutOfTime()) {
                throw new CancellationException();
            }
        });
    }

    /** The limit that has been met, or an empty string. */
    String exhausted(long boxes) {
        return isOver().isEmpty() && boxesLeft(boxes) < 2
                ? "the limit of " + maxBoxes + " boxes was reached"
                : isOver();
    }

    private String isOver() {
        if (cancelled.getAsBoolean()) {
            return "it was interrupted";
        }
        boolean late = timeLimit != null
                && Duration.ofNanos(System.nanoTime() - started).compareTo(timeLimit) >= 0;
        return late ? "the time limit was reached" : "";
    }

    boolean isOutOfTime() {
        return !isOver().isEmpty();
    }
}
