package dev.hyperbern.kernel.internal;

import java.util.function.LongConsumer;
import java.util.function.Supplier;

/** Runs independent units of work on a number of threads, the caller's among them. */
public final class Workers {
    /** The caller's thread alone, unmonitored. */
    public static final Workers SERIAL = new Workers(1, Monitor.NONE);

    /** Below this many operations, waking another thread costs more than it saves. */
    private static final double PARALLEL_FLOPS = 1e6;

    private final int threads;
    private final Monitor monitor;

    public Workers(int threads, Monitor monitor) {
        this.threads = threads;
        this.monitor = monitor;
    }

    public int threads() {
        return threads;
    }

    /** These workers for a step that makes up the given share of their work. */
    public Workers share(double share) {
        return new Workers(threads, done -> monitor.advance(done * share));
    }

    /** These workers, or just the caller's thread if the work is too small to repay others. */
    public Workers forFlops(double flops) {
        return flops < PARALLEL_FLOPS && threads > 1 ? new Workers(1, monitor) : this;
    }

    /** These workers with no more than the given number of threads. */
    public Workers atMost(int limit) {
        return threads > limit ? new Workers(limit, monitor) : this;
    }

    /** For work inside a unit: one thread that heeds cancellation and reports no progress of its own. */
    public Workers nested() {
        return new Workers(1, done -> monitor.advance(0));
    }

    /** Reports progress made outside {@link #forEach}, and stops if the work was cancelled. */
    public void advance(double share) {
        monitor.advance(share);
    }

    /** Runs every unit from 0 to {@code units - 1}, and waits for them. */
    public void forEach(long units, LongConsumer task) {
        forEach(units, () -> task, LongConsumer::accept);
    }

    /** Runs every unit with a state that is private to its thread. */
    public <S> void forEach(long units, Supplier<S> newState, Unit<S> task) {
        prepare(units, newState, task).run();
    }

    /** The same work, to be run again and again. The states are kept, so that only the first run allocates. */
    public <S> Runnable prepare(long units, Supplier<S> newState, Unit<S> task) {
        return new ParallelJob<>(units, threads, monitor, newState, task);
    }

    /** One unit of work. */
    public interface Unit<S> {
        void run(S state, long unit);
    }
}
