package dev.hyperbern.branch.internal;

import dev.hyperbern.budget.internal.Budget;
import java.util.List;

/** What a search is after: an optimum, a proof, all optimisers, or roots. It is asked only between rounds, on one thread. */
public interface Goal {
    Frontier frontier();

    /** What the rules are to know in the next round. */
    Round round(Budget budget);

    default boolean isFinished() {
        return frontier().size() == 0;
    }

    /** How many cells a round may split. It is 0 only while the goal has work of its own to do in its reviews. */
    long batchSize();

    /** Takes a new cell that the rules have seen. */
    default void admit(Cell cell, double cutoff) {
        frontier().add(cell, cutoff);
    }

    /** Takes a cell that can be neither settled nor split. */
    void abandon(Cell cell);

    /** How many cells it holds besides the frontier's. */
    default long held() {
        return 0;
    }

    /** Looks at what a round did, as to find points there. It may be cut short by {@link Budget.Spent}, and lose nothing. */
    void review(List<BranchAndBound.Outcome> outcomes, BranchAndBound search);
}
