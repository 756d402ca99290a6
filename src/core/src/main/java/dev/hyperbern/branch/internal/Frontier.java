package dev.hyperbern.branch.internal;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.stream.Stream;

/** The cells that are still open, in the order in which they are to be split, and a bound for those that were set aside. */
public final class Frontier {
    private final Queue<Cell> open;
    private double setAside = Double.POSITIVE_INFINITY;

    private Frontier(Queue<Cell> open) {
        this.open = open;
    }

    public static Frontier bestFirst() {
        return new Frontier(new PriorityQueue<>());
    }

    public static Frontier breadthFirst() {
        return new Frontier(new ArrayDeque<>());
    }

    public static Frontier depthFirst() {
        return new Frontier(Collections.asLifoQueue(new ArrayDeque<>()));
    }

    /** Keeps a cell open, unless it needs no more work. */
    public void add(Cell cell, double cutoff) {
        if (cell.needsWork(cutoff)) {
            open.add(cell);
        } else {
            setAside(cell);
        }
    }

    /** Records the bound of a cell that will get no more work. */
    public void setAside(Cell cell) {
        setAside = Math.min(setAside, cell.lower());
    }

    /** The least bound of the cells that were set aside. */
    public double settled() {
        return setAside;
    }

    /** The cell whose turn it is. */
    public Optional<Cell> next() {
        return Optional.ofNullable(open.peek());
    }

    Cell take() {
        return open.remove();
    }

    public int size() {
        return open.size();
    }

    public Stream<Cell> cells() {
        return open.stream();
    }

    /** Frees the cells that a better point has overtaken. */
    void purge(double cutoff) {
        open.stream().filter(cell -> !cell.needsWork(cutoff)).forEach(this::setAside);
        open.removeIf(cell -> !cell.needsWork(cutoff));
    }

    /** Replaces the open cells by one that covers them all. */
    public void restart(Cell whole, double cutoff) {
        next().ifPresent(least -> whole.raiseLower(Math.min(setAside, least.lower())));
        open.clear();
        add(whole, cutoff);
    }
}
