package dev.hyperbern.rule.internal;

import java.util.concurrent.atomic.AtomicLong;

/**
 * Decides how often a costly step runs, by how often it has paid. The decision is made between rounds, from totals, so
 * it does not depend on the threads. A step that never pays still runs about the square root of the rounds.
 */
final class Backoff {
    /** Heuristic: a step that pays once in this many runs, over its cost, runs always. */
    private static final double GENEROSITY = 16;

    private final double cost;
    private final AtomicLong runs = new AtomicLong();
    private final AtomicLong payments = new AtomicLong();
    private double credit;
    private boolean due = true;

    /** @param cost of the step, as a multiple of the rest of a box's work */
    Backoff(double cost) {
        this.cost = cost;
    }

    void beginRound() {
        credit += Math.min(1, GENEROSITY * (1.0 + payments.get()) / cost / (1.0 + runs.get()));
        due = credit >= 1;
        credit -= due ? 1 : 0;
    }

    boolean isDue() {
        return due;
    }

    void record(boolean paid) {
        runs.incrementAndGet();
        payments.addAndGet(paid ? 1 : 0);
    }
}
