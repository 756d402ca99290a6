package dev.hyperbern.search.internal;

import dev.hyperbern.budget.internal.Stop;
import dev.hyperbern.kernel.internal.Workers;
import dev.hyperbern.search.SearchOptions;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** The limits of one search. */
public final class Budget {
    /** Even with no time left, a small problem gets the Bernstein bound of its whole box. */
    private static final long GRACE_NANOS = 500_000_000;

    /** Heuristic: this many wide boxes take about as long as a million others. */
    private static final long WIDE_BOXES = 2000;

    private final long started = System.nanoTime();
    private final Thread caller = Thread.currentThread();
    private final @Nullable Duration timeLimit;
    private final boolean isDefault;
    private long maxBoxes;
    private final BooleanSupplier cancelled;

    /** The default limit on boxes applies if the options set no limit of either kind. */
    public Budget(SearchOptions options, long defaultBoxes, BooleanSupplier cancelled) {
        timeLimit = options.timeLimit().orElse(null);
        maxBoxes = options.maxBoxes().orElse(timeLimit == null ? defaultBoxes : Long.MAX_VALUE);
        this.cancelled = cancelled;
        isDefault = options.maxBoxes().isEmpty() && maxBoxes < Long.MAX_VALUE;
    }

    /** Lowers a default limit on boxes, since each will take far longer. */
    void expectWideBoxes() {
        maxBoxes = isDefault ? Math.min(maxBoxes, WIDE_BOXES) : maxBoxes;
    }

    public long boxesLeft(long used) {
        return maxBoxes - used;
    }

    Duration elapsed() {
        return Duration.ofNanos(System.nanoTime() - started);
    }

    /** For one long step, such as building a matrix: it is abandoned once it has overrun a limit noticeably. */
    Workers watch() {
        return new Workers(1, share -> {
            if (System.nanoTime() - started > GRACE_NANOS && isOutOfTime()) {
                throw new CancellationException();
            }
        });
    }

    /** The limit that has been met, if too little is left to split one more box. */
    public Optional<Stop> exhausted(long boxes) {
        return outOfTime().or(() -> boxesLeft(boxes) < 2 ? Optional.of(Stop.boxLimit(maxBoxes)) : Optional.empty());
    }

    public Optional<Stop> outOfTime() {
        if (cancelled.getAsBoolean() || caller.isInterrupted()) {
            return Optional.of(Stop.INTERRUPTED);
        }
        boolean late = timeLimit != null && elapsed().compareTo(timeLimit) >= 0;
        return late ? Optional.of(Stop.TIME_LIMIT) : Optional.empty();
    }

    public boolean isOutOfTime() {
        return outOfTime().isPresent();
    }
}
