package dev.hyperbern.kernel.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Units of work that threads share out. It may be run again and again, one run at a time, and keeps each thread's state
 * so that only the first run allocates.
 */
final class ParallelJob<S> implements Runnable {
    private final long units;
    private final Monitor monitor;
    private final Supplier<S> newState;
    private final Workers.Unit<S> task;
    private final AtomicLong next = new AtomicLong();

    /** One for each seat. The caller has seat 0, and its helpers the rest. */
    private final List<@Nullable S> states;

    /** A plain field, since recording a failure must allocate nothing: it may be that memory has run out. */
    private volatile @Nullable Throwable failure;

    ParallelJob(long units, int threads, Monitor monitor, Supplier<S> newState, Workers.Unit<S> task) {
        this.units = units;
        this.monitor = monitor;
        this.newState = newState;
        this.task = task;
        states = new ArrayList<>(Collections.<@Nullable S>nCopies(Math.clamp(units, 1, threads), null));
    }

    @Override
    public void run() {
        next.set(0);
        failure = null;
        HelperThread helpers = null;
        try {
            for (int seat = 1; seat < states.size(); seat++) {
                helpers = HelperThread.enlist(this, seat, helpers);
            }
            drain(0);
        } finally {
            // Wait even after a failure: the caller may reuse the arrays that the helpers write.
            if (helpers != null) {
                HelperThread.dismiss(helpers);
            }
        }
        Throwable thrown = failure;
        if (thrown instanceof Error error) {
            throw error;
        }
        if (thrown != null) {
            throw thrown instanceof RuntimeException exception ? exception : new IllegalStateException(thrown);
        }
    }

    /** A helper's part, whose failure the caller throws. */
    void help(int seat) {
        try {
            drain(seat);
        } catch (Throwable e) {
            failure = e;
        }
    }

    private void drain(int seat) {
        try {
            S state = states.get(seat);
            if (state == null) {
                state = newState.get();
            }
            // A unit that fails may leave the state half changed, so it is kept only after the last.
            states.set(seat, null);
            for (long unit = next.getAndIncrement(); unit < units; unit = next.getAndIncrement()) {
                task.run(state, unit);
                monitor.advance(1.0 / units);
            }
            states.set(seat, state);
        } finally {
            // After a failure this stops the other threads too.
            next.set(units);
        }
    }
}
