package dev.hyperbern;

import dev.hyperbern.kernel.internal.Monitor;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.DoubleAdder;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Sums the progress of one call for its listener, and stops the call when it is cancelled. */
final class Tracker implements Monitor {
    private static final long INTERVAL_NANOS = 20_000_000;

    private final @Nullable ProgressListener listener;
    private final @Nullable BooleanSupplier cancelled;
    private final DoubleAdder done = new DoubleAdder();
    private volatile long reported = System.nanoTime() - INTERVAL_NANOS;

    Tracker(@Nullable ProgressListener listener, @Nullable BooleanSupplier cancelled) {
        this.listener = listener;
        this.cancelled = cancelled;
    }

    @Override
    public void advance(double share) {
        if (cancelled != null && cancelled.getAsBoolean()) {
            throw new CancellationException("cancelled");
        }
        if (listener != null && share > 0) {
            done.add(share);
            if (System.nanoTime() - reported >= INTERVAL_NANOS) {
                synchronized (this) {
                    reported = System.nanoTime();
                    listener.progress(Math.min(1, done.sum()));
                }
            }
        }
    }
}
