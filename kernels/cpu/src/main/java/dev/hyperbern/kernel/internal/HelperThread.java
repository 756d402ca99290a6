package dev.hyperbern.kernel.internal;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** A thread that helps a caller with a {@link ParallelJob}. An executor would allocate for each task, and this does not. */
final class HelperThread {
    private static final ThreadFactory THREADS =
            Thread.ofPlatform().name("hyperbern-", 1).daemon().factory();

    /** Sleeping and being woken takes about this long, so a caller's shorter wait is better spent spinning. */
    private static final long SPIN_NANOS = 200_000;

    /** A heuristic: a job's next stage, if it has one, comes within this time. */
    private static final long LINGER_NANOS = 20_000;

    private static final long RETIRE_NANOS = TimeUnit.MINUTES.toNanos(1);

    /** The helpers that no caller holds, with the latest to have worked first. */
    private static final Deque<HelperThread> IDLE = new ArrayDeque<>();

    private enum State {
        FREE,
        OFFERED,
        WORKING
    }

    private final AtomicReference<State> state = new AtomicReference<>(State.FREE);
    private final Thread thread = THREADS.newThread(this::serve);

    // The caller sets these before it makes an offer.
    private @Nullable ParallelJob<?> job;
    private @Nullable Thread caller;
    private @Nullable HelperThread teammate;
    private int seat;

    private HelperThread() {}

    /** Offers a seat to an idle helper or a new one, and returns the team with that helper at its head. */
    static HelperThread enlist(ParallelJob<?> job, int seat, @Nullable HelperThread team) {
        HelperThread helper;
        synchronized (IDLE) {
            helper = IDLE.pollFirst();
        }
        if (helper == null) {
            helper = new HelperThread();
            helper.thread.start();
        }
        helper.job = job;
        helper.seat = seat;
        helper.caller = Thread.currentThread();
        helper.teammate = team;
        helper.state.set(State.OFFERED);
        LockSupport.unpark(helper.thread);
        return helper;
    }

    /** Withdraws the offers that were not taken up in time to be of use, and waits for the rest of the team. */
    static void dismiss(HelperThread team) {
        long start = System.nanoTime();
        HelperThread helper = team;
        while (helper != null) {
            if (!helper.state.compareAndSet(State.OFFERED, State.FREE)) {
                helper.await(start);
            }
            HelperThread following = helper.teammate;
            helper.job = null;
            helper.caller = null;
            helper.teammate = null;
            synchronized (IDLE) {
                IDLE.addFirst(helper);
            }
            helper = following;
        }
    }

    private void await(long start) {
        boolean interrupted = false;
        while (state.get() == State.WORKING) {
            if (System.nanoTime() - start < SPIN_NANOS) {
                Thread.onSpinWait();
            } else {
                LockSupport.park(this);
                interrupted |= Thread.interrupted();
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private void serve() {
        while (awaitOffer()) {
            if (state.compareAndSet(State.OFFERED, State.WORKING)) {
                work();
            }
        }
    }

    private void work() {
        Thread waiting = caller;
        if (job != null) {
            job.help(seat);
        }
        state.set(State.FREE);
        LockSupport.unpark(waiting);
    }

    /** False if none came for so long that this helper has left the pool. */
    private boolean awaitOffer() {
        long start = System.nanoTime();
        while (state.get() != State.OFFERED) {
            long waited = System.nanoTime() - start;
            if (waited < LINGER_NANOS) {
                Thread.onSpinWait();
            } else if (waited >= RETIRE_NANOS && retire()) {
                return false;
            } else {
                // An interrupt means nothing here, and would keep the thread from sleeping.
                Thread.interrupted();
                LockSupport.parkNanos(this, RETIRE_NANOS);
            }
        }
        return true;
    }

    private boolean retire() {
        synchronized (IDLE) {
            return IDLE.remove(this);
        }
    }
}
